// Where references and words end in make text. expressions/ has the tree of what is inside them.

export interface Span {
  start: number;
  end: number;
}

export const closerOf = (bracket: string): string => (bracket === '{' ? '}' : ')');

/** The end of the reference whose `$` is at `start`, or -1. Like make, it counts one kind of bracket. */
export function referenceEnd(text: string, start: number): number {
  const open = text.charCodeAt(start + 1);
  if (open !== 40 && open !== 123) return Math.min(start + 2, text.length);
  const close = open === 40 ? 41 : 125;
  for (let index = start + 2, depth = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === open) depth++;
    else if (code === close && --depth === 0) return index + 1;
  }
  return -1;
}

/** The first of `characters` that is outside every reference and not escaped by a backslash, or -1. */
export function findBare(text: string, characters: string, from = 0): number {
  let closed = true;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // Small letters, digits, `.` and `/` are most of every line, and never looked for.
    if ((code > 96 && code < 123) || (code > 45 && code < 58)) continue;
    const character = text.charAt(index);
    if (character === '\\') {
      if (text[index + 1] !== '$') index++;
    } else if (character === '$' && closed) {
      const end = referenceEnd(text, index);
      if (end < 0) closed = false;
      else index = end - 1;
    } else if (characters.includes(character)) return index;
  }
  return -1;
}

/** The words of make text; a reference is never split. */
export function splitWords(text: string): string[] {
  const flat = text.includes('\\\n') ? text.replaceAll('\\\n', ' ') : text;
  const words: string[] = [];
  for (let start = 0; start < flat.length;) {
    const found = findBare(flat, ' \t\n', start);
    const end = found < 0 ? flat.length : found;
    if (end > start) words.push(flat.slice(start, end));
    start = end + 1;
  }
  return words;
}

export const isAutomatic = (name: string): boolean => /^[@<*^+?%|][DF]?$/.test(name);

/** Passes a reference to a helper. make splits arguments by one kind of bracket, so use the reference's. */
export function callOn(helper: string, reference: string): string {
  const bracket = reference[1] === '{' ? '{' : '(';
  return `$${bracket}call ${helper},${reference}${closerOf(bracket)}`;
}
