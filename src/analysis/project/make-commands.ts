import posix from 'path-browserify';
import { invocationsOf, type Resolver } from '../../syntax/shell/programs.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { CompoundCommand, List, Part, SimpleCommand, Word } from '../../syntax/shell/types.js';
import { literalWord } from '../../syntax/shell/words.js';

// Where the shell text of a recipe runs make. make has expanded the text already.

/** Stands for text that is not known. To the scanner and the parser it is a letter, which `unknown` is not. */
export const unknownLetter = '\u0002';

/** One run of make. Its folder is relative to the one in which the recipe starts. */
export interface MakeCommand {
  folder: string;
  /** From `-f`, relative to `folder`. */
  files: string[];
  /** The `NAME=VALUE` words that the shell puts in its environment, and those among its arguments. */
  exports: string[];
  overrides: string[];
}

/** The names that a shell's pattern matches in a folder. */
export type Glob = (pattern: string, folder: string) => string[];

interface Shell {
  folder: string;
  /** Where `cd -` leads. */
  previous: string;
  variables: Map<string, string>;
  /** The words of its `export` commands. */
  exports: string[];
}

/** Nested loops multiply, so the commands and words that are followed in one recipe are bounded. */
const maxSteps = 100_000;

const maxExports = 100;

/** The system takes no longer path. */
const maxPath = 4096;

export function enter(folder: string, name: string): string {
  if (posix.isAbsolute(name)) return name;
  const path = `${folder}/${name}`;
  return path.includes(unknownLetter) || path.length > maxPath ? unknownLetter : posix.normalize(path);
}

function readOptions(args: string[], start: string, exports: string[]): MakeCommand {
  const command: MakeCommand = { folder: start, files: [], exports, overrides: [] };
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const word = args[index] ?? '';
    const [, option, glued] =
      /^--(directory|file|makefile)(?:=(.*))?$/.exec(word) ??
      /^-[BbdeikLmnpqRrSstvw]*([CfIoWE])(.+)?$/.exec(word) ??
      [];
    if (word.includes('=') && !word.startsWith('-')) command.overrides.push(word);
    if (option === undefined) continue;
    const value = glued ?? args[++index] ?? unknownLetter;
    if (option === 'C' || option === 'directory') command.folder = enter(command.folder, value);
    else if (/^(f|file|makefile)$/.test(option)) command.files.push(value);
  }
  return command;
}

/** `$(Q)` may stand before a program's name, and is seldom known. */
const withoutLead: Resolver = ({ text }) => {
  const name = text.slice(text.lastIndexOf(unknownLetter) + 1).replace(/^[@+-]+/, '');
  if (name === text) return undefined;
  return [name && !text.includes('=') ? [literalWord(name)] : []];
};

class MakeFinder {
  readonly found: MakeCommand[] = [];
  private spare = maxSteps;

  constructor(
    private readonly glob: Glob,
    private readonly home: string,
  ) {}

  private fill(part: Part, shell: Shell): string {
    if (part.type === 'literal') return part.text;
    const isPwd = part.type === 'substitution' && /^\W+pwd\W$/.test(part.text);
    const name = part.type === 'parameter' && part.isPlain ? part.name : '';
    if (isPwd || name === 'PWD') return enter(this.home, shell.folder);
    return (shell.variables.get(name) ?? unknownLetter).slice(0, 2 ** 16);
  }

  /** What a word gives once its variables are filled in and its quotes are removed. */
  private fields({ parts }: Word, shell: Shell): string[] {
    const text = parts.map((part) => this.fill(part, shell)).join('');
    if (parts.some(({ quote }) => quote !== 'none')) return [text];
    const fields = text.split(/\s+/).filter(Boolean);
    this.spare -= fields.length;
    return fields;
  }

  private simple(command: SimpleCommand, shell: Shell): void {
    const settings = command.assignments.map((word) => this.fields(word, shell).join(' '));
    for (const setting of command.words.length ? [] : settings) {
      const at = setting.indexOf('=');
      shell.variables.set(setting.slice(0, at), setting.slice(at + 1));
    }
    const words = command.words.flatMap((word) => this.fields(word, shell)).map((text) => literalWord(text));
    const texts = (some: Word[]): string[] => some.map(({ text }) => text);
    for (const { name, args, environment } of invocationsOf(
      { ...command, assignments: [], words },
      withoutLead,
    ))
      this.run(name.text, texts(args), [...settings, ...texts(environment)], shell);
  }

  private run(name: string, args: string[], environment: string[], shell: Shell): void {
    if (name === 'make') this.found.push(readOptions(args, shell.folder, [...shell.exports, ...environment]));
    else if (name === 'export') {
      const spelt = args.map((word) =>
        word.includes('=') ? word : `${word}=${shell.variables.get(word) ?? unknownLetter}`,
      );
      shell.exports = [...shell.exports, ...spelt].slice(-maxExports);
    } else if (/^(cd|pushd|popd)$/.test(name)) {
      const folder = name === 'popd' ? '-' : (args.find((word) => !/^-./.test(word)) ?? unknownLetter);
      [shell.folder, shell.previous] = [
        folder === '-' ? shell.previous : enter(shell.folder, folder),
        shell.folder,
      ];
    }
  }

  private compound(command: CompoundCommand, outer: Shell): void {
    const shell = command.keyword === '(' ? { ...outer, variables: new Map(outer.variables) } : outer;
    const name = command.variable;
    const values = command.words
      .flatMap((word) => (name ? this.fields(word, shell) : []))
      .flatMap((word) =>
        /[*?[]/.test(word) && !word.includes(unknownLetter) ? this.glob(word, shell.folder) : word,
      );
    for (const value of values.length ? values : [unknownLetter]) {
      if (this.spare < 0) return;
      if (name) shell.variables.set(name, value);
      for (const list of [...command.conditions, ...command.bodies]) this.list(list, shell);
    }
  }

  list(list: List, shell: Shell): void {
    for (const command of list.flatMap(({ pipelines }) => pipelines).flatMap(({ commands }) => commands)) {
      if (--this.spare < 0) return;
      if (command.kind === 'simple') this.simple(command, shell);
      else this.compound(command, shell);
    }
  }
}

/** The runs of make in the text that one shell is given, as far as their folders are known. It starts in `home`. */
export function makeCommands(script: string, glob: Glob, home: string): MakeCommand[] {
  if (!script.includes('make')) return [];
  // `$(Q)for` is still a loop.
  const text = script.replace(new RegExp(`^[ \\t@+${unknownLetter}-]+`, 'gm'), '');
  const walk = new MakeFinder(glob, home);
  walk.list(scanShell(text).list, {
    folder: '.',
    previous: unknownLetter,
    variables: new Map(),
    exports: [],
  });
  return walk.found.filter(({ folder }) => !folder.includes(unknownLetter));
}
