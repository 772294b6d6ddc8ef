import posix from 'path-browserify';
import { addTo } from '../../../syntax/maps.js';
import { findDeepNesting } from '../../../syntax/limits.js';
import { parse } from '../../../syntax/parser/parse.js';
import { prefixOf } from '../../../syntax/parser/recipe-prefix.js';
import { readsOf } from '../../../syntax/expressions/search.js';
import type { Command, Rule, Text } from '../../../syntax/tree.js';
import { commandLinesOf, isDefinition, rulesOf } from '../../../syntax/walk.js';
import type { Folders } from '../files.js';
import { isKnown, patsubst, unknown, wordsIn } from '../../../syntax/expressions/functions.js';
import { unknownLetter, enter, makeCommands, type Glob, type MakeCommand } from '../make-commands.js';
import type { Environment } from './question.js';
import type { Scope } from './scope.js';
import type { Source, Sources } from '../source.js';
import { holderAmong } from '../../variables/readers.js';
import { pragmaOn } from '../../../syntax/parser/pragma-arguments.js';

/** A source on which a recipe starts another make. */
export interface Start {
  from: Source;
  /** The recipe line, or the line that reads its template. */
  node: Command | Text;
  to: Source;
  /** The folder in which that make runs. */
  folder: string;
  environment: Environment;
}

/** In the order in which make looks for them. */
const defaultNames = ['GNUmakefile', 'makefile', 'Makefile'];

export const namesMake = (text: string): boolean =>
  (text.includes('make') && /(?<![\w./]|\w-)make(?![\w./-])/.test(text)) ||
  // A template may write it for a later stage.
  (text.includes('MAKE') && readsOf(text.replace(/\$+/g, '$'), 'MAKE').length > 0);

/** A test of whether make text may run make, itself or through the variables of these sources. */
function testForMake(sources: Source[]): (text: string) => boolean {
  const values = new Map<string, string[]>();
  for (const { tree } of sources)
    for (const node of tree.children) if (isDefinition(node)) addTo(values, node.name, node.value);
  const holderIn = holderAmong((name) => values.get(name) ?? [], namesMake);
  return (text) => namesMake(text) || holderIn(text) !== undefined;
}

/** The automatic variables for each target of a rule. */
function automaticValues(rule: Rule, scope: Scope): Map<string, string>[] {
  const targets = wordsIn(scope.text(rule.targets));
  const pattern = scope.text(rule.pattern ?? '').trim();
  const [first = ''] = wordsIn(scope.text(rule.prerequisites));
  return (targets.length ? targets : [unknown]).map((word) => {
    const target = word.includes('%') ? unknown : word;
    const stem = pattern ? patsubst(pattern, '%', target) : unknown;
    const values = Object.entries({ '@': target, '*': stem, '<': first.replace('%', () => stem) });
    return new Map(
      values.flatMap(([name, value]) => [
        [name, value],
        [`${name}D`, isKnown(value) ? posix.dirname(value) : unknown],
        [`${name}F`, posix.basename(value)],
      ]),
    );
  });
}

const settingsIn = (assignments: string[]): Map<string, string> =>
  new Map(
    assignments.flatMap((word) => {
      const [, name, value = ''] = /^([\w.-]+):*=(.*)/s.exec(word) ?? [];
      return name === undefined ? [] : [[name, value.replaceAll(unknownLetter, unknown)]];
    }),
  );

const isMultiline = (node: Rule | Command): boolean => pragmaOn(node, 'multiline') !== undefined;

class Search {
  readonly starts = new Map<Source, Start>();
  private readonly runsMake: (text: string) => boolean;
  private readonly isOneShell: boolean;
  /** How much text may still be scanned. Each of many targets may have a recipe that lists them all. */
  private spare = 2 ** 23;
  /** The same for templates. A large build expands one of many pages for each of thousands of packages. */
  private spareForTemplates = 2 ** 21;

  constructor(
    read: Source[],
    private readonly scope: Scope,
    private readonly sources: Sources,
    private readonly folders: Folders,
  ) {
    this.runsMake = testForMake(read);
    this.isOneShell = read.some(({ tree }) => rulesOf(tree).some(({ targets }) => targets === '.ONESHELL'));
  }

  source(from: Source): void {
    let prefix = '\t';
    for (const node of from.tree.children) {
      if (node.type === 'rule') this.rule(node, from);
      else if (node.type === 'define') prefix = prefixOf(node);
      else if (node.type === 'text' && this.spareForTemplates > 0 && this.runsMake(node.value)) {
        for (const body of this.scope.evaluatedBy(node.value)) {
          this.spareForTemplates -= body.length;
          if (findDeepNesting(body) !== undefined) continue;
          for (const rule of rulesOf(parse(body.replaceAll(unknown, unknownLetter), { prefix })))
            this.rule(rule, from, node);
        }
      }
    }
  }

  private rule(rule: Rule, from: Source, template?: Text): void {
    const commands = commandLinesOf(rule);
    const starters = commands.filter(({ value }) => this.runsMake(value));
    if (!starters[0]) return;
    const isOneScript = this.isOneShell || [rule, ...commands].some(isMultiline);
    const scripts = isOneScript
      ? [{ node: starters[0], value: commands.map(({ value }) => value).join('\n') }]
      : starters.map((node) => ({ node, value: node.value }));
    const glob: Glob = (pattern, folder) =>
      this.folders.glob(pattern, (name) => this.scope.locate(enter(folder, name))) ?? [];
    const last = new Map<Command, string>();
    for (const locals of automaticValues(rule, this.scope)) {
      for (const { node, value } of scripts) {
        if (this.spare < 0) return;
        const text = this.scope.text(value, locals).replaceAll(unknown, unknownLetter);
        this.spare -= text.length;
        if (last.get(node) === text) continue;
        last.set(node, text);
        // Each line of a canned recipe has a shell of its own.
        const lines = isOneScript || /^\s*#@multiline\b/im.test(text) ? [text] : text.split('\n');
        for (const command of lines.flatMap((line) => makeCommands(line, glob, this.scope.text('$(CURDIR)'))))
          this.follow(command, from, template ?? node);
      }
    }
  }

  private follow(command: MakeCommand, from: Source, node: Start['node']): void {
    const { scope } = this;
    const { folder: name, files } = command;
    const folder = scope.locate(name);
    // With no -C and no -f, the sub-make reads this same Makefile.
    if (folder === scope.locate('.') && !files.length) return;
    const pathOf = (file: string): string => scope.locate(enter(name, file));
    const paths = files.length
      ? files.filter((file) => file !== '-' && !file.includes(unknownLetter)).map(pathOf)
      : defaultNames
          .map(pathOf)
          .filter((path) => this.folders.has(path))
          .slice(0, 1);
    const environment = scope.handOn(settingsIn(command.exports), settingsIn(command.overrides));
    for (const path of paths) {
      const to = this.sources.behind(path);
      if (to && to.role !== 'template' && !this.starts.has(to))
        this.starts.set(to, { from, node, to, folder, environment });
    }
  }
}

/** The first start of each source. `scope` is as make leaves it when it has read all of `read`. */
export function startsIn(read: Source[], scope: Scope, sources: Sources, folders: Folders): Start[] {
  const search = new Search(read, scope, sources, folders);
  for (const source of read) search.source(source);
  return [...search.starts.values()];
}
