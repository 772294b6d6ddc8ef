import { countWhile } from '../syntax/bisect.js';
import type { Span } from '../syntax/references.js';
import type { Marked } from '../syntax/marked.js';
import type { Edit } from './types.js';

export const insertAt = (offset: number, text: Marked): Edit => ({ start: offset, end: offset, text });

export const replacing = ({ start, end }: Span, text: Marked): Edit => ({ start, end, text });

/** An insertion at either edge of a span is beside it, not inside. */
export const isInside = (edit: Span, span: Span): boolean =>
  edit.start >= span.start && edit.end <= span.end && edit.start < span.end && edit.end > span.start;

function apply(text: Marked, span: Span, edits: Edit[]): Marked {
  let result = '';
  let from = span.start;
  // Insertions come first at an offset, then the widest replacement, which swallows those inside it.
  const width = ({ start, end }: Span): number => (start === end ? Number.MAX_SAFE_INTEGER : end - start);
  for (const edit of edits.toSorted((a, b) => a.start - b.start || width(b) - width(a))) {
    if (edit.start < from) continue;
    result += text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from, span.end);
}

/** The text with its edits made. */
export const edited = (text: Marked, edits: Edit[]): Marked =>
  apply(text, { start: 0, end: text.length }, edits);

/** One part of the text, with the edits inside it made. */
export const editedPart = (text: Marked, edits: Edit[], span: Span): Marked =>
  apply(
    text,
    span,
    edits.filter((edit) => isInside(edit, span)),
  );

/** A look-up of the edits inside a span, for a script that has thousands of both. */
export function editsWithin(edits: Edit[]): (span: Span) => Edit[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  const firstFrom = (offset: number): number => countWhile(sorted, ({ start }) => start < offset);
  return ({ start, end }) => sorted.slice(firstFrom(start), firstFrom(end));
}
