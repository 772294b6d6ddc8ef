import type { Point } from 'unist';
import type { VFileMessage } from 'vfile-message';
import type { Explanation, Fix } from '../src/index.js';
import { severityOf, type Finding } from './findings.js';

export const maxRows = 200;

export interface Actions {
  goTo: (point: Point) => void;
  fix: (fix: Fix) => void;
}

/** Strings become text nodes, so nothing in a source is ever read as HTML. */
function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const result = Object.assign(document.createElement(tag), { className });
  result.append(...children);
  return result;
}

function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  const result = element('button', className, ...children);
  result.addEventListener('click', onClick);
  return result;
}

export function findingRow(finding: Finding, actions: Actions): HTMLElement {
  const { severity, place, reason, hint, ruleId, fixes } = finding;
  const message = button(
    'row',
    () => actions.goTo(place.start),
    element('b', severity, `Line ${place.start.line}, ${severity}:`),
    ` ${reason} `,
    element('code', '', `[${ruleId}]`),
    element('small', '', hint),
  );
  return element('li', '', message, ...fixes.map((fix) => button('fix', () => actions.fix(fix), fix.title)));
}

export function explanationRow(explanation: Explanation, actions: Actions): HTMLElement {
  const { line, target, construct, strategy, reason } = explanation;
  const head = [element('b', '', `Line ${line}: `), element('code', 'make-pragma', construct)];
  if (target) head.push(element('span', '', ' on ', element('code', '', target)));
  const detail = element('small', '', strategy === 'none' ? reason : `${strategy}: ${reason}`);
  return element(
    'li',
    '',
    button('row', () => actions.goTo({ line, column: 1 }), ...head, detail),
  );
}

/** `total` counts the rows that were left out too. */
export function showRows(list: HTMLElement, rows: HTMLElement[], total: number): void {
  const cut = element('li', 'cut', `Only the first ${rows.length} of ${total} are shown.`);
  list.replaceChildren(...rows, ...(total > rows.length ? [cut] : []));
}

export function summary(messages: VFileMessage[]): string {
  const counted = (severity: Finding['severity']): string => {
    const count = messages.filter((message) => severityOf(message) === severity).length;
    return `${count || 'no'} ${severity}${count === 1 ? '' : 's'}`;
  };
  const hasNotes = messages.some((message) => severityOf(message) === 'note');
  return [counted('error'), counted('warning'), ...(hasNotes ? [counted('note')] : [])].join(', ');
}
