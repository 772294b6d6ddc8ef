import { mark, type Template } from '../syntax/template.js';

// make decides a conditional when it reads the file, and a script is a single recipe line, which no
// conditional can cut. So the conditionals stay in the recipe and only note the branches that they take,
// and a marker line, which the shell scanner reads as a comment, says which branch the next lines are in.

export const branchMarker = (branch: number): Template => `#${mark(`%${branch}`)}`;

export const hasBranches = (template: Template): boolean => template.includes('\0%');

export interface BranchLine {
  text: Template;
  /** 0 outside every conditional. */
  branch: number;
}

/** A reference is never cut, although under .ONESHELL it may hold a newline. */
function splitLines(template: Template): Template[] {
  const lines: Template[] = [];
  let from = 0;
  for (const { 0: found, index } of template.matchAll(/\0[^\0]*\0|\n/g)) {
    if (found !== '\n') continue;
    lines.push(template.slice(from, index));
    from = index + 1;
  }
  return [...lines, template.slice(from)];
}

export function branchLines(template: Template): BranchLine[] {
  const lines: BranchLine[] = [];
  let branch = 0;
  for (const text of splitLines(template)) {
    if (text.startsWith('#\0%')) branch = Number.parseInt(text.slice(3), 10);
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
