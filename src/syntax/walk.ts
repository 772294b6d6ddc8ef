import type { Conditional, Line, Pragma, Root, Rule, Statement } from './tree.js';

/** How a conditional line changes the nesting: 1, 0 for `else`, or -1. */
export const nesting = ({ keyword }: Conditional): number =>
  keyword === 'endif' ? -1 : keyword === 'else' ? 0 : 1;

/**
 * Visits every line in order. `conditional` says whether the line is inside a make conditional; the lines
 * of a conditional itself are outside it.
 */
export function eachLine(tree: Root, visit: (node: Line, conditional: boolean, rule?: Rule) => void): void {
  let depth = 0;
  const enter = (node: Line, rule?: Rule): void => {
    if (node.type !== 'conditional') {
      visit(node, depth > 0, rule);
      return;
    }
    const change = nesting(node);
    visit(node, depth > (change > 0 ? 0 : 1), rule);
    depth = Math.max(0, depth + change);
  };
  for (const node of tree.children) {
    enter(node);
    if (node.type === 'rule') for (const child of node.children) enter(child, node);
  }
}

/** Puts what `replace` returns in place of each statement; undefined keeps the statement. */
export function replaceStatements(
  tree: Root,
  replace: (node: Statement, index: number) => Statement[] | undefined,
): void {
  let result: Statement[] | undefined;
  tree.children.forEach((node, index) => {
    const replacement = replace(node, index);
    if (replacement) (result ??= tree.children.slice(0, index)).push(...replacement);
    else result?.push(node);
  });
  if (result) tree.children = result;
}

export function pragmaLines(tree: Root): Pragma[] {
  const pragmas: Pragma[] = [];
  for (const node of tree.children) {
    if (node.type === 'pragma') pragmas.push(node);
    else if (node.type === 'rule')
      for (const line of node.children) if (line.type === 'pragma') pragmas.push(line);
  }
  return pragmas;
}

export const rulesOf = (tree: Root): Rule[] => tree.children.filter((node) => node.type === 'rule');

/** A rule's targets or a variable's name; empty for any other line. */
export const subjectOf = (node: Line): string =>
  node.type === 'rule' ? node.targets : node.type === 'assignment' || node.type === 'define' ? node.name : '';

/** The conditionals around a line, outermost first: the line that opens each, and the line that opens its branch. */
export type Branches = readonly (readonly [opening: Conditional, branch: Conditional])[];

/** Visits every line that is no conditional, with the branches that hold it. */
export function eachInBranch(tree: Root, visit: (node: Line, branches: Branches) => void): void {
  let branches: Branches = [];
  eachLine(tree, (node) => {
    if (node.type !== 'conditional') visit(node, branches);
    else if (nesting(node) > 0) branches = [...branches, [node, node]];
    else {
      const opening = branches.at(-1)?.[0];
      branches = branches.slice(0, -1);
      if (opening && node.keyword === 'else') branches = [...branches, [opening, node]];
    }
  });
}

/** Whether make reads at most one of two lines. */
export const areAlternatives = (left: Branches, right: Branches): boolean =>
  left.some(([opening, branch], depth) => right[depth]?.[0] === opening && right[depth][1] !== branch);
