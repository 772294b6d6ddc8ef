import posix from 'path-browserify';
import { parseCall, parseVariable, referenceSpans, type Call } from '../../syntax/references.js';
import { joinContinuations } from '../../syntax/template.js';
import type { Assignment, Define } from '../../syntax/tree.js';
import { hasWildcard, type Folders } from './files.js';
import { eachKnownWord, folderCommand, isKnown, patsubst, textFunctions } from './functions.js';
import { unknown, wordsIn } from './functions.js';

/** A branch of a conditional. Its assignments are sure only until it is closed. */
export interface Branch {
  closedAt: number;
}

/** A point in make's reading. */
interface Moment {
  clock: number;
  /** The length of MAKEFILE_LIST. */
  opened: number;
}

interface Entry extends Moment {
  node: Assignment | Define;
  branch: Branch;
}

/** The variables of `$(foreach)` and `$(call)`. */
type Locals = ReadonlyMap<string, string>;

export interface Included {
  name: string;
  /** An assignment in a conditional decides whether the line names it. */
  conditional: boolean;
}

/** Stands for the current folder, so that no name depends on where the project lies, or on a space there. */
const here = '/\u0001'.repeat(32);

const maxDepth = 100;
const maxLength = 2 ** 22;

const makefileList = String.raw`\$[({]MAKEFILE_LIST[)}]`;
const lastMakefile = new RegExp(
  String.raw`^\$[({](lastword |word \$[({]words ${makefileList}[)}], ?)${makefileList}[)}]$`,
);

