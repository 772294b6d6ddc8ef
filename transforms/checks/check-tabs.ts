import type { Plugin } from 'unified';
import { isRunnable } from '../../src/analysis/recipes/segments.js';
import { report } from '../../src/report/report.js';
import { governs, isFiller } from '../../src/syntax/parse.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { recipePrefixAfter, setsRecipePrefix } from '../../src/syntax/recipe-prefix.js';
import { printLine } from '../../src/syntax/stringify.js';
import type { Root, Rule, Statement } from '../../src/syntax/tree.js';

const indentOf = (node: Statement): string => /^[ \t\u00a0\udca0]*/.exec(printLine(node))?.[0] ?? '';

interface Aftermath {
  /** The first line after the recipe that is not a comment or the like, and those between. */
  next: Statement;
  between: Statement[];
  /** A line with the recipe prefix comes right after `next`. */
  resumes: boolean;
}

/** Whether an indented line, which make reads as something else, was meant as a recipe line. */
function lacksPrefix(rule: Rule, { next, between, resumes }: Aftermath): boolean {
  const indent = indentOf(next);
  if (!indent) return false;
  if (/[\u00a0\udca0]/.test(indent) || resumes || (rule.pragmas && !rule.children.some(isRunnable)))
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

function aftermathOf(siblings: Statement[], index: number, prefix: string): Aftermath | undefined {
  let at = index + 1;
  while (siblings[at] && isFiller(siblings[at] as Statement)) at++;
  const [next, after] = [siblings[at], siblings[at + 1]];
  // Inside a conditional, people indent assignments with tabs.
  const mayBeCommand =
    after?.type === 'text' ||
    (after && !siblings.slice(index + 1, at).some(({ type }) => type === 'conditional'));
  const resumes = mayBeCommand === true && next?.type !== 'rule' && printLine(after).startsWith(prefix);
  return next && { next, between: siblings.slice(index + 1, at), resumes };
}

/** Names the cause when a governed recipe ends early: spaces for its tab, or a line in the way. */
export const checkTabs: Plugin<[], Root> = () => (tree, file) => {
  const siblings = tree.children;
  const excused = new Set<Statement>();
  let prefix = '\t';
  siblings.forEach((rule, index) => {
    if (setsRecipePrefix(rule)) prefix = recipePrefixAfter(rule, siblings.slice(0, index), prefix) ?? prefix;
    if (rule.type !== 'rule') return;
    const isGoverned = rule.pragmas !== undefined || rule.children.some(({ type }) => type === 'pragma');
    const aftermath =
      isGoverned || siblings[index + 1]?.type === 'pragma' ? aftermathOf(siblings, index, prefix) : undefined;
    if (!aftermath || rule.children.some((line) => line.type === 'heredoc' && line.fault)) return;
    const { next, between, resumes } = aftermath;
    if (!isGoverned && !(between.some(governs) && next.type === 'text')) return;

    if (lacksPrefix(rule, aftermath)) {
      const indent = indentOf(next);
      const found = /[\u00a0\udca0]/.test(indent)
        ? 'a no-break space'
        : indent.startsWith('\t')
          ? 'a tab'
          : 'spaces';
      const wanted = prefix === '\t' ? 'a tab' : `\`${prefix}\` in place of a tab`;
      report(file, 'missing-tab', { position: within(next, '', indent) }, found, wanted);
      // What the pragmas would find missing is only a consequence.
      for (const pragma of [...(rule.pragmas ?? []), ...between.filter(governs)]) excused.add(pragma);
      rule.pragmas = undefined;
    } else if (resumes && lineOf(next) === (rule.position?.end.line ?? 0) + 1)
      report(file, 'interrupted-recipe', next);
  });
  if (excused.size) tree.children = siblings.filter((node) => !excused.has(node));
};
