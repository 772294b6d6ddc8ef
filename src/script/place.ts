import type { Site } from '../report/report.js';
import { lastWhile } from '../syntax/bisect.js';
import type { Span } from '../syntax/references.js';
import { asWritten } from '../syntax/marked.js';
import { pragmaOn } from '../syntax/parser/pragma-arguments.js';
import type { Pragma, Rule } from '../syntax/tree.js';
import type { Origin, Script } from './types.js';

const originAt = ({ origins }: Script, offset: number): Origin | undefined =>
  origins[lastWhile(origins, (origin) => origin.offset <= offset)];

/** The pragmas above the command that holds this offset. */
export const pragmasAt = (script: Script, offset: number): Pragma[] | undefined =>
  (script.kind === 'line' ? script.origins[0] : originAt(script, offset))?.pragmas;

/** The `#@heredoc` that governs the command at this offset: its own, or else its rule's. */
export const heredocPragmaAt = (script: Script, offset: number, rule: Rule): Pragma | undefined =>
  pragmasAt(script, offset)?.find(({ name }) => name === 'heredoc') ?? pragmaOn(rule, 'heredoc');

/** Where a part of a script stands in the source, up to the end of its first line. */
export function placeOf(script: Script, { start, end }: Span): Site {
  const origin = originAt(script, start);
  if (!origin) return script;
  const before = script.value.slice(origin.offset, start).split('\n');
  const line = origin.line + before.length - 1;
  const column =
    (before.length > 1 ? script.prefix.length + 1 : origin.column) + asWritten(before.at(-1) ?? '').length;
  const width = asWritten(script.value.slice(start, end).split('\n')[0] ?? '').length;
  return { position: { start: { line, column }, end: { line, column: column + width } } };
}