export const includeLine = /^ *[-s]?include[ \t]+([^#\n]*)/gm;

/** make's variables while it reads, for the sole purpose of naming the files that it reads. All work is put off until then. */
export class Scope {
  /** MAKEFILE_LIST. */
  readonly opened: string[] = [];
  /** Whether the last line's names depend on which files there are. */
  globbed = false;
  private readonly entries = new Map<string, Entry[]>();
  private clock = 0;
  private depth = 0;
  /** Definitions can double at each step, so the work is bounded; what lies beyond is unknown. */
  private fuel = 2_000_000;
  private skipsUnsure = false;
  private metUnsure = false;
  private evaluated: string[] = [];

  /** `folder` is the one in which make runs. */
  constructor(
    private readonly folders: Folders,
    readonly folder: string,
  ) {}

  private absolute(name: string): string {
    return posix.resolve(here, this.folder, name);
  }

  /** The reader's path for a name of make's. */
  readonly locate = (name: string): string => {
    const path = this.absolute(name);
    const isOutside =
      posix.isAbsolute(this.folder) || (posix.isAbsolute(name) && !path.startsWith('/\u0001'));
    return isOutside ? path : posix.relative(here, path) || '.';
  };

  /** make's name for a path of the reader's. */
  nameOf(path: string): string {
    return posix.relative(this.absolute('.'), posix.resolve(here, path));
  }

  assign(node: Assignment | Define, branch: Branch): void {
    if (node.type === 'assignment' && node.targets !== undefined) return;
    const entries = this.entries.get(node.name) ?? [];
    this.entries.set(node.name, entries);
    entries.push({ node, branch, clock: this.clock++, opened: this.opened.length });
  }

  close(branch: Branch): void {
    branch.closedAt = this.clock++;
  }

  /** The files that an `include` names. A name that is not known holds `unknown`. */
  included(text: string): Included[] {
    return this.names(() => this.expandNow(text));
  }

  /** The files that the `$(eval …)`s in a line include. */
  includedByEval(text: string): Included[] {
    return this.names(() => {
      this.evaluated = [];
      this.expandNow(text);
      const lines = this.evaluated.flatMap((body) => {
        if (this.skipsUnsure && /^ *if/m.test(body)) return [];
        this.metUnsure ||= /^ *if/m.test(body);
        return [...body.matchAll(includeLine)].map(([, names = '']) => names);
      });
      return this.expandNow(lines.join(' '));
    });
  }

  /** What make text gives at this point. A part that is not known is `unknown`. */
  text(source: string, locals: Locals = new Map()): string {
    this.fuel = Math.max(this.fuel, 0) + 1000;
    this.skipsUnsure = false;
    return this.expand(source, { clock: this.clock, opened: this.opened.length }, locals);
  }

  /** The text that each `$(eval …)` in a line reads. */
  evaluatedBy(source: string): string[] {
    this.evaluated = [];
    this.text(source);
    return this.evaluated.splice(0);
  }

  private names(expand: () => string): Included[] {
    const run = (skipsUnsure: boolean): string[] => {
      this.skipsUnsure = skipsUnsure;
      return wordsIn(expand()).flatMap((word) => (hasWildcard(word) ? wordsIn(this.wildcard(word)) : word));
    };
    this.fuel = Math.max(this.fuel, 0) + 1000;
    Object.assign(this, { metUnsure: false, globbed: false });
    const all = run(false);
    const sure = this.metUnsure ? new Set(run(true)) : undefined;
    return all.map((name) => ({ name, conditional: sure?.has(name) === false }));
  }

  private expandNow(text: string): string {
    return this.expand(text, { clock: this.clock, opened: this.opened.length }, new Map());
  }

  private expand(source: string, at: Moment, locals: Locals): string {
    const text = source.includes('\\\n') ? joinContinuations(source) : source;
    if ((this.fuel -= 1 + text.length / 100) < 0 || this.depth > maxDepth) return unknown;
    this.depth++;
    let [result, from] = ['', 0];
    for (const { start, end } of referenceSpans(text)) {
      result +=
        text.slice(from, start).replaceAll('$$', '$') + this.refer(text.slice(start, end), at, locals);
      from = end;
      if (result.length > maxLength) break;
    }
    this.depth--;
    this.fuel -= result.length / 100;
    return result.length > maxLength ? unknown : result + text.slice(from).replaceAll('$$', '$');
  }

  private refer(reference: string, at: Moment, locals: Locals): string {
    // Nearly every file of a large build asks this, and the list grows with each.
    if (lastMakefile.test(reference)) return this.opened[at.opened - 1] ?? unknown;
    const call = parseCall(reference);
    if (call) return this.call(call, at, locals);
    const { name = '', substitution } = parseVariable(reference) ?? {};
    const value = this.value(this.expand(name, at, locals), at, locals);
    if (substitution === undefined) return value;
    const [from = '', ...rest] = this.expand(substitution, at, locals).split('=');
    const stem = from.includes('%') ? '' : '%';
    return this.bounded([rest.join('='), value], () => patsubst(stem + from, stem + rest.join('='), value));
  }

  private value(name: string, at: Moment, locals: Locals): string {
    const local = locals.get(name);
    if (local !== undefined) return local;
    if (name === 'MAKE') return 'make';
    if (name === 'MAKEFILE_LIST') return this.opened.slice(0, at.opened).join(' ');
    const entries = this.entries.get(name) ?? [];
    const isSure = ({ branch }: Entry): boolean => branch.closedAt >= at.clock;
    const end = entries.findLastIndex(({ clock }) => clock < at.clock) + 1;
    const start = entries.findLastIndex(
      (entry, index) => index < end && isSure(entry) && !/^[+?]=/.test(entry.node.operator ?? '='),
    );
    let value: string | undefined;
    let isSimple = false;
    for (const entry of entries.slice(Math.max(start, 0), end)) {
      const { operator = '=', type, value: written } = entry.node;
      if (operator === '?=' && value !== undefined) continue;
      this.metUnsure ||= !isSure(entry);
      if (this.skipsUnsure && !isSure(entry)) continue;
      if (operator !== '+=') isSimple = operator !== '=' && operator !== '?=';
      const source = type === 'define' ? written.slice(0, -1) : written;
      let text = isSimple ? this.expand(source, entry, new Map()) : this.expand(source, at, locals);
      if (operator === '!=') text = folderCommand(text, (path) => this.absolute(path));
      if (operator === '+=') value = value ? `${value} ${text}` : text;
      else value = !value || value === text ? text : unknown;
    }
    return value ?? (name === 'CURDIR' || name === 'PWD' ? this.absolute('.') : unknown);
  }

  /** A function may give each character of its last argument a copy of the one before. */
  private bounded(args: string[], apply: () => string): string {
    const [copied = '', text = ''] = args.slice(-2);
    return args.length > 1 && copied.length * text.length > 16 * maxLength ? unknown : apply();
  }

  private wildcard(patterns: string): string {
    this.globbed = true;
    const matches = (word: string): string[] =>
      isKnown(word) ? (this.folders.glob(word, this.locate) ?? [unknown]) : [word];
    return wordsIn(patterns).flatMap(matches).join(' ');
  }

  private call({ name, args }: Call, at: Moment, locals: Locals): string {
    const argument = (index: number): string => this.expand(args[index] ?? '', at, locals);
    switch (name) {
      case 'wildcard':
        return this.wildcard(argument(0));
      case 'abspath':
      case 'realpath':
        return eachKnownWord(argument(0), (word) => this.absolute(word));
      case 'shell':
        return folderCommand(argument(0), (path) => this.absolute(path));
      case 'eval':
        this.evaluated.push(argument(0));
        return '';
      case 'if': {
        const test = argument(0).trim();
        if (!test || wordsIn(test).some(isKnown)) return argument(test ? 1 : 2);
        // Either branch may be the one, so what it names is conditional.
        this.metUnsure = true;
        const [yes, no] = this.skipsUnsure ? ['', ''] : [argument(1), argument(2)];
        return yes && no ? unknown : yes || no;
      }
      case 'or':
        return args.map((_, index) => argument(index).trim()).find(Boolean) ?? '';
      case 'foreach': {
        const variable = argument(0).trim();
        const each = (word: string): string =>
          this.expand(args[2] ?? '', at, new Map(locals).set(variable, word));
        return wordsIn(argument(1)).map(each).join(' ');
      }
      case 'call': {
        const values = args.map((_, index) => [String(index), argument(index)] as const);
        return this.value(values[0]?.[1].trim() ?? '', at, new Map([...locals, ...values]));
      }
      default: {
        const apply = textFunctions.get(name);
        if (!apply) return unknown;
        const values = args.map((_, index) => argument(index));
        const [a = '', b = '', c = ''] = values;
        return this.bounded(values, () => apply(a, b, c));
      }
    }
  }
}
