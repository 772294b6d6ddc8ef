import type { Position } from 'unist';

/** Whether a backslash escapes the line end at `end`. */
export function isContinued(text: string, end = text.length): boolean {
  let index = end;
  while (text.charCodeAt(index - 1) === 92) index--;
  return (end - index) % 2 === 1;
}

/** A cursor over the lines of a Makefile. */
export class Lines {
  offset = 0;
  line = 1;
  /** An index that the search for a here-document's delimiter keeps. */
  lastLines?: Map<string, number>;
  /** Where the last line that was read starts and ends. */
  private lastStart = 0;
  private lastEnd = 0;

  constructor(readonly text: string) {}

  get done(): boolean {
    return this.offset >= this.text.length;
  }

  physical(): string {
    this.skip();
    return this.text.slice(this.lastStart, this.lastEnd);
  }

  /** A line with the lines that continue it. */
  logical(): string {
    const start = this.offset;
    do this.skip();
    while (!this.done && isContinued(this.text, this.lastEnd));
    return this.text.slice(start, this.lastEnd);
  }

  /** From the given line start to the end of the last line that was read. */
  since(offset: number, line: number): Position {
    return {
      start: { line, column: 1, offset },
      end: { line: this.line - 1, column: this.lastEnd - this.lastStart + 1, offset: this.lastEnd },
    };
  }

  /** A second cursor at the same place, for looking ahead. */
  fork(): Lines {
    const copy = new Lines(this.text);
    copy.offset = this.offset;
    copy.line = this.line;
    return copy;
  }

  /** Moves past one physical line. */
  private skip(): void {
    const newline = this.text.indexOf('\n', this.offset);
    this.lastStart = this.offset;
    this.lastEnd = newline < 0 ? this.text.length : newline;
    this.offset = this.lastEnd + 1;
    this.line++;
  }
}

/** The first index from `from` on that is neither a blank nor a line continuation. */
export function skipSpace(text: string, from: number): number {
  for (let index = from; ; index++) {
    const code = text.charCodeAt(index);
    if (code === 92 && text.charCodeAt(index + 1) === 10) index++;
    else if (code !== 32 && code !== 9) return index;
  }
}

/** `end`, moved back over blanks and line continuations, but not before `floor`. */
export function skipSpaceBack(text: string, end: number, floor: number): number {
  let index = end;
  while (index > floor) {
    const code = text.charCodeAt(index - 1);
    if (code === 10 && index - 2 >= floor) index -= 2;
    else if (code === 32 || code === 9) index--;
    else break;
  }
  return index;
}
