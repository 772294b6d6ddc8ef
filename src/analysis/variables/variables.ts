import { VFile } from 'vfile';
import { assignment } from '../../syntax/build.js';
import { parsePragma } from '../../syntax/parser/parse-statement.js';
import { prefixOf, spellPrefix } from '../../syntax/parser/recipe-prefix.js';
import { firstStageOf } from '../../syntax/expressions/stages.js';
import { evaluate, type Lookup } from '../../syntax/expressions/evaluate.js';
import { mentionsIn } from '../../syntax/expressions/search.js';
import { isAutomatic, splitWords } from '../../syntax/references.js';
import { addTo, keptIn, remembered } from '../../syntax/maps.js';
import { lineOf } from '../../syntax/positions.js';
import { joinContinuations, trim } from '../../syntax/blanks.js';
import type { Assignment, Define, Directive, Operator } from '../../syntax/tree.js';

/** One assignment, as it stood in the source. */
export interface Value {
  text: string;
  operator: Operator;
  targets: string | undefined;
  conditional: boolean;
  multiline: boolean;
  /** The source that holds it, which may be another file of the project. */
  file: VFile;
  line: number;
  node: Assignment | Define;
}

const builtIn = new Set(
  'AR ARFLAGS AS CC CFLAGS CPP CPPFLAGS CURDIR CXX CXXFLAGS FC LD LDFLAGS LDLIBS LEX MAKE RM SHELL YACC'.split(
    ' ',
  ),
);

export const isBuiltIn = (name: string): boolean => builtIn.has(name) || isAutomatic(name);

/** A placeholder in a template stands for its first-stage reference. It belongs to no source. */
function placeholderValues(name: string): Value[] {
  const text = firstStageOf(name);
  if (text === undefined) return [];
  const place = { file: new VFile(), line: 0, node: assignment(name, '=', text) };
  return [{ text, operator: '=', targets: undefined, conditional: false, multiline: false, ...place }];
}

/** The variables of a file and its project. Ask about them only when all have been added. */
export class Variables {
  /** An included file that mkpp has not read may define more. */
  open = false;
  exportAll = false;
  /** The variables of which this is a view; see `doubting`. */
  asWritten: Variables = this;
  private readonly byName = new Map<string, Value[]>();
  private readonly exports = new Map<string, boolean>();
  private doubt: { isUnsure: (file: VFile) => boolean; seen: Map<string, Value[]> } | undefined;

  /** A view of the same variables, in which those of a file that make may not read are conditional. */
  doubting(isUnsure: (file: VFile) => boolean): Variables {
    return Object.assign(new Variables(), this, { doubt: { isUnsure, seen: new Map() } });
  }

  add(node: Assignment | Define, conditional: boolean, file: VFile): void {
    const isDefine = node.type === 'define';
    const text = isDefine ? spellPrefix(node.value.slice(0, -1), prefixOf(node)) : node.value;
    addTo(this.byName, node.name, {
      text,
      operator: node.operator ?? '=',
      targets: isDefine ? undefined : node.targets,
      conditional,
      multiline:
        node.pragmas !== undefined ||
        (isDefine && (/(?<!\\)\n/.test(text) || parsePragma(text) !== undefined)),
      file,
      line: lineOf(node),
      node,
    });
    if (node.modifiers.includes('export')) this.exports.set(node.name, true);
    if (node.modifiers.includes('unexport')) this.exports.set(node.name, false);
  }

  addDirective({ keyword, value }: Directive): void {
    if (keyword !== 'export' && keyword !== 'unexport') return;
    if (!value) this.exportAll = keyword === 'export';
    for (const name of splitWords(value)) this.exports.set(name, keyword === 'export');
  }

  names(): string[] {
    return [...this.byName.keys()];
  }

  /** Every assignment as it was written, by variable. */
  all(): Value[] {
    return [...this.byName.values()].flat();
  }

  exported(): string[] {
    return this.names().filter((name) => this.isExported(name));
  }

  has(name: string): boolean {
    return this.byName.has(name) || firstStageOf(name) !== undefined;
  }

  values(name: string): Value[] {
    const values = this.byName.get(name);
    if (!values) return placeholderValues(name);
    if (!this.doubt) return values;
    const { isUnsure, seen } = this.doubt;
    const changes = (value: Value): boolean => !value.conditional && isUnsure(value.file);
    if (!seen.has(name) && !values.some(changes)) return values;
    return keptIn(seen, name, () =>
      values.map((value) => (changes(value) ? { ...value, conditional: true } : value)),
    );
  }

  isExported(name: string): boolean {
    return this.exports.get(name) ?? (this.exportAll && /^\w+$/.test(name) && this.byName.has(name));
  }

  /** Every variable that expanding `text` may read, and whether it also computes a name. */
  reach(
    text: string,
    follows: (value: Value) => boolean = () => true,
  ): { names: Set<string>; computed: boolean } {
    const names = new Set<string>();
    let computed = false;
    const queue = [text];
    for (const next of queue) {
      for (const { name, kind } of mentionsIn(next)) {
        computed ||= kind === 'computed';
        if (kind !== 'variable' || names.has(name)) continue;
        names.add(name);
        for (const value of this.asWritten.values(name)) if (follows(value)) queue.push(value.text);
      }
    }
    return { names, computed };
  }

  /** The first assignment that `text` reaches and that passes the test. */
  find(text: string, test: (value: Value) => boolean): Value | undefined {
    return [...this.reach(text).names].flatMap((name) => this.values(name)).find(test);
  }

  /** Whether `text`, or some value that it reaches, passes the test. */
  shows(text: string, test: (text: string) => boolean): boolean {
    return test(text) || this.find(text, (value) => test(value.text)) !== undefined;
  }

  /** Whether `text` reaches a value of several lines. */
  showsLines(text: string): boolean {
    return this.find(text, ({ multiline }) => multiline) !== undefined;
  }

  /** Whether the expansion may hold a newline, counting what this file cannot show. */
  readonly mayBeMultiline = remembered((text: string) => {
    const { names, computed } = this.reach(text);
    const unseen = (name: string): boolean => this.open && !this.has(name) && !isBuiltIn(name);
    return (
      computed ||
      [...names].some((name) => unseen(name) || this.values(name).some((value) => value.multiline))
    );
  });

  /** Whether it reaches a canned recipe with `@` or `+` on a later line. */
  readonly hasLaterPrefixes = remembered(
    (source: string) =>
      this.find(source, ({ text, multiline }) => multiline && /\n[ \t]*[@+]/.test(text)) !== undefined,
  );

  /** `text` with each variable that has one plain assignment replaced by its value. */
  resolve(text: string): string {
    return trim(text.includes('$') ? evaluate(text, this.plainValues(4), 10_000).texts.join('') : text);
  }

  private plainValues(depth: number): Lookup {
    return {
      keepsText: true,
      reference: ({ type, name, source }, evaluator) => {
        const [only, other] = type === 'variable' && depth > 0 ? this.asWritten.values(name) : [];
        if (!only || other || only.operator === '!=' || only.text.length >= 200)
          return [joinContinuations(source)];
        return evaluator
          .with(evaluator.locals, this.plainValues(depth - 1))
          .expand(only.text)
          .map(trim);
      },
    };
  }
}
