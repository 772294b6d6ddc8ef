import posix from 'path-browserify';
import type { Locals } from '../../../syntax/expressions/evaluate.js';
import { isKnown, wordsIn } from '../../../syntax/expressions/functions.js';
import type { Assignment, Define, Directive } from '../../../syntax/tree.js';
import { hasWildcard, type Folders } from '../files.js';
import { Question, type Environment, type NameOrigin, type Run } from './question.js';
import { Timeline, type Lifetime } from './timeline.js';

export interface Included {
  name: string;
  /** An assignment in a conditional decides whether the line names it. */
  conditional: boolean;
  origin?: NameOrigin;
}

/** Stands for the current folder, so that no name depends on where the project lies, or on a space there. */
const here = '/\u0001'.repeat(32);

const isOutside = (name: string): boolean => /^\/(?!\u0001)/.test(name);

export const includeLine = /^ *[-s]?include[ \t]+([^#\n]*)/gm;

/** make's variables while it reads, for the sole purpose of naming the files that it reads. */
export class Scope implements Run {
  readonly timeline = new Timeline();
  readonly budget = { steps: 2_000_000 };
  /** Whether the last line's names depend on which files there are. */
  globbed = false;
  private readonly exports = new Map<string, boolean>();
  /** From `all: export ROOT = …`. Prerequisites inherit it, so any recipe may have it. */
  private readonly targetExports = new Map<string, string>();
  private exportsAll = false;

  /** `folder` is the one in which make runs. */
  constructor(
    private readonly folders: Folders,
    readonly folder: string,
    readonly environment: Environment | undefined,
  ) {}

  absolute(name: string): string {
    return posix.resolve(here, this.folder, name);
  }

  glob(pattern: string): string[] | undefined {
    return this.folders.glob(pattern, this.locate);
  }

  /** The reader's path for a name of make's. */
  readonly locate = (name: string): string => {
    const path = this.absolute(name);
    const isAbsolute = posix.isAbsolute(this.folder) || (posix.isAbsolute(name) && isOutside(path));
    return isAbsolute ? path : posix.relative(here, path) || '.';
  };

  /** make's name for a path of the reader's. */
  nameOf(path: string): string {
    return posix.relative(this.absolute('.'), posix.resolve(here, path));
  }

  assign(node: Assignment | Define, branch: Lifetime): void {
    const isExport = node.modifiers.includes('export');
    if (node.type === 'assignment' && node.targets !== undefined) {
      if (isExport) this.targetExports.set(node.name, node.value);
      return;
    }
    if (isExport) this.exports.set(node.name, true);
    this.timeline.assign(node, branch);
  }

  /** Takes in an `export` or `unexport` line. */
  export({ keyword, value }: Pick<Directive, 'keyword' | 'value'>): void {
    if (keyword !== 'export' && keyword !== 'unexport') return;
    if (!value) this.exportsAll = keyword === 'export';
    for (const name of wordsIn(this.text(value))) this.exports.set(name, keyword === 'export');
  }

  /** What a sub-make gets, with the variables that its recipe sets for it. */
  handOn(set: ReadonlyMap<string, string>, overrides: ReadonlyMap<string, string>): Environment {
    const { timeline, environment } = this;
    const isExported = (name: string): boolean =>
      this.exports.get(name) ??
      ((this.exportsAll && timeline.assignmentsTo(name).length > 0) ||
        environment?.exported(name) !== undefined);
    const valueOf = (name: string): string | undefined => {
      const source = isExported(name) ? `$(${name})` : this.targetExports.get(name);
      return source && new Question(this, { trusts: 'parent' }).text(source);
    };
    return {
      exported: (name) => set.get(name) ?? valueOf(name),
      overrides: new Map([...(environment?.overrides ?? []), ...overrides]),
    };
  }

  /** What make text gives at this point. A part that is not known is `unknown`. */
  text(source: string, locals?: Locals): string {
    return new Question(this).text(source, locals);
  }

  /** The text that each `$(eval …)` in a line reads. */
  evaluatedBy(source: string): string[] {
    const question = new Question(this);
    question.text(source);
    return question.evaluated;
  }

  /** The files that an `include` names. A name that is not known holds `unknown`. */
  included(text: string): Included[] {
    return this.names((question) => question.text(text));
  }

  /** The files that the `$(eval …)`s in a line include. */
  includedByEval(text: string): Included[] {
    return this.names((question) => {
      question.text(text);
      const lines = question.evaluated.flatMap((body) => {
        const isConditional = /^ *if/m.test(body);
        question.metUnsure ||= isConditional;
        if (isConditional && question.assumptions.skipsUnsure) return [];
        return [...body.matchAll(includeLine)].map(([, names = '']) => names);
      });
      return question.text(lines.join(' '));
    });
  }

  /** What the sources alone say comes first. Other values count only where they lead to a file that is there. */
  private names(ask: (question: Question) => string): Included[] {
    const exists = ({ name }: Included): boolean => isKnown(name) && this.folders.has(this.locate(name));
    const first = new Question(this);
    let names = this.namesFor(first, ask);
    this.globbed = first.globbed;
    for (const origin of this.environment ? (['parent', 'unset'] as const) : (['unset'] as const)) {
      if (!first.metOutside || (names.length && names.every(exists))) break;
      const before = new Map(names.map((included) => [included.name, included]));
      const tried = this.namesFor(new Question(this, { trusts: origin }), ask);
      // With ROOT unset, `$(ROOT)/rules.mk` is no file of the project's.
      const found = tried.filter((each) => !(origin === 'unset' && isOutside(each.name)) && exists(each));
      if (found.every(({ name }) => before.has(name))) continue;
      const taken = new Set(found.map(({ name }) => name));
      const stillNamed = new Set(tried.map(({ name }) => name));
      const isWhole = tried.every(({ name }) => taken.has(name) || (before.has(name) && isKnown(name)));
      names = [
        ...found.map((included) => before.get(included.name) ?? { ...included, origin }),
        ...names.filter(
          (old) => !taken.has(old.name) && (!isWhole || exists(old) || stillNamed.has(old.name)),
        ),
      ];
    }
    return names;
  }

  private namesFor(question: Question, ask: (question: Question) => string): Included[] {
    const words = (asked: Question): string[] =>
      wordsIn(ask(asked)).flatMap((word) => (hasWildcard(word) ? wordsIn(asked.wildcard(word)) : word));
    const all = words(question);
    const sure = question.metUnsure
      ? new Set(words(new Question(this, { ...question.assumptions, skipsUnsure: true })))
      : undefined;
    return all.map((name) => ({ name, conditional: sure?.has(name) === false }));
  }
}
