// What follows a recipe, for the checks that tell why one ends early.
import { isRunnable } from '../../../src/analysis/recipes/segments.js';
import { onceEach } from '../../../src/syntax/maps.js';
import { governs, isFiller } from '../../../src/syntax/parser/parse.js';
import { recipePrefixAfter, setsRecipePrefix } from '../../../src/syntax/parser/recipe-prefix.js';
import { printLine } from '../../../src/syntax/stringify.js';
import type { Root, Rule, Statement } from '../../../src/syntax/tree.js';
import type { FileContext } from '../check.js';

export interface RecipeEnd {
  rule: Rule;
  /** The first line after the recipe that is not a comment or the like, those between, and the one after it. */
  next: Statement;
  between: Statement[];
  after: Statement | undefined;
  /** The recipe prefix in force. */
  prefix: string;
}

export const blanksBefore = (node: Statement): string =>
  /^[ \t\u00a0\udca0]*/.exec(printLine(node))?.[0] ?? '';

/** The ends of the recipes that pass a test, which is also given the line below the recipe. */
export function recipeEnds(
  { children }: Root,
  test: (rule: Rule, below: Statement | undefined) => boolean = () => true,
): RecipeEnd[] {
  const ends: RecipeEnd[] = [];
  let prefix = '\t';
  children.forEach((rule, index) => {
    if (setsRecipePrefix(rule)) prefix = recipePrefixAfter(rule, children.slice(0, index), prefix) ?? prefix;
    if (rule.type !== 'rule' || !test(rule, children[index + 1])) return;
    let at = index + 1;
    while (children[at] && isFiller(children[at] as Statement)) at++;
    const [next, after] = [children[at], children[at + 1]];
    if (next) ends.push({ rule, next, after, prefix, between: children.slice(index + 1, at) });
  });
  return ends;
}

const hasPragma = ({ pragmas, children }: Rule): boolean =>
  pragmas !== undefined || children.some(({ type }) => type === 'pragma');

/** Those of the recipes that have a pragma, or would have if they went on. */
export const governedEnds = onceEach(({ tree }: FileContext): RecipeEnd[] =>
  recipeEnds(tree, (rule, below) => hasPragma(rule) || below?.type === 'pragma').filter(
    ({ rule, next, between }) =>
      !rule.children.some((line) => line.type === 'heredoc' && line.fault) &&
      (hasPragma(rule) || (between.some(governs) && next.type === 'text')),
  ),
);

/** Whether a line with the recipe prefix comes right after `next`. */
export function resumes({ next, between, after, prefix }: RecipeEnd): boolean {
  // Inside a conditional, people indent assignments with tabs.
  const mayBeCommand = after?.type === 'text' || !between.some(({ type }) => type === 'conditional');
  return after !== undefined && mayBeCommand && next.type !== 'rule' && printLine(after).startsWith(prefix);
}

/** Whether an indented line, which make reads as something else, was meant as a recipe line. */
export function lacksPrefix(end: RecipeEnd): boolean {
  const { rule, next, between } = end;
  const indent = blanksBefore(next);
  if (!indent) return false;
  if (/[\u00a0\udca0]/.test(indent) || resumes(end) || (rule.pragmas && !rule.children.some(isRunnable)))
    return true;
  // `echo done: ok` reads as a rule.
  if (
    next.type === 'rule' &&
    !next.children.length &&
    !between.some(({ type }) => type === 'conditional') &&
    !rule.raws?.indent
  )
    return true;
  if (next.type === 'text' && !next.value.startsWith('$', indent.length)) return true;
  const isOwn = (node: Statement): boolean =>
    node.type === 'comment' || (next.type === 'text' && governs(node));
  return between.every(isOwn) && indent.length > (rule.raws?.indent.length ?? 0);
}
