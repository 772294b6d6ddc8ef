import { joinContinuations } from './blanks.js';
import { referenceEnd, type Span } from './references.js';

/**
 * Marked text: text as the shell will see it, with each make reference left in place between two NULs:
 * `echo $$x $(V)` is "echo $x \0$(V)\0". NUL is free for this, because input that holds one is refused.
 */
export type Marked = string;

export const mark = (reference: string): Marked => `\0${reference}\0`;

export const hasReferences = (marked: Marked): boolean => marked.includes('\0');

export function mapMarked(
  marked: Marked,
  onText: (text: string) => string,
  onReference: (reference: string) => string,
): string {
  let result = '';
  let from = 0;
  for (let start = marked.indexOf('\0'); start >= 0; start = marked.indexOf('\0', from)) {
    const end = marked.indexOf('\0', start + 1);
    if (end < 0) break;
    result += onText(marked.slice(from, start)) + onReference(marked.slice(start + 1, end));
    from = end + 1;
  }
  return result + onText(marked.slice(from));
}

export const mapReferences = (marked: Marked, change: (reference: string) => string): Marked =>
  mapMarked(
    marked,
    (text) => text,
    (reference) => mark(change(reference)),
  );

export const referencesOf = (marked: Marked): string[] =>
  marked.split('\0').filter((part, index) => index % 2 && part.startsWith('$'));

/** The references in the text, or in one part of it, each with its place. */
export const referencesWithin = (
  marked: Marked,
  { start, end }: Span = { start: 0, end: marked.length },
): (Span & { source: string })[] =>
  [...marked.slice(start, end).matchAll(/\0([^\0]*)\0/g)]
    .map(({ index, 0: whole, 1: source = '' }) => ({
      start: start + index,
      end: start + index + whole.length,
      source,
    }))
    .filter(({ source }) => source.startsWith('$'));

/** The make text that it was read from. */
export const asWritten = (marked: Marked): string =>
  mapMarked(
    marked,
    (text) => text.replaceAll('$', '$$$$'),
    (reference) => reference,
  );

/** The text as its author would read it, for messages and labels. */
export const readable = (marked: Marked): string => marked.replaceAll('\0', '');

// Written short, these two would end the argument of a function that they are passed to.
const longForms: Record<string, string> = { '$,': '$(,)', '$)': '${)}' };

export interface Marking {
  marked: Marked;
  /** Where the first reference that is never closed starts; from there on, everything is text. */
  unclosed?: number;
}

/** Reads make text. A reference must close on its own logical line, unless `spanLines` is set. */
export function readMarked(source: string, spanLines = false): Marking {
  let marked = '';
  let from = 0;
  for (let start = source.indexOf('$'); start >= 0; start = source.indexOf('$', from)) {
    marked += source.slice(from, start);
    const next = source[start + 1];
    if (next === '$' || next === '\n' || next === undefined) {
      marked += '$';
      from = start + (next === '$' ? 2 : 1);
      continue;
    }
    from = referenceEnd(source, start);
    let reference = from < 0 ? '' : source.slice(start, from);
    if (reference.includes('\n')) reference = joinContinuations(reference);
    if (from < 0 || (!spanLines && reference.includes('\n'))) {
      return { marked: marked + source.slice(start), unclosed: start };
    }
    marked += mark(longForms[reference] ?? reference);
  }
  return { marked: marked + source.slice(from) };
}

export const toMarked = (source: string): Marked => readMarked(source).marked;

/**
 * The shell's own `$(…)` and `${…}`, as make sees them: it cannot tell them from references. One that is never closed
 * ends at Infinity.
 */
export function bracketedSpans(text: Marked): Span[] {
  const spans: Span[] = [];
  const opening = /\$[({]/g;
  for (let match; (match = opening.exec(text));) {
    const end = referenceEnd(text, match.index);
    spans.push({ start: match.index, end: end < 0 ? Infinity : end });
    opening.lastIndex = end < 0 ? text.length : end;
  }
  return spans;
}

export const leavesBracketOpen = (text: Marked): boolean => bracketedSpans(text).at(-1)?.end === Infinity;
