/** Whether the text can stand in a function call, whose end make finds by counting brackets. */
export function isBalanced(source: string): boolean {
  let depth = 0;
  for (const [bracket] of source.matchAll(/[()]/g)) if ((depth += bracket === '(' ? 1 : -1) < 0) return false;
  return depth === 0;
}
