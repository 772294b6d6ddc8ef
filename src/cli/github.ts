// Workflow commands, from which GitHub makes annotations in a pull request.
import type { VFileMessage } from 'vfile-message';
import { pathBelow } from './disk/paths.js';
import { checkoutOf } from './ownership/git.js';
import { messageAsJson, printable } from './report.js';

/** GitHub knows a file by its path from the top of the checkout, wherever the step runs. */
function pathInCheckout(path: string): string {
  const top = checkoutOf('.') ?? process.env.GITHUB_WORKSPACE;
  return (top && path !== '<stdin>' && pathBelow(top, path)) || path;
}

function annotation(
  level: string,
  file: string,
  properties: Record<string, string | number>,
  lines: string[],
): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const pairs = Object.entries<string | number>({ file: pathInCheckout(file), ...properties }).map(
    ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${pairs.join()}::${escape(lines.map(printable).join('\n'), /[%\r\n]/g)}\n`;
}

export function annotateMessage(message: VFileMessage, name: string): string {
  const { line, column, endLine, endColumn, severity, ruleId = '', hint } = messageAsJson(message, name);
  const columns = line === endLine ? { col: column, endColumn } : undefined;
  return annotation(
    severity === 'note' ? 'notice' : severity,
    name,
    { line, endLine, ...columns, title: `mkpp: ${ruleId}` },
    [message.reason, ...(hint ? [`hint: ${hint}`] : [])],
  );
}

/** It stands at the first line that differs. */
export function annotateStale(path: string, diff: string, problem: string): string {
  const [, start = '1', context = ''] = /^@@ -(\d+).*\n((?: [^\n]*\n)*)/m.exec(diff) ?? [];
  const line = Math.max(1, Number(start)) + context.split('\n').length - 1;
  return annotation('error', path, { line, title: 'mkpp: stale' }, [problem]);
}
