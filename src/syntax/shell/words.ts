import type { Cursor } from './cursor.js';
import type { List, Quote, Word } from './types.js';

/** Scans commands up to a `)`, or to the cursor's end. */
type ScanList = (cursor: Cursor, untilParenthesis: boolean) => List;

const ordinary = /[^ \t\n;&|<>()\\'"`$\0]+/y;

const wholeWord = new RegExp(`${ordinary.source}(?=[ \\t\\n;]|$)`, 'y');

/** Most words have nothing in them to scan. */
export function plainWord(cursor: Cursor): Word | undefined {
  const start = cursor.at;
  return cursor.skip(wholeWord) ? { start, end: cursor.at, references: [], substitutions: [] } : undefined;
}

/** Scans one word: its quotes, expansions and make references. */
export class WordScanner {
  private readonly word: Word;

  constructor(
    private readonly cursor: Cursor,
    private readonly scanList: ScanList,
  ) {
    this.word = { start: cursor.at, end: cursor.at, references: [], substitutions: [] };
  }

  /** With `groups`, a `(` inside the word opens an array or an extended glob. */
  scan(groups: boolean): Word {
    const { cursor, word } = this;
    while (!cursor.done) {
      if (cursor.skip(ordinary)) continue;
      const character = cursor.peek();
      if ((character === '<' || character === '>') && cursor.peek(1) === '(') this.substitution();
      else if (character === '(' && groups && cursor.at > word.start && this.opensGroup())
        this.brackets(1, 'none');
      else if (' \t\n;&|<>()'.includes(character)) break;
      else this.part('none', false);
    }
    word.end = cursor.at;
    return word;
  }

  /** `(( … ))`, as one word. */
  arithmetic(): Word {
    this.brackets(1, 'double');
    this.word.end = this.cursor.at;
    return this.word;
  }

  private opensGroup(): boolean {
    return '=?*+@!'.includes(this.cursor.text.charAt(this.cursor.at - 1));
  }

  /** Steps over one character, or over the construct that it starts. */
  private part(quote: Quote, nested: boolean): void {
    const { cursor } = this;
    const character = cursor.peek();
    const next = cursor.peek(1);
    if (character === '\0') this.reference(quote, nested);
    else if (character === '\\') cursor.at += next === '\0' || next === '' ? 1 : 2;
    else if (character === '"') this.string('"', nested);
    else if (character === "'" && quote === 'none') this.string("'", nested);
    else if (character === '`') this.backticks();
    else if (character !== '$') cursor.at++;
    else if (next === '$') cursor.at += 2;
    else if (next === "'" && quote === 'none') this.escapedString();
    // In the pattern of `"${x%'"'}"`, single quotes quote again.
    else if (next === '{') this.brackets(2, cursor.look(/\$\{\w+[#%/]/y) ? 'none' : quote);
    else if (next === '(' && cursor.peek(2) === '(') this.brackets(2, 'double');
    else if (next === '(') this.substitution();
    else cursor.at++;
  }

  private reference(quote: Quote, nested: boolean): void {
    const { cursor } = this;
    const start = cursor.at;
    const close = cursor.text.indexOf('\0', start + 1);
    cursor.at = close < 0 ? cursor.end : Math.min(close + 1, cursor.end);
    const source = cursor.text.slice(start + 1, cursor.at - 1);
    if (source.startsWith('$')) this.word.references.push({ start, end: cursor.at, source, quote, nested });
  }

  private string(closer: '"' | "'", nested: boolean): void {
    const { cursor } = this;
    const start = cursor.at++;
    while (!cursor.done && cursor.peek() !== closer) {
      if (closer === '"') this.part('double', nested);
      else if (cursor.peek() === '\0') this.reference('single', nested);
      else cursor.at++;
    }
    this.close('quote', start);
  }

  private escapedString(): void {
    const { cursor } = this;
    const start = cursor.at;
    cursor.at += 2;
    while (!cursor.done && cursor.peek() !== "'") {
      if (cursor.peek() === '\0') this.reference('single', true);
      else cursor.at += cursor.peek() === '\\' && cursor.peek(1) !== '\0' && cursor.peek(1) !== '' ? 2 : 1;
    }
    this.close('quote', start);
  }

  /** `${…}`, `$((…))` and the like; the opening is `width` characters long and ends in the bracket. */
  private brackets(width: number, quote: Quote): void {
    const { cursor } = this;
    const start = cursor.at;
    const isBrace = cursor.peek(width - 1) === '{';
    cursor.at += width;
    cursor.nested(() => {
      for (let depth = 1; !cursor.done;) {
        const character = cursor.peek();
        if (character === (isBrace ? '}' : ')') && --depth === 0) break;
        if (character === '(' && !isBrace) depth++;
        const startsWord = ' \t\n'.includes(cursor.text.charAt(cursor.at - 1));
        if (character === '#' && startsWord && !isBrace && quote === 'none') cursor.skipBlanks();
        else this.part(quote, true);
      }
    });
    this.close('substitution', start);
  }

  private substitution(): void {
    const { cursor } = this;
    const start = cursor.at;
    const outer = cursor.waiting;
    cursor.at += 2;
    cursor.waiting = [];
    cursor.nested(() => this.word.substitutions.push(this.scanList(cursor, true)));
    for (const heredoc of cursor.waiting) outer.push(heredoc);
    cursor.waiting = outer;
    this.close('substitution', start);
  }

  private backticks(): void {
    const { cursor } = this;
    const { text, end } = cursor;
    const start = cursor.at++;
    let close = cursor.at;
    while (close < end && text[close] !== '`') {
      if (text[close] === '\0') close = Math.max(close, text.indexOf('\0', close + 1));
      close += text[close] === '\\' && text[close + 1] !== '\0' ? 2 : 1;
    }
    // The shell unescapes the text before it parses it, so what looks open in there may not be.
    const { open } = cursor.syntax;
    cursor.end = Math.min(close, end);
    cursor.backticks++;
    cursor.nested(() => this.word.substitutions.push(this.scanList(cursor, false)));
    cursor.backticks--;
    if (cursor.syntax.open?.kind !== 'too-deep') cursor.syntax.open = open;
    cursor.at = cursor.end;
    cursor.end = end;
    this.close('substitution', start);
  }

  private close(kind: 'quote' | 'substitution', start: number): void {
    if (this.cursor.done) this.cursor.leaveOpen(kind, start);
    else this.cursor.at++;
  }
}
