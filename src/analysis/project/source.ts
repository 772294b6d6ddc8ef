import posix from 'path-browserify';
import { VFile } from 'vfile';
import { isCall, leadingReference, plainName } from '../../syntax/expressions/search.js';
import { decode } from '../../syntax/encoding.js';
import { hasHeader } from '../../syntax/header.js';
import { isFiller, parse } from '../../syntax/parser/parse.js';
import { hasPragmaLine } from '../../syntax/parser/parse-statement.js';
import { lineOf } from '../../syntax/positions.js';
import { setsRecipePrefix } from '../../syntax/parser/recipe-prefix.js';
import type { Line, Root, Statement } from '../../syntax/tree.js';
import { eachLine, nesting } from '../../syntax/walk.js';
import { isShared } from '../source-facts.js';
import type { Reader } from './files.js';
import { comparisonOf } from '../../syntax/expressions/conditions.js';

/** A line that matters to other files. */
export interface Step {
  node: Line;
  conditional: boolean;
}

/** The `ifndef` and `endif` around a whole file that only keep it from being read twice. */
function includeGuard({ children }: Root): Line[] {
  const isCode = ({ type }: Statement): boolean => !['blank', 'comment', 'pragma'].includes(type);
  const first = children.find(isCode);
  if (first?.type !== 'conditional') return [];
  const { sides = [], holdsIfEqual } = comparisonOf(first) ?? {};
  const name = (holdsIfEqual && sides.includes('') && plainName(sides.join(''))) || '';
  const [, second] = children.filter(isCode);
  // `ifndef V`, then `V = 0`, looks the same, but the user may set V.
  const isMark = /(^|[_.-])(mk|inc|included?|guard|loaded|once|seen)($|[_.-])/i.test(name);
  if (!isMark || second?.type !== 'assignment' || second.name !== name) return [];
  const outer: Line[] = [];
  eachLine({ type: 'root', children }, (node, conditional) => {
    if (!conditional && !['blank', 'comment', 'pragma'].includes(node.type)) outer.push(node);
  });
  return outer.length === 2 ? outer : [];
}

export function stepsOf(tree: Root): { steps: Step[]; isGuarded: boolean } {
  const guard = includeGuard(tree);
  const steps: Step[] = [];
  let depth = 0;
  eachLine(tree, (node) => {
    if (guard.includes(node)) return;
    if (node.type === 'conditional') depth = Math.max(0, depth + nesting(node));
    if (node.type === 'conditional' || node.type === 'include' || node.type === 'text' || isShared(node))
      steps.push({ node, conditional: depth > 0 });
  });
  return { steps, isGuarded: guard.length > 0 };
}

