import { assignmentOpener } from '../syntax/parse-heredoc.js';
import { pragmaArguments, pragmaOn } from '../syntax/pragma-arguments.js';
import { parseCall, plainName } from '../syntax/references.js';
import { firstStageOf } from '../syntax/stages.js';
import { trim } from '../syntax/template.js';
import type { Assignment, Define, Pragma, Statement } from '../syntax/tree.js';
import { perProject } from './facts.js';

/** A `#@multiline define`, or a `NAME = <<END` under `#@heredoc`. */
export interface TextDefinition {
  node: Assignment | Define;
  pragma: Pragma;
  lines: string[];
  raw: boolean;
}

/** The text that a statement defines under its pragma. `next` is the statement after it. */
export function textDefinedBy(node: Statement, next: Statement | undefined): TextDefinition | undefined {
  if (node.type !== 'define' && node.type !== 'assignment') return undefined;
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

/** The project's text variables, each with its definitions. Ask before the pragma plugins rewrite those. */
export const textVariablesOf = perProject(({ trees }) => {
  const variables = new Map<string, TextDefinition[]>();
  for (const { children } of trees) {
    children.forEach((node, index) => {
      const text = 'pragmas' in node && node.pragmas ? textDefinedBy(node, children[index + 1]) : undefined;
      if (text && !variables.get(text.node.name)?.push(text)) variables.set(text.node.name, [text]);
    });
  }
  return variables;
});

/** The variable whose whole text a reference gives: `$(NAME)` or `$(call NAME,…)`, of either stage. */
export function nameGivenBy(reference: string): string {
  const call = parseCall(reference);
  const name = call?.name === 'call' ? trim(call.args[0] ?? '') : (plainName(reference) ?? '');
  const earlier = firstStageOf(name);
  return earlier === undefined ? name : nameGivenBy(earlier);
}
