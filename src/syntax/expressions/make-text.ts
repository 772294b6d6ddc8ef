import { printAssignmentHead, printDefineHead, printLine, printRuleHead } from '../stringify.js';
import type { Line } from '../tree.js';
import { isDefinition } from '../walk.js';
import { callsIn } from './search.js';
import { Expression } from './tree.js';

/** The part of a node that make expands, from the node's start: no comment, and no recipe. */
export function makeText(node: Line): string {
  switch (node.type) {
    case 'blank':
    case 'comment':
    case 'pragma':
    case 'script':
      return '';
    case 'rule':
      return withoutEnd(printRuleHead(node), node.raws?.trailer);
    case 'assignment':
      return printAssignmentHead(node) + node.value;
    case 'define':
      return `${printDefineHead(node).replace(/#.*/, '')}\n${node.value}`;
    case 'command':
      return node.inline ? node.value : printLine(node);
    case 'conditional':
    case 'include':
    case 'directive':
      return withoutEnd(printLine(node), node.raws?.comment);
    default:
      return printLine(node);
  }
}

const withoutEnd = (text: string, end = ''): string => text.slice(0, text.length - end.length);

/** The commands that make itself runs as it expands a line: that of a `!=`, and of each `$(shell …)` at any depth. */
export function commandsRunBy(node: Line, text = makeText(node)): Expression[] {
  const commands = callsIn(text, 'shell').map(({ args }) => args[0]);
  const isRun = node.type === 'assignment' && node.operator === '!=';
  return isRun ? [new Expression(node.value, text.length - node.value.length), ...commands] : commands;
}

/** Rewrites the fields of a node that make expands. */
export function mapMakeText(node: Line, change: (text: string) => string): void {
  if (node.type === 'rule') {
    node.targets = change(node.targets);
    node.prerequisites = change(node.prerequisites);
  } else if (!['blank', 'comment', 'pragma', 'script'].includes(node.type) && 'value' in node) {
    node.value = change(node.value);
  }
}

/** Whether make leaves the value of this line unexpanded until the variable is used. */
export const isDeferred = (node: Line): node is Line & { name: string } =>
  isDefinition(node) && /^\??=$/.test(node.operator ?? '=');

/** Whether the operator alone has make expand the value at once. For `+=` that depends on the variable. */
export const isImmediate = ({ operator = '=' }: { operator?: string | undefined }): boolean =>
  /[:!]/.test(operator);
