import type { Point } from 'unist';
import { referenceEnd } from '../../syntax/references.js';
import type { Script } from '../types.js';
import { lineStartsOf } from '../../syntax/positions.js';

/** A source, and where each of its lines starts. */
export interface IndexedText {
  text: string;
  lineStarts: number[];
}

export const withLineStarts = (text: string): IndexedText => ({ text, lineStarts: lineStartsOf(text) });

function runOfDollars(text: string, start: number): number {
  let end = start;
  while (text[end] === '$') end++;
  return end - start;
}

/**
 * The point in the source of each offset in a script's text; none for text that mkpp added. Counting columns
 * would not do: `$$` is one character except under `raw`, and make joins the lines inside a reference.
 */
export function align({ value, origins }: Script, { text, lineStarts }: IndexedText): (Point | undefined)[] {
  const points = new Array<Point | undefined>(value.length + 1);
  origins.forEach((origin, index) => {
    const end = (origins[index + 1]?.offset ?? value.length + 1) - 1;
    let { line } = origin;
    let at = (lineStarts[line - 1] ?? 0) + origin.column - 1;
    const here = (): Point => {
      while (at >= (lineStarts[line] ?? Infinity)) line++;
      return { line, column: at - (lineStarts[line - 1] ?? 0) + 1 };
    };
    /** Blanks and a recipe prefix may have been taken off. */
    const isDropped = (): boolean =>
      text[at] === ' ' || text[at] === '\t' || text[at] === text[at - here().column + 1];

    for (let offset = origin.offset; offset < end;) {
      const wanted = value[offset] === '\0' ? '$' : value[offset];
      while (at < text.length && text[at] !== wanted && text[at] !== '\n' && isDropped()) at++;
      points[offset] = here();
      if (text[at] !== wanted) return;
      if (value[offset] === '\0') {
        offset = value.indexOf('\0', offset + 1) + 1 || end;
        at = Math.max(referenceEnd(text, at), at + 1);
      } else if (wanted === '$') {
        const count = runOfDollars(value, offset);
        const width = runOfDollars(text, at) >= 2 * count ? 2 : 1;
        for (const last = offset + count; offset < last; at += width) points[offset++] = here();
      } else [offset, at] = [offset + 1, at + 1];
    }
    points[end] = here();
  });
  return points;
}
