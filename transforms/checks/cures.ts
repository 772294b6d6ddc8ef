// What many hints and quick fixes share.
import type { Fix } from '../../src/report/report.js';
import type { Span } from '../../src/syntax/references.js';
import type { LineContext, ScriptContext } from './check.js';

/** The quick fix that writes make text in place of a part of one line. */
export function replacement(
  { positionOf }: Pick<LineContext, 'positionOf'>,
  part: Span,
  text: string,
  title = `Write ${text.trim()}`,
): Fix[] | undefined {
  const place = positionOf(part);
  return place && [{ title, place, text }];
}

export const endOf = ({ end }: Span): Span => ({ start: end, end });

/** A hint that gives the plain fix and then `#@multiline`, and the quick fix for the pragma. */
export function orMultiline(
  plainFix: string,
  { isPlain, canned, rule, origin }: ScriptContext,
): [hint: string, fixes: Fix[]] {
  if (origin !== 'recipe') return [plainFix, []];
  const how = `put #@multiline ${canned ? 'on the first line of the define' : 'above the rule'}`;
  const start = isPlain || canned ? undefined : rule.position?.start;
  return [
    `${plainFix}; or ${isPlain ? 'run mkpp --init, and ' : ''}${how}`,
    start ? [{ title: 'Add #@multiline', place: { start, end: start }, text: '#@multiline\n' }] : [],
  ];
}
