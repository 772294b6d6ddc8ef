// White space as make sees it.

/** What make does to a backslash-newline outside a recipe: one space takes its place. */
export function joinContinuations(text: string): string {
  if (!text.includes('\\\n')) return text;
  const [first = '', ...rest] = text.split('\\\n');
  const last = trimStart(rest.pop() ?? '');
  return [trimEnd(first), ...rest.map(trim).filter(Boolean), last].join(' ');
}

// String.prototype.trim also takes no-break spaces and other characters that are text to make.

export function trimStart(text: string): string {
  let start = 0;
  while (text[start] === ' ' || text[start] === '\t') start++;
  return text.slice(start);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}

export const trim = (text: string): string => trimStart(trimEnd(text));
