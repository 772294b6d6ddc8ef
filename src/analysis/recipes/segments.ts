import type { RecipeLine, Rule } from '../../syntax/tree.js';
import { nesting } from '../../syntax/walk.js';

export const isRunnable = (line: RecipeLine): boolean => line.type === 'command' || line.type === 'script';

/** Whether it gives the shell more than blanks. */
export const hasText = (line: RecipeLine): boolean =>
  line.type === 'script' || (line.type === 'command' && /[^ \t]/.test(line.value));

const isSignificant = (line: RecipeLine): boolean =>
  isRunnable(line) || line.type === 'heredoc' || line.type === 'conditional';

/** Drops comments at both ends, and the conditional lines at the start that belong to the file. */
function trimmed(lines: RecipeLine[]): RecipeLine[] {
  const first = lines.findIndex(isRunnable);
  if (first < 0) return [];
  let start = first;
  for (let index = first - 1, closed = 0; index >= 0; index--) {
    const line = lines[index];
    if (line?.type !== 'conditional') continue;
    closed -= nesting(line);
    if (closed >= 0) continue;
    start = index;
    closed = 0;
  }
  return lines.slice(start, lines.findLastIndex(isSignificant) + 1);
}

/** The branches, if the lines are one conditional and nothing else. Its `endif` may lie further on. */
function branchesOf(lines: RecipeLine[]): RecipeLine[][] | undefined {
  if (lines[0]?.type !== 'conditional') return undefined;
  const branches: RecipeLine[][] = [];
  let depth = 0;
  for (const line of lines) {
    if (depth === 0 && branches.length) return undefined;
    const change = line.type === 'conditional' ? nesting(line) : undefined;
    depth += change ?? 0;
    if (change !== undefined && change >= 0 && depth === 1) branches.push([]);
    else if (depth > 0) branches.at(-1)?.push(line);
  }
  return branches;
}

/** How many conditionals the lines leave open, or -1 if they go on with one that they did not open. */
function depthAfter(lines: RecipeLine[]): number {
  let depth = 0;
  for (const line of lines) {
    if (line.type !== 'conditional') continue;
    if (depth === 0 && nesting(line) < 1) return -1;
    depth += nesting(line);
  }
  return depth;
}

export const closesItsConditionals = (lines: RecipeLine[]): boolean => depthAfter(lines) === 0;

/**
 * Cuts a recipe into the runs of lines that can each become one script. A recipe that is all one
 * conditional gives a run for each branch, so that a rule with no active line still has no recipe.
 */
export function segmentsOf(lines: RecipeLine[], depth = 0): RecipeLine[][] {
  const own = trimmed(lines);
  if (!own.length) return [];
  return (
    (depth < 50 ? branchesOf(own) : undefined)?.flatMap((branch) => segmentsOf(branch, depth + 1)) ?? [own]
  );
}

/** In `ifdef A` / `a: x` / `else` / `a: y` / `endif` / recipe, the rule line and its recipe part ways. */
export const leavesItsBranch = (rule: Rule): boolean => depthAfter(rule.children) < 0;
