import type { VFileMessage } from 'vfile-message';
import { severityOf } from '../report/report.js';
import type { Explanation } from '../report/state.js';
import type { Paint } from './colour.js';

const excerptWidth = 160;

/** Control characters in the input must not reach a terminal. */
export const printable = (text: string): string =>
  text.replace(/[\0-\x08\x0a-\x1f\x7f-\x9f]|\p{Cs}/gu, '\ufffd');

function endPoint({ place }: VFileMessage): { line: number; column: number } | undefined {
  return place && 'end' in place ? place.end : undefined;
}

/** The source line and the marks below it. A long line is cut to the part around the place. */
function excerpt(message: VFileMessage, text: string): [line: string, marks: string] {
  const start = Math.min((message.column ?? 1) - 1, text.length);
  const last = endPoint(message);
  const end = last && last.line === message.line ? last.column - 1 : text.length;
  const from = start > excerptWidth - 40 ? start - 40 : 0;
  const to = from + excerptWidth;
  const [before, after] = [from ? '…' : '', to < text.length ? '…' : ''];
  // A tab stays a tab, so that the marks line up at any tab width.
  const padding = (before + text.slice(from, start)).replace(/[^\t]/gu, ' ');
  const marks = '^'.repeat(Math.max(1, Math.min(end, to, text.length) - start));
  return [before + printable(text.slice(from, to)) + after, padding + marks];
}

export function renderMessage(message: VFileMessage, name: string, lines: string[], paint: Paint): string {
  const severity = severityOf(message);
  const colour = ({ error: 'red', warning: 'yellow', note: 'cyan' } as const)[severity];
  const place = paint('bold', `${name}:${message.line ?? 1}:${message.column ?? 1}:`);
  const rows = [
    `${place} ${paint(colour, `${severity}:`)} ${printable(message.reason)} [${message.ruleId ?? ''}]`,
  ];
  const text = lines[(message.line ?? 0) - 1];
  if (text !== undefined) {
    const [line, marks] = excerpt(message, text);
    const number = String(message.line);
    rows.push(`  ${number} | ${line}`, `  ${' '.repeat(number.length)} | ${paint(colour, marks)}`);
  }
  if (message.note) rows.push(`  ${paint('cyan', 'hint:')} ${printable(message.note)}`);
  return `${rows.join('\n')}\n`;
}

export function renderDiff(diff: string, paint: Paint): string {
  return diff.replace(/^[-+@].*/gm, (line) =>
    paint(line.startsWith('@') ? 'cyan' : line.startsWith('+') ? 'green' : 'red', line),
  );
}

export function renderExplanations(explanations: Explanation[]): string {
  const rows = [
    ['line', 'target', 'construct', 'strategy', 'reason'],
    ...explanations.map((row) => [
      String(row.line),
      printable(row.target) || '-',
      row.construct,
      row.strategy,
      row.reason,
    ]),
  ];
  const widths = [0, 1, 2, 3].map((column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  return rows
    .map((row) => `${row.map((cell, column) => cell.padEnd(Math.min(widths[column] ?? 0, 30))).join('  ')}\n`)
    .join('');
}

export const messageAsJson = (message: VFileMessage, file: string) => ({
  file,
  line: message.line ?? 1,
  column: message.column ?? 1,
  endLine: endPoint(message)?.line ?? message.line ?? 1,
  endColumn: endPoint(message)?.column ?? message.column ?? 1,
  severity: severityOf(message),
  ruleId: message.ruleId,
  message: message.reason,
  hint: message.note,
});
