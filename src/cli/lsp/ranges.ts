import type { Point, Position } from 'unist';
import type { Position as EditorPosition, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decode } from '../../index.js';
import { countWhile } from '../../syntax/bisect.js';

/**
 * Turns mkpp's places in one text into an editor's, and back. Both count columns in UTF-16 units. For an editor every
 * CR ends a line; for make, and so for mkpp, a lone one is text unless the file has no LF.
 */
export class Ranges {
  private readonly document: TextDocument;
  /** The offset of each of mkpp's lines. */
  private readonly starts: number[];

  constructor(source: string | Uint8Array) {
    const text = typeof source === 'string' ? source : decode(source);
    this.document = TextDocument.create('', '', 0, text);
    const ends = text.matchAll(text.includes('\n') ? /\n/g : /\r/g);
    this.starts = [text.search(/[^\ufeff]|$/), ...Array.from(ends, ({ index }) => index + 1)];
  }

  of(place: Point | Position = { line: 1, column: 1 }): Range {
    const { start, end } = 'start' in place ? place : { start: place, end: place };
    const positionOf = ({ line, column }: Point): EditorPosition =>
      this.document.positionAt((this.starts[line - 1] ?? Infinity) + column - 1);
    return { start: positionOf(start), end: positionOf(end) };
  }

  /** mkpp's line, which counts from 1. */
  lineAt(position: EditorPosition): number {
    const offset = this.document.offsetAt(position);
    return Math.max(
      1,
      countWhile(this.starts, (start) => start <= offset),
    );
  }
}
