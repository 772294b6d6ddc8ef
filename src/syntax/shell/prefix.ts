// `@NAME@` is a placeholder that configure fills in, not a silent `NAME@`.
export const prefixPattern = /(?:(?!@\w+@)[@+-][ \t]*)*/y;

/** Splits make's `@`, `-` and `+`, and the blanks around them, off the start of a recipe line. */
export function splitPrefix(line: string): { flags: string; rest: string } {
  const start = /^[ \t]*/.exec(line)?.[0].length ?? 0;
  prefixPattern.lastIndex = start;
  const prefix = prefixPattern.exec(line)?.[0] ?? '';
  return { flags: prefix.replace(/[ \t]/g, ''), rest: line.slice(start + prefix.length) };
}
