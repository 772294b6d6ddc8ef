import type { Point } from 'unist';
import { lastWhile } from '../bisect.js';
import { parsePragma } from './parse-statement.js';
import { advance, lineStartsOf } from '../positions.js';

// The body of a `define` as a Makefile of its own, and the way from a place in that back to the source.

export interface BodyText {
  text: string;
  /** Pairs of offsets, in `text` and in the source, from which the two run alike. In order. */
  anchors: [number, number][];
}

export const asItIs = (text: string): BodyText => ({ text, anchors: [[0, 0]] });

/** What starts a canned recipe's lines: that of the first command under a pragma. It may be nothing. */
export function indentOf(body: string, recipePrefix: string): string {
  const lines = body.split('\n').filter((line) => line.trim());
  const isPragma = (line: string): boolean =>
    !!(parsePragma(line) ?? (line.startsWith(recipePrefix) && parsePragma(line.slice(1))));
  const first = lines.slice(Math.max(0, lines.findIndex(isPragma))).find((line) => !isPragma(line)) ?? '';
  return first.startsWith(recipePrefix) ? recipePrefix : (/^(?:\t| *)/.exec(first)?.[0] ?? '');
}

/** A canned recipe under a rule with no target. Every line of it is a command, however it is indented. */
export function asRecipe(body: string, indent: string): BodyText {
  const reading: BodyText = { text: ':\n', anchors: [[0, 0]] };
  let offset = 0;
  for (const line of body.split('\n').slice(0, -1)) {
    const skipped = line.startsWith(indent) ? indent.length : 0;
    if (line) reading.text += '\t';
    reading.anchors.push([reading.text.length, offset + skipped]);
    reading.text += `${line.slice(skipped)}\n`;
    offset += line.length + 1;
  }
  return reading;
}

/** Maps a point of a reading to its source, which starts at `origin`. */
export function pointMapper(
  { text, anchors }: BodyText,
  source: string,
  origin: Point,
): (point: Point) => Point {
  let starts: [number[], number[]] | undefined;
  return ({ line, column }) => {
    const [own, theirs] = (starts ??= [lineStartsOf(text), lineStartsOf(source)]);
    // The tab that a recipe line was given is nowhere in the source.
    const start = (own[line - 1] ?? text.length) + column - 1;
    const [from = 0, to = 0] = anchors[lastWhile(anchors, ([offset]) => offset <= start)] ?? [];
    const index = lastWhile(theirs, (offset) => offset <= to + start - from);
    const before = ' '.repeat(Math.max(0, to + start - from - (theirs[index] ?? 0)));
    return advance({ line: origin.line + index, column: index ? 1 : origin.column }, before);
  };
}
