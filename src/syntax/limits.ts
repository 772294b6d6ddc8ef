export const maxInputBytes = 64 * 2 ** 20;
export const maxNesting = 1000;

/** Where a reference first lies more than `maxNesting` deep in one logical line. */
export function findDeepNesting(text: string): number | undefined {
  const endsLine = (index: number): boolean => text.charCodeAt(index - 1) !== 92;
  for (let start = 0; start < text.length;) {
    // Each level takes two characters to open, so the lines that end within this reach need no look.
    let end = text.lastIndexOf('\n', start + 2 * maxNesting);
    while (end > start && !endsLine(end)) end = text.lastIndexOf('\n', end - 1);
    if (end < start || !endsLine(end)) {
      end = text.indexOf('\n', start);
      while (end > 0 && !endsLine(end)) end = text.indexOf('\n', end + 1);
      if (end < 0) end = text.length;
      const found = findInLine(text, start, end);
      if (found !== undefined) return found;
    }
    start = end + 1;
  }
  return undefined;
}

function findInLine(text: string, start: number, end: number): number | undefined {
  /** For each open bracket, whether it belongs to a reference. */
  const open: boolean[] = [];
  for (let index = start, depth = 0; index < end; index++) {
    const character = text[index];
    if (character === '$') {
      const next = text[++index];
      if (next !== '(' && next !== '{') continue;
      open.push(true);
      if (++depth > maxNesting) return index - 1;
    } else if (character === '(' || character === '{') open.push(false);
    else if ((character === ')' || character === '}') && open.pop()) depth--;
  }
  return undefined;
}
