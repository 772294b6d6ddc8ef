import type { Point } from 'unist';
import type { VFileMessage } from 'vfile-message';
import type { Explanation } from '../src/index.js';

type GoTo = (point: Point) => void;

/** Strings become text nodes, so nothing in a source is ever read as HTML. */
function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const result = Object.assign(document.createElement(tag), { className });
  result.append(...children);
  return result;
}

function row(onClick: () => void, head: (Node | string)[], detail: string): HTMLElement {
  const button = element('button', '', ...head, element('small', '', detail));
  button.addEventListener('click', onClick);
  return element('li', '', button);
}

export const messageRow = (
  { line = 1, column = 1, fatal, reason, ruleId, note }: VFileMessage,
  goTo: GoTo,
): HTMLElement => {
  const severity = fatal ? 'error' : 'warning';
  const head = [
    element('b', severity, `Line ${line}, ${severity}:`),
    ` ${reason} `,
    element('code', '', `[${ruleId ?? ''}]`),
  ];
  return row(() => goTo({ line, column }), head, note ?? '');
};

export const explanationRow = (
  { line, target, construct, strategy, reason }: Explanation,
  goTo: GoTo,
): HTMLElement => {
  const head = [element('b', '', `Line ${line}: `), element('code', 'make-pragma', construct)];
  if (target) head.push(element('span', '', ' on ', element('code', '', target)));
  return row(() => goTo({ line, column: 1 }), head, strategy === 'none' ? reason : `${strategy}: ${reason}`);
};

export function summary(messages: VFileMessage[]): string {
  const errors = messages.filter(({ fatal }) => fatal).length;
  const counted = (count: number, noun: string): string =>
    `${count || 'no'} ${noun}${count === 1 ? '' : 's'}`;
  return `${counted(errors, 'error')}, ${counted(messages.length - errors, 'warning')}`;
}
