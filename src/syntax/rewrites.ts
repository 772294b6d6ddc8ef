import type { Position } from 'unist';
import { printLine } from './stringify.js';
import type { Root } from './tree.js';

/** A rule or a variable that does not come out as it was written. */
export interface Rewrite {
  /** Where it stands in the source. */
  position: Position;
  text: string;
}

export const rewritesIn = ({ children }: Root, source: string): Rewrite[] =>
  children.flatMap((node) => {
    const { position } = node;
    const text = printLine(node);
    return position && text !== source.slice(position.start.offset, position.end.offset)
      ? { position, text }
      : [];
  });