/** Whether a `NAME.in` is only a template for configure: it has an `@VAR@` outside its comments, and no pragma. */
export const isForConfigure = (text: string): boolean =>
  /^[^#\n]*?(?<![$@])@[A-Za-z_]\w*@/m.test(text) && !hasPragmaLine(text);

const isForMake = (line: string): boolean =>
  isCall(leadingReference(line.trimStart()), 'eval', 'call', 'foreach', 'if', 'info', 'warning', 'error');

/**
 * Whether the first recipe after this line starts with a tab, under another prefix. make would stop there, but
 * the lowered files work, so such a file keeps its tabs.
 */
function expectsTabs({ children }: Root, line: number): boolean {
  let isAfterRule = false;
  for (const node of children) {
    if (lineOf(node) <= line || isFiller(node)) continue;
    const { type } = node;
    if (isAfterRule && type === 'text' && /^\t\s*\S/.test(node.value) && !isForMake(node.value)) return true;
    if (type === 'assignment' && setsRecipePrefix(node)) return false;
    if (type === 'rule' && node.children.some((child) => child.type === 'command' && !child.inline))
      return false;
    isAfterRule = type === 'rule' || (isAfterRule && type !== 'include');
  }
  return false;
}

/** One file of a project. Its tree depends on the recipe prefix that the others hand it. */
export class Source {
  /** Once it is read, its recipe prefixes are settled. A second include does not change them. */
  isRead = false;
  wasParsedAgain = false;
  private prefix = '\t';
  private readonly prefixAfter = new Map<number, string>();
  private summary: ReturnType<typeof stepsOf> | undefined;

  constructor(
    readonly path: string,
    readonly file: VFile,
    public tree: Root,
    /** `included` is also one that a recipe starts. `template` is for configure: its facts count, but it is not compiled. */
    readonly role: 'named' | 'included' | 'template',
  ) {}

  get steps(): Step[] {
    return (this.summary ??= stepsOf(this.tree)).steps;
  }

  get isGuarded(): boolean {
    return (this.summary ??= stepsOf(this.tree)).isGuarded;
  }

  /** The path of the file that is generated from it. */
  get generated(): string {
    return this.path.replace(/(?<=[^/])\.in$/, '');
  }

  startWith(prefix: string): void {
    if (prefix === this.prefix && !this.prefixAfter.size) return;
    this.prefix = prefix;
    this.prefixAfter.clear();
    this.parseAgain();
    if (prefix !== '\t' && expectsTabs(this.tree, 0)) this.startWith('\t');
  }

  continueWith(prefix: string, after: Line): void {
    this.prefixAfter.set(lineOf(after), prefix);
    this.parseAgain();
    if (prefix !== '\t' && expectsTabs(this.tree, lineOf(after))) this.continueWith('\t', after);
  }

  private parseAgain(): void {
    this.wasParsedAgain = true;
    // A file that was refused has no lines.
    if (!this.tree.children.length) return;
    this.tree = parse(decode(this.file.value), { prefix: this.prefix, prefixAfter: this.prefixAfter });
    this.summary = undefined;
  }
}

/** Finds each source once, however its path is spelt. */
export class Sources {
  private readonly byKey = new Map<string, Source | undefined>();

  constructor(
    private readonly reader: Reader,
    private readonly parseFile: (file: VFile) => Root,
  ) {}

  private key(path: string): string {
    return this.reader.identify?.(path) ?? posix.normalize(path);
  }

  /** Undefined if the reader lacks it. */
  name(path: string): Source | undefined {
    const key = this.key(path);
    const value = this.byKey.has(key) ? undefined : this.reader.read(path);
    if (value !== undefined) {
      const file = new VFile({ value, ...(path !== '-' && { path }) });
      this.byKey.set(key, new Source(path, file, this.parseFile(file), 'named'));
    }
    return this.byKey.get(key);
  }

  /** If any source was read under another recipe prefix than a tab, has all of them read anew, and says so. */
  forgetReadings(): boolean {
    const all = [...this.byKey.values()].filter((source) => source !== undefined);
    if (!all.some(({ wasParsedAgain }) => wasParsedAgain)) return false;
    for (const source of all) source.isRead = false;
    return true;
  }

  /** The source of an included file. Beside autoconf that is `NAME.in.in`. */
  behind(path: string): Source | undefined {
    const outer = this.byKey.get(this.key(`${path}.in.in`));
    if (outer?.role === 'named') return outer;
    const source = this.load(`${path}.in`);
    const [first] = source?.role === 'named' ? [] : (source?.tree.children ?? []);
    return (first?.type === 'comment' && hasHeader(first.value) && this.load(`${path}.in.in`)) || source;
  }

  private load(path: string): Source | undefined {
    const key = this.key(path);
    if (this.byKey.has(key)) return this.byKey.get(key);
    const value = this.reader.read(path);
    let source: Source | undefined;
    if (value !== undefined) {
      const file = new VFile({ value, path });
      const tree = this.parseFile(file);
      // The hint for an empty input is about the command line, which did not name this file.
      file.messages = file.messages.filter(({ ruleId }) => ruleId !== 'empty-input');
      const isTemplate = !this.reader.isPlain?.(path) && isForConfigure(decode(value));
      if (!file.messages.some(({ ruleId }) => ruleId === 'binary-input'))
        source = new Source(path, file, tree, isTemplate ? 'template' : 'included');
    }
    this.byKey.set(key, source);
    return source;
  }
}
