import { isContinued } from '../parser/lines.js';
import type { HereDocument, ShellSyntax } from './types.js';

/** Deeper shell syntax than this is refused, which keeps the recursive scanner off the stack's limit. */
export const maxShellDepth = 200;

/** The scanner's place in the text, and what it has noted on the way. */
export class Cursor {
  at = 0;
  /** The end of the text, or of the backticks being scanned. */
  end: number;
  /** Just after the last newline that ended a command. */
  lineStart = 0;
  depth = 0;
  backticks = 0;
  readonly syntax: ShellSyntax = { list: [], heredocs: [], comments: [], prefixes: [], grammar: 'posix' };
  /** Here-documents whose bodies start after the next newline. */
  waiting: HereDocument[] = [];

  constructor(
    readonly text: string,
    readonly allowPrefixes: boolean,
  ) {
    this.end = text.length;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  peek(ahead = 0): string {
    return this.at + ahead < this.end ? this.text.charAt(this.at + ahead) : '';
  }

  /** What a sticky pattern matches here, without moving. */
  look(pattern: RegExp): string | undefined {
    return this.sees(pattern) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    if (found !== undefined) this.at = pattern.lastIndex;
    return found;
  }

  /** `take`, for when the text is not needed. */
  skip(pattern: RegExp): boolean {
    const found = this.sees(pattern);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) && pattern.lastIndex <= this.end;
  }

  needs(grammar: 'bash' | 'unknown'): void {
    if (this.syntax.grammar !== 'unknown') this.syntax.grammar = grammar;
  }

  leaveOpen(kind: NonNullable<ShellSyntax['open']>['kind'], at: number): void {
    const { open } = this.syntax;
    if (!open || (open.kind === 'command' && kind !== 'command')) this.syntax.open = { kind, at };
  }

  /** Runs `scan` one level down, or gives up on the text. */
  nested(scan: () => void): void {
    if (this.depth >= maxShellDepth) {
      this.syntax.open = { kind: 'too-deep', at: this.at };
      this.at = this.end;
      return;
    }
    this.depth++;
    scan();
    this.depth--;
  }

  /** Steps over blanks, continuations and a comment, but not over a newline. */
  skipBlanks(): void {
    const { text, end } = this;
    let code = 0;
    for (; this.at < end; this.at++) {
      code = text.charCodeAt(this.at);
      if (code === 92 && this.peek(1) === '\n') this.at++;
      else if (code !== 32 && code !== 9) break;
    }
    if (code !== 35) return;
    const start = this.at;
    this.at = this.lineEnd();
    this.syntax.comments.push({ start, end: this.at });
  }

  /** Steps over blanks and newlines, and the here-documents that those bring. */
  skipLines(): void {
    for (this.skipBlanks(); this.peek() === '\n'; this.skipBlanks()) {
      this.at++;
      if (this.waiting.length) for (const heredoc of this.waiting.splice(0)) this.readBody(heredoc);
      this.lineStart = this.at;
    }
  }

  private lineEnd(): number {
    const newline = this.text.indexOf('\n', this.at);
    return newline < 0 ? this.end : Math.min(newline, this.end);
  }

  private readBody(heredoc: HereDocument): void {
    const body = (heredoc.body = { start: this.at, end: this.end });
    for (let continued = false; !this.done;) {
      const start = this.at;
      const end = this.lineEnd();
      const line = this.text.slice(start, end);
      this.at = Math.min(end + 1, this.end);
      if (!continued && (heredoc.stripTabs ? line.replace(/^\t+/, '') : line) === heredoc.delimiter) {
        body.end = start;
        heredoc.end = end;
        return;
      }
      continued = !heredoc.quoted && isContinued(line);
    }
  }
}
