import type { Node, Point, Position } from 'unist';
import type { Rule } from './tree.js';

type Positioned = Pick<Node, 'position'>;

export const lineOf = (node: Positioned | undefined): number => node?.position?.start.line ?? 0;

/** The point that lies `text` after `from`. */
export function advance(from: Point, text: string): Point {
  const lines = text.split('\n');
  const point: Point = {
    line: from.line + lines.length - 1,
    column: (lines.length > 1 ? 1 : from.column) + (lines.at(-1) ?? '').length,
  };
  if (from.offset !== undefined) point.offset = from.offset + text.length;
  return point;
}

/** The place of `text` in a node whose source has `before` ahead of it. */
export function within({ position }: Positioned, before: string, text: string): Position | undefined {
  if (!position) return undefined;
  const start = advance(position.start, before);
  return { start, end: advance(start, text) };
}

/** The whole of one line. */
export const wholeLine = (line: number, text: string): Position => ({
  start: { line, column: 1 },
  end: { line, column: text.length + 1 },
});

/** The place of a rule's targets. */
export const targetsOf = (rule: Rule): Positioned => ({
  position: within(rule, rule.raws?.indent ?? '', rule.targets),
});

/** The offset of each line. */
export const lineStartsOf = (text: string): number[] => [
  0,
  ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1),
];
