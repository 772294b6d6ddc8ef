import { asCall, plainName, variableOf } from '../../syntax/expressions/search.js';
import { addTo } from '../../syntax/maps.js';
import { assignmentOpener } from '../../syntax/parser/parse-heredoc.js';
import { pragmaArguments, pragmaOn } from '../../syntax/parser/pragma-arguments.js';
import { parse } from '../../syntax/parser/parse.js';
import { firstStageOf, unstage } from '../../syntax/expressions/stages.js';
import type { Assignment, Define, Pragma, Statement } from '../../syntax/tree.js';
import { perProject } from '../source-facts.js';
import { namesMatching } from './given-whole.js';
import type { Variables } from './variables.js';
import { isDefinition } from '../../syntax/walk.js';

/** A `#@multiline define`, or a `NAME = <<END` under `#@heredoc`. */
export interface TextDefinition {
  node: Assignment | Define;
  pragma: Pragma;
  lines: string[];
  raw: boolean;
}

/** The text that a statement defines under its pragma. `next` is the statement after it. */
export function textDefinedBy(node: Statement, next: Statement | undefined): TextDefinition | undefined {
  if (!isDefinition(node)) return undefined;
  const pragma =
    (node.type === 'define' ? pragmaOn(node, 'multiline') : undefined) ?? pragmaOn(node, 'heredoc');
  if (!pragma) return undefined;
  const { raw } = pragmaArguments(pragma);
  if (node.type === 'define') return { node, pragma, raw, lines: node.value.split('\n').slice(0, -1) };
  if (next?.type !== 'heredoc') return undefined;
  const lines = next.fault ? [] : next.lines.slice(0, -1);
  const strips = assignmentOpener(node.value)?.stripTabs;
  return { node, pragma, raw, lines: strips ? lines.map((line) => line.replace(/^\t+/, '')) : lines };
}

/** The text variables among some statements, and in the templates among them. */
function textsIn(children: Statement[]): TextDefinition[] {
  return children.flatMap((node, index) => {
    const text = textDefinedBy(node, children[index + 1]);
    if (text || node.type !== 'define' || !node.value.includes('#@')) return text ?? [];
    return textsIn(parse(unstage(node.value).text).children);
  });
}

/** A project's text variables, each with its definitions. */
export class TextVariables {
  private readonly byName = new Map<string, TextDefinition[]>();
  /** The names that a template computes, such as `$(1)_HELP`. */
  private readonly computed: string[];

  constructor(
    texts: TextDefinition[],
    private readonly variables: Variables,
  ) {
    for (const text of texts) addTo(this.byName, text.node.name, text);
    this.computed = [...this.byName.keys()].filter((name) => name.includes('$'));
  }

  get size(): number {
    return this.byName.size;
  }

  names(): string[] {
    return [...this.byName.keys()];
  }

  get(name: string): TextDefinition[] | undefined {
    const isLike = (pattern: string): boolean => namesMatching(pattern, () => [name]).length > 0;
    const key = this.byName.has(name) || this.variables.has(name) ? name : this.computed.find(isLike);
    return key === undefined ? undefined : this.byName.get(key);
  }

  /** The definition that this very line is. */
  definedBy(node: Assignment | Define): TextDefinition | undefined {
    return this.get(node.name)?.find((text) => text.node === node);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

/** Ask before the pragma plugins rewrite the definitions. */
export const textVariablesOf = perProject(
  ({ trees, variables }) =>
    new TextVariables(
      trees.flatMap(({ children }) => textsIn(children)),
      variables,
    ),
);

/** The variable whose whole text a reference gives: `$(NAME)` or `$(call NAME,…)`, of either stage. */
export function nameGivenBy(reference: string): string {
  const call = asCall(reference, 'call');
  const name = (call ? variableOf(call) : plainName(reference)) ?? '';
  const earlier = firstStageOf(name);
  return earlier === undefined ? name : nameGivenBy(earlier);
}
