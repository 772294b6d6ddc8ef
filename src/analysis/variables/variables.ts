import { VFile } from 'vfile';
import { assignment } from '../../syntax/build.js';
import { parsePragma } from '../../syntax/parser/parse-statement.js';
import { prefixOf, spellPrefix } from '../../syntax/parser/recipe-prefix.js';
import { firstStageOf } from '../../syntax/expressions/stages.js';
import { evaluate, type Lookup } from '../../syntax/expressions/evaluate.js';
import { mentionsIn } from '../../syntax/expressions/search.js';
import { isAutomatic, splitWords } from '../../syntax/references.js';
import { addTo } from '../../syntax/maps.js';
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

/** Many recipes ask about one variable, which may be built from thousands of assignments. */
function remembered(ask: (text: string) => boolean): (text: string) => boolean {
  const answers = new Map<string, boolean>();
  return (text) => {
    const answer = answers.get(text) ?? ask(text);
    answers.set(text, answer);
    return answer;
  };
}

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
  private byName = new Map<string, Value[]>();
  private exports = new Map<string, boolean>();
  private doubt: { isUnsure: (file: VFile) => boolean; seen: Map<string, Value[]> } | undefined;

  /** The same variables, where those of a file that make may not read are conditional. Nothing is copied yet. */
  doubting(isUnsure: (file: VFile) => boolean): Variables {
    const view = new Variables();
    view.asWritten = this;
    view.open = this.open;
    view.exportAll = this.exportAll;
    view.byName = this.byName;
    view.exports = this.exports;
    view.doubt = { isUnsure, seen: new Map() };
    return view;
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

  values(name: string): Value[] {
    const values = this.byName.get(name);
    if (!values) return placeholderValues(name);
    if (!this.doubt) return values;
    const { isUnsure, seen } = this.doubt;
    const changes = (value: Value): boolean => !value.conditional && isUnsure(value.file);
    if (!seen.has(name) && !values.some(changes)) return values;
    const found =
      seen.get(name) ?? values.map((value) => (changes(value) ? { ...value, conditional: true } : value));
    seen.set(name, found);
    return found;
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
        for (const value of this.values(name)) if (follows(value)) queue.push(value.text);
      }
    }
    return { names, computed };
  }

  /** The first assignment that `text` reaches and that passes the test. */
  find(text: string, test: (value: Value) => boolean): Value | undefined {
    return [...this.reach(text).names].flatMap((name) => this.values(name)).find(test);
  }

  /** Whether the expansion may hold a newline, counting what this file cannot show. */
  readonly mayBeMultiline = remembered((text) => {
    const { names, computed } = this.reach(text);
    const unseen = (name: string): boolean => this.open && !this.values(name).length && !isBuiltIn(name);
    return (
      computed ||
      [...names].some((name) => unseen(name) || this.values(name).some((value) => value.multiline))
    );
  });

  /** Whether it reaches a canned recipe with `@` or `+` on a later line. */
  readonly hasLaterPrefixes = remembered(
    (source) =>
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
        const [only, other] = type === 'variable' && depth > 0 ? this.values(name) : [];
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
