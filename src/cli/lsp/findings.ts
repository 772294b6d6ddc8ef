import type { Point, Position } from 'unist';
import type { VFileMessage } from 'vfile-message';
import { DiagnosticSeverity, type Diagnostic, type Range, type TextEdit } from 'vscode-languageserver';

/** A message in the protocol's terms. */
export interface Finding {
  diagnostic: Diagnostic;
  fixes: { title: string; edit: TextEdit }[];
  allowable: boolean;
}

/** Both sides count columns in UTF-16 units, with a tab as one; mkpp counts from 1, and the protocol from 0. */
export function rangeOf(place: Point | Position = { line: 1, column: 1 }): Range {
  const { start, end } = 'start' in place ? place : { start: place, end: place };
  const from0 = ({ line, column }: Point) => ({ line: line - 1, character: column - 1 });
  return { start: from0(start), end: from0(end) };
}

export const findingOf = ({
  place,
  fatal,
  reason,
  note,
  ruleId,
  source,
  url,
  fixes = [],
  allowable = false,
}: VFileMessage): Finding => ({
  diagnostic: {
    range: rangeOf(place),
    severity: fatal ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    message: note ? `${reason}\nhint: ${note}` : reason,
    code: ruleId,
    source,
    ...(url && { codeDescription: { href: url } }),
  },
  fixes: fixes.map((fix) => ({ title: fix.title, edit: { range: rangeOf(fix.place), newText: fix.text } })),
  allowable,
});
