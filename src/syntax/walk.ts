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
