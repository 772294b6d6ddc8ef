import { quoteInside, outsideQuotes } from '../script/quote.js';
import { leavesBracketOpen, mapMarked, mark, type Marked } from '../syntax/marked.js';
import { isPosix, type Target } from '../versions.js';

// From marked text to make source, and from text to the inside of shell quotes.

/** Doubles each `$`. Even `$$(MAKE)` would have make run the line under `-n`, so that is broken up. */
function escapeDollars(text: string): string {
  if (!text.includes('$')) return text;
  const doubled = text.replaceAll('$', '$$$$');
  return text.includes('MAKE') ? doubled.replace(/\$(?=\(MAKE\)|\{MAKE\})/g, '$$$$(mkpp.EMPTY)') : doubled;
}

/** The same value, under a name that does not have make run the line under `-n`. */
export const hideMake = (source: string): string =>
  source.includes('MAKE')
    ? source.replace(/\$(?:\$(?=(\(MAKE\)|\{MAKE\})?)|\(MAKE\)|\{MAKE\})/g, (found, make) =>
        found === '$$' ? (make ? '$$$(mkpp.EMPTY)' : found) : '$(mkpp.MAKE)',
      )
    : source;

export const toSource = (marked: Marked): string =>
  mapMarked(marked, escapeDollars, (reference) => reference);

/** Inside a call, make puts a space for each backslash-newline, but not for one that a variable gives. */
export const keepNewlines = (marked: Marked): Marked =>
  mapMarked(marked, (text) => text.replaceAll('\n', mark('$(mkpp.NL)')), mark);

/** make counts round brackets to find the end of a call. Each lone one gets a partner that expands to nothing. */
export function balanced(source: string): string {
  let [depth, lowest] = [0, 0];
  for (const [bracket] of source.matchAll(/[()]/g))
    lowest = Math.min(lowest, (depth += bracket === '(' ? 1 : -1));
  const partners = (brackets: string): string => brackets && `\${if ,${brackets}}`;
  return partners('('.repeat(-lowest)) + source + partners(')'.repeat(depth - lowest));
}

/** Whether make would end an argument inside this text. configure may fill an `@NAME@` with a comma. */
function splits(source: string): boolean {
  let depth = 0;
  for (const [found] of source.matchAll(/[(),]|@\w+@/g)) {
    if (found === '(' || found === ')') depth += found === '(' ? 1 : -1;
    else if (!depth) return true;
  }
  return false;
}

/** Make source as one argument of a function. Its text stays as it is. */
export function asArgument(source: string): string {
  const whole = balanced(source);
  return splits(whole) ? `$(call mkpp.bare,(${whole}))` : whole;
}

export const callWith = (helper: string, ...args: Marked[]): Marked =>
  mark(`$(call ${[helper, ...args.map((text) => asArgument(toSource(text)))].join(',')})`);

/** Quotes are closed and opened again around a `'` or a shell variable, even where nothing stands between. */
const withoutEmptyQuotes = (word: Marked): Marked =>
  word.replace(/^''(?=[$\\])|(?<='\$\{mkpp_fence-\})''(?=\\')|(?<='\\')''$/g, '');

/** One line as one quoted word of a recipe. `quoter` is the helper that quotes a value. */
export function quoteWord(line: Marked, target: Target, quoter = 'mkpp.quote'): Marked {
  if (!/['$#\0]/.test(line)) return `'${line}'`;
  if (!/["$#`\\!@\0]/.test(line)) return `"${line}"`;
  const isOpen = leavesBracketOpen(line);
  if (!isOpen && !isPosix(target)) return withoutEmptyQuotes(`'${quoteInside(line, target, quoter)}'`);
  const guard = (text: string): string => {
    // make would join the next lines to one that leaves a `$(` open, so quotes go between the two characters.
    const closed = isOpen ? text.replace(/(?<=\$)(?=[({])/g, outsideQuotes('')) : text;
    // A strict POSIX make cuts a recipe line at any `#`.
    return isPosix(target) ? closed.replaceAll('#', mark('$(mkpp.POUND)')) : closed;
  };
  return `'${quoteInside(mapMarked(line, guard, mark), target, quoter)}'`;
}
