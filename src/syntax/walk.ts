import type {
  Assignment,
  Command,
  Conditional,
  Define,
  Governed,
  Line,
  Pragma,
  Root,
  Rule,
  Statement,
} from './tree.js';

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
  eachLine(tree, (node) => node.type === 'pragma' && pragmas.push(node));
  return pragmas;
}

export const rulesOf = (tree: Root): Rule[] => tree.children.filter((node) => node.type === 'rule');

export const commandLinesOf = ({ children }: Rule): Command[] =>
  children.filter((line) => line.type === 'command');

export const allCommandLines = (trees: Root[]): Command[] => trees.flatMap(rulesOf).flatMap(commandLinesOf);

/** The `#@heredoc`, `#@multiline` and `#@chunk` lines that govern a line, if any do. */
export const pragmasAbove = (node: Line): Pragma[] | undefined => (node as Governed).pragmas;

/** Whether the line gives a variable a value. */
export const isDefinition = (node: Line): node is Assignment | Define =>
  node.type === 'assignment' || node.type === 'define';

/** A rule's targets or a variable's name; empty for any other line. */
export const subjectOf = (node: Line): string =>
  node.type === 'rule' ? node.targets : isDefinition(node) ? node.name : '';

/** A branch of a conditional. The lines inside it share it, so that deep nesting costs no more than shallow. */
interface Branch {
  /** The line that opens the conditional. */
  readonly opening: Conditional;
  readonly outer: Branch | undefined;
  readonly depth: number;
}

/** The innermost branch around a line, after that around each `include` which leads to its file. */
export type Branches = readonly (Branch | undefined)[];

/** Visits every line that is no conditional, with the branches that hold it. */
export function eachInBranch(tree: Root, visit: (node: Line, branches: Branches) => void): void {
  let inner: Branch | undefined;
  eachLine(tree, (node) => {
    if (node.type !== 'conditional') visit(node, [inner]);
    else if (nesting(node) > 0) inner = { opening: node, outer: inner, depth: (inner?.depth ?? 0) + 1 };
    else inner = inner && node.keyword === 'else' ? { ...inner } : inner?.outer;
  });
}

function exclude(left: Branch | undefined, right: Branch | undefined): boolean {
  while (left && right && left !== right) {
    if (left.opening === right.opening) return true;
    if (left.depth > right.depth) left = left.outer;
    else right = right.outer;
  }
  return false;
}

/** Whether make reads at most one of two lines. */
export const areAlternatives = (left: Branches, right: Branches): boolean =>
  left.some((branch, index) => exclude(branch, right[index]));

/** Every line of a tree, or of several, in order. */
export function linesOf(trees: Root | Root[]): Line[] {
  const lines: Line[] = [];
  for (const tree of [trees].flat()) eachLine(tree, (node) => lines.push(node));
  return lines;
}
