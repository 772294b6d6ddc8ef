import { trimStart } from '../blanks.js';

// `@NAME@` is a placeholder that configure fills in, not a silent `NAME@`.
export const prefixPattern = /(?:(?!@\w+@)[@+-][ \t]*)*/y;

/** Splits make's `@`, `-` and `+`, and the blanks around them, off the start of a recipe line. */
export function splitPrefix(line: string): { flags: string; rest: string } {
  const text = trimStart(line);
  prefixPattern.lastIndex = 0;
  prefixPattern.test(text);
  const { lastIndex: end } = prefixPattern;
  return { flags: end ? text.slice(0, end).replace(/[ \t]/g, '') : '', rest: text.slice(end) };
}
