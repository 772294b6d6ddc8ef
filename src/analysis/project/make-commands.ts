import posix from 'path-browserify';
import { scanShell } from '../../syntax/shell/scan.js';
import type { CompoundCommand, List, SimpleCommand, Word } from '../../syntax/shell/types.js';

// Where the shell text of a recipe runs make. make has expanded the text already.

/** Stands for text that is not known. To the scanner and the parser it is a letter, which `unknown` is not. */
export const blank = '\u0002';

/** One run of make. Its folder is relative to the one in which the recipe starts. */
export interface MakeCommand {
  folder: string;
  /** From `-f`, relative to `folder`. */
  files: string[];
}

/** The names that a shell's pattern matches in a folder. */
export type Glob = (pattern: string, folder: string) => string[];

interface Shell {
  folder: string;
  /** Where `cd -` leads. */
  previous: string;
  variables: Map<string, string>;
}

/** Nested loops multiply, so the commands and words that are followed in one recipe are bounded. */
const maxSteps = 100_000;

/** The system takes no longer path. */
const maxPath = 4096;

export function enter(folder: string, name: string): string {
  if (posix.isAbsolute(name)) return name;
  const path = `${folder}/${name}`;
  return path.includes(blank) || path.length > maxPath ? blank : posix.normalize(path);
}

function readOptions(args: string[], start: string): MakeCommand {
  const command: MakeCommand = { folder: start, files: [] };
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const word = args[index] ?? '';
    const [, option, glued] =
      /^--(directory|file|makefile)(?:=(.*))?$/.exec(word) ??
      /^-[BbdeikLmnpqRrSstvw]*([CfIoWE])(.+)?$/.exec(word) ??
      [];
    if (option === undefined) continue;
    const value = glued ?? args[++index] ?? blank;
    if (option === 'C' || option === 'directory') command.folder = enter(command.folder, value);
    else if (/^(f|file|makefile)$/.test(option)) command.files.push(value);
  }
  return command;
}

class Walk {
  readonly found: MakeCommand[] = [];
  private spare = maxSteps;

  constructor(
    private readonly text: string,
    private readonly glob: Glob,
  ) {}

  /** What a word gives once its variables are filled in and its quotes are removed. */
  private fields({ start, end, substitutions }: Word, { variables }: Shell): string[] {
    if (substitutions.length) return [blank];
    const fill = (text: string): string =>
      text.replace(/\$(?:(\w+)|\{(\w+)\})?/g, (_, bare?: string, braced?: string) =>
        (variables.get(bare ?? braced ?? '') ?? blank).slice(0, 2 ** 16),
      );
    const written = this.text.slice(start, end);
    if (!/['"\\]/.test(written)) {
      const fields = fill(written).split(/\s+/).filter(Boolean);
      this.spare -= fields.length;
      return fields;
    }
    const unquote = (bare: string, escaped?: string, single?: string, double?: string): string =>
      escaped ?? single ?? fill(double ?? bare);
    return [written.replace(/\\([^])|'([^']*)'|"([^"]*)"|[^\\'"]+/g, unquote)];
  }

  private simple(command: SimpleCommand, shell: Shell): void {
    for (const word of command.words.length ? [] : command.assignments) {
      const [name = ''] = this.text.slice(word.start, word.end).split('=');
      shell.variables.set(
        name,
        this.fields({ ...word, start: word.start + name.length + 1 }, shell).join(' '),
      );
    }
    // `$(Q)` may stand before the name, and is seldom known.
    const words = command.words.flatMap((word) => this.fields(word, shell));
    const names = words.map(
      (word) =>
        word
          .split(blank)
          .at(-1)
          ?.replace(/^[@+-]+/, '') ?? '',
    );
    const at = names.findIndex(
      (name, index) => !/^(env|exec|time|nice|sudo|command|)$/.test(name) && !words[index]?.includes('='),
    );
    const args = words.slice(at + 1);
    if (names[at] === 'make') this.found.push(readOptions(args, shell.folder));
    else if (/^(cd|pushd|popd)$/.test(names[at] ?? '')) {
      const name = names[at] === 'popd' ? '-' : (args.find((word) => !/^-./.test(word)) ?? blank);
      [shell.folder, shell.previous] = [
        name === '-' ? shell.previous : enter(shell.folder, name),
        shell.folder,
      ];
    }
  }

  private compound(command: CompoundCommand, outer: Shell): void {
    const head = this.text.slice(command.start, command.start + 100);
    const shell = head.startsWith('(') ? { ...outer, variables: new Map(outer.variables) } : outer;
    const [, name] = /^for\s+(\w+)/.exec(head) ?? [];
    const values = command.words
      .flatMap((word) => (name ? this.fields(word, shell) : []))
      .flatMap((word) =>
        /[*?[]/.test(word) && !word.includes(blank) ? this.glob(word, shell.folder) : word,
      );
    for (const value of values.length ? values : [blank]) {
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

/** The runs of make in the text that one shell is given, as far as their folders are known. */
export function makeCommands(script: string, glob: Glob): MakeCommand[] {
  if (!script.includes('make')) return [];
  // `$(Q)for` is still a loop.
  const text = script.replace(new RegExp(`^[ \\t@+${blank}-]+`, 'gm'), '');
  const walk = new Walk(text, glob);
  walk.list(scanShell(text).list, { folder: '.', previous: blank, variables: new Map() });
  return walk.found.filter(({ folder }) => !folder.includes(blank));
}
