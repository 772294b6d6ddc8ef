import { mark, type Marked } from '../syntax/marked.js';

// make decides a conditional when it reads the file, and a script is a single recipe line, which no
// conditional can cut. So the conditionals stay in the recipe and only note the branches that they take,
// and a marker line, which the shell scanner reads as a comment, says which branch the next lines are in.

export const branchMarker = (branch: number): Marked => `#${mark(`%${branch}`)}`;

export const hasBranches = (marked: Marked): boolean => marked.includes('\0%');

export const startsWithBranch = (marked: Marked): boolean => marked.startsWith('#\0%');

export interface BranchLine {
  text: Marked;
  /** 0 outside every conditional. */
  branch: number;
}

/** A reference is never cut, although under .ONESHELL it may hold a newline. */
function splitLines(marked: Marked): Marked[] {
  const lines: Marked[] = [];
  let from = 0;
  for (const { 0: found, index } of marked.matchAll(/\0[^\0]*\0|\n/g)) {
    if (found !== '\n') continue;
    lines.push(marked.slice(from, index));
    from = index + 1;
  }
  return [...lines, marked.slice(from)];
}

export function branchLines(marked: Marked): BranchLine[] {
  const lines: BranchLine[] = [];
  let branch = 0;
  for (const text of splitLines(marked)) {
    if (startsWithBranch(text)) branch = Number.parseInt(text.slice(3), 10);
    else lines.push({ text, branch });
  }
  return lines;
}

export const takeBranch = (branch: number): string => `$(eval mkpp.branches += ${branch})`;

export const clearBranches = '$(eval mkpp.branches :=)';

/** Make text that gives `then` if the branch was taken. */
export const ifTaken = (branch: number, then: string, otherwise = ''): string =>
  branch === 0
    ? then
    : `$(if $(filter ${branch},$(value mkpp.branches)),${then}${otherwise && `,${otherwise}`})`;
