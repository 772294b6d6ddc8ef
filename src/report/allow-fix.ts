import { lineOf } from '../syntax/positions.js';
import type { Root } from '../syntax/tree.js';
import { linesOf } from '../syntax/walk.js';
import type { Fix } from './report.js';

/**
 * Accepts a message on that line with `#@allow`. Inside a continued line, a here-document or a `define` the pragma
 * would become part of the text, so it goes above the whole of that.
 */
export function allowFix(tree: Root, ruleId: string, line: number): Fix {
  const holder = linesOf(tree)
    .filter((node) => node.type !== 'heredoc' && !(node.type === 'command' && node.inline))
    .findLast((node) => lineOf(node) <= line);
  const start = { line: holder?.position?.start.line ?? 1, column: 1 };
  const pragma = `#@allow ${ruleId}`;
  return { title: `Accept it with ${pragma}`, place: { start, end: start }, text: `${pragma}\n` };
}
