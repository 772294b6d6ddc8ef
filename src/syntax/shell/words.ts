import type { Cursor } from './cursor.js';
import type { List, OtherPart, Part, Quote, CommandSubstitution, Word } from './types.js';

/** Scans commands up to a `)`, or to the cursor's end. */
type ScanList = (cursor: Cursor, untilParenthesis: boolean) => List;

/** Runs of characters that are only text, under each kind of quoting. */
const ordinary: Record<Quote, RegExp> = {
  none: /[^ \t\n;&|<>()\\'"`$\0]+/y,
  single: /[^'`\0]+/y,
  double: /[^\\"`$\0]+/y,
};

const wholeWord = new RegExp(`${ordinary.none.source}(?=[ \\t\\n;]|$)`, 'y');

const bareParameter = /\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y;

const posixParameter = /\$\{#?(?:\w+|[@*#?$!-]|\0[^\0]*\0)(?:[}#%\0]|:?[-=?+])/y;

/** A word that is only text. */
export function literalWord(text: string, start = 0): Word {
  const end = start + text.length;
  const parts: Part[] = [{ type: 'literal', text, quote: 'none', start, end }];
  return { start, end, text, value: text, parts, references: [], substitutions: [] };
}

/** Most words have nothing in them to scan. */
export function plainWord(cursor: Cursor): Word | undefined {
  const start = cursor.at;
  const text = cursor.take(wholeWord);
  return text === undefined ? undefined : literalWord(text, start);
}

/** A word without its quotes and escapes. What the shell or make would expand stays as it is written. */
export const unquoted = ({ parts }: Word): string => parts.reduce((all, { text }) => all + text, '');

/** Scans one word: its quotes, expansions and make references. */
export class WordScanner {
  private readonly word: Word;
  /** How many `${…}` and the like are open. What stands inside one is no part of its own. */
  private depth = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly scanList: ScanList,
  ) {
    const { at } = cursor;
    this.word = {
      start: at,
      end: at,
      text: '',
      value: undefined,
      parts: [],
      references: [],
      substitutions: [],
    };
  }

  /** With `groups`, a `(` inside the word opens an array or an extended glob. */
  scan(groups: boolean): Word {
    const { cursor, word } = this;
    while (!cursor.done) {
      const character = cursor.peek();
      if ((character === '<' || character === '>') && cursor.peek(1) === '(') {
        cursor.needs('bash');
        this.substitution('none');
      } else if (character === '(' && groups && cursor.at > word.start && '=?*+@!'.includes(cursor.peek(-1)))
        this.group();
      else if (' \t\n;&|<>()'.includes(character)) break;
      else if (!this.run('none')) this.step('none');
    }
    return this.finish();
  }

  /** `(( … ))`, as one word. */
  arithmetic(): Word {
    this.cursor.needs('bash');
    this.other('arithmetic', this.brackets(1, 'double'), 'none');
    return this.finish();
  }

  /** A make reference as a word by itself, whatever follows it. */
  loneReference(): Word {
    this.reference('none');
    return this.finish();
  }

  private finish(): Word {
    const { cursor, word } = this;
    word.end = cursor.at;
    word.text = cursor.text.slice(word.start, word.end);
    if (word.parts.every(({ type }) => type === 'literal')) word.value = unquoted(word);
    return word;
  }

  /** What every part has, for the one that runs from `start` to the cursor. */
  private since(start: number, quote: Quote): Omit<Part, 'type'> {
    const { at: end, text } = this.cursor;
    return { start, end, quote, text: text.slice(start, end) };
  }

  private add(part: Part): void {
    if (!this.depth) this.word.parts.push(part);
  }

  private other(type: OtherPart['type'], start: number, quote: Quote): void {
    this.add({ type, ...this.since(start, quote) });
  }

  /** Steps over `width` characters, which stand for `text`. */
  private literal(text: string, quote: Quote, width = text.length): void {
    const start = this.cursor.at;
    const end = (this.cursor.at += width);
    const last = this.depth ? undefined : this.word.parts.at(-1);
    if (last?.type === 'literal' && last.quote === quote) [last.text, last.end] = [last.text + text, end];
    else this.add({ type: 'literal', text, quote, start, end });
  }

  private run(quote: Quote): boolean {
    const text = this.cursor.look(ordinary[quote]);
    if (text !== undefined) this.literal(text, quote);
    return text !== undefined;
  }

  /** Steps over one character, or over the construct that it starts. */
  private step(quote: Quote): void {
    const character = this.cursor.peek();
    if (character === '\0') this.reference(quote);
    else if (character === '\\') this.escape(quote);
    else if (character === '"') this.string('double');
    else if (character === "'" && quote === 'none') this.string('single');
    else if (character === '`') this.backticks(quote);
    else if (character === '$') this.dollar(quote);
    else this.literal(character, quote);
  }

  private escape(quote: Quote): void {
    const next = this.cursor.peek(1);
    if (next === '\0' || next === '') this.literal('\\', quote);
    else if (next === '\n') this.cursor.at += 2;
    else if (quote === 'none') this.literal(next, 'single', 2);
    else this.literal('$`"\\'.includes(next) ? next : `\\${next}`, quote, 2);
  }

  private dollar(quote: Quote): void {
    const { cursor } = this;
    const next = cursor.peek(1);
    if (next === "'" && quote === 'none') this.escapedString();
    else if (next === '(' && cursor.peek(2) === '(') {
      this.other('arithmetic', this.brackets(2, 'double'), quote);
      // Only bash takes `$((a) | b)` for a substitution.
      if (cursor.peek(-2) !== ')') cursor.needs('bash');
    } else if (next === '(') this.substitution(quote);
    else if (next === '{' || cursor.look(bareParameter)) this.parameter(quote);
    else {
      // bash and zsh read `$[1 + 2]` as one word.
      if (next === '[') cursor.needs('unknown');
      this.literal('$', quote);
    }
  }

  private parameter(quote: Quote): void {
    const { cursor } = this;
    const start = cursor.at;
    if (!cursor.skip(bareParameter)) {
      if (!cursor.look(posixParameter)) cursor.needs(cursor.look(/\$\{[#!]?[\w@*]/y) ? 'bash' : 'unknown');
      // In the pattern of `"${x%'"'}"`, single quotes quote again.
      this.brackets(2, cursor.look(/\$\{\w+[#%/]/y) ? 'none' : quote);
    }
    const part = this.since(start, quote);
    const name = /^\$(?:\{(?:[#!](?=\w))?)?(\w+|[^\0])/.exec(part.text)?.[1] ?? '';
    this.add({ type: 'parameter', ...part, name, isPlain: [`$${name}`, `\${${name}}`].includes(part.text) });
  }

  private group(): void {
    const isArray = this.cursor.peek(-1) === '=';
    // An extended glob is syntax only under an option.
    this.cursor.needs(isArray ? 'bash' : 'unknown');
    this.other(isArray ? 'array' : 'extended-glob', this.brackets(1, 'none'), 'none');
  }

  private reference(quote: Quote): void {
    const { cursor } = this;
    const start = cursor.at;
    const close = cursor.text.indexOf('\0', start + 1);
    cursor.at = close < 0 ? cursor.end : Math.min(close + 1, cursor.end);
    const source = cursor.text.slice(start + 1, cursor.at - 1);
    if (!source.startsWith('$')) {
      this.other('mark', start, quote);
      return;
    }
    const use = { type: 'reference' as const, ...this.since(start, quote), source, nested: this.depth > 0 };
    this.word.references.push(use);
    this.add(use);
  }

  private string(quote: 'single' | 'double'): void {
    const { cursor } = this;
    const start = cursor.at++;
    const closer = cursor.peek(-1);
    if (cursor.peek() === closer) this.literal('', quote);
    while (!cursor.done && cursor.peek() !== closer) {
      if (this.run(quote)) continue;
      if (quote === 'double' || cursor.peek() === '\0') this.step(quote);
      else this.literal(cursor.peek(), quote);
    }
    this.close('quote', start);
  }

  private escapedString(): void {
    const { cursor } = this;
    const start = cursor.at;
    cursor.needs('bash');
    cursor.at += 2;
    this.depth++;
    while (!cursor.done && cursor.peek() !== "'") {
      if (cursor.peek() === '\0') this.reference('single');
      else cursor.at += cursor.peek() === '\\' && cursor.peek(1) !== '\0' && cursor.peek(1) !== '' ? 2 : 1;
    }
    this.depth--;
    this.close('quote', start);
    this.other('escaped-string', start, 'single');
  }

  /** Steps over `${…}`, `$((…))` and the like, and returns their start. The opening is `width` characters long. */
  private brackets(width: number, quote: Quote): number {
    const { cursor } = this;
    const start = cursor.at;
    const isBrace = cursor.peek(width - 1) === '{';
    cursor.at += width;
    this.depth++;
    cursor.nested(() => {
      for (let open = 1; !cursor.done;) {
        const character = cursor.peek();
        if (character === (isBrace ? '}' : ')') && --open === 0) break;
        if (character === '(' && !isBrace) open++;
        const startsComment = character === '#' && !isBrace && ' \t\n'.includes(cursor.peek(-1));
        if (startsComment && quote === 'none') cursor.skipBlanks();
        else this.step(quote);
      }
    });
    this.depth--;
    this.close('substitution', start);
    return start;
  }

  private substitution(quote: Quote): void {
    const { cursor } = this;
    const start = cursor.at;
    const outer = cursor.waiting;
    cursor.at += 2;
    cursor.waiting = [];
    const list = this.commands(true);
    for (const heredoc of cursor.waiting) outer.push(heredoc);
    cursor.waiting = outer;
    this.closeSubstitution(start, quote, list);
  }

  private backticks(quote: Quote): void {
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
    const list = this.commands(false);
    cursor.backticks--;
    if (cursor.syntax.open?.kind !== 'too-deep') cursor.syntax.open = open;
    cursor.at = cursor.end;
    cursor.end = end;
    this.closeSubstitution(start, quote, list);
  }

  private commands(untilParenthesis: boolean): List {
    let list: List = [];
    this.cursor.nested(() => (list = this.scanList(this.cursor, untilParenthesis)));
    return list;
  }

  private closeSubstitution(start: number, quote: Quote, list: List): void {
    this.close('substitution', start);
    const part: CommandSubstitution = { type: 'substitution', ...this.since(start, quote), list };
    this.word.substitutions.push(part);
    this.add(part);
  }

  private close(kind: 'quote' | 'substitution', start: number): void {
    if (this.cursor.done) this.cursor.leaveOpen(kind, start);
    else this.cursor.at++;
  }
}
