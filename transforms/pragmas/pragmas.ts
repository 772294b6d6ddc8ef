import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { isRunnable } from '../../src/analysis/recipes/segments.js';
import { report, sourceLine } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { governs } from '../../src/syntax/parser/parse.js';
import type { Assignment, Command, Define, Line, Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { eachLine, pragmasAbove } from '../../src/syntax/walk.js';

type Governable = Rule | Command | Define | Assignment;

function whyOrphan(pragma: Pragma, node: Governable): string | undefined {
  if (node.type === 'rule')
    return node.children.some(isRunnable) ? undefined : 'the rule below it has no recipe';
  if (node.type === 'command') return undefined;
  if (node.type === 'define')
    return pragma.name === 'chunk' &&
      (!node.value.trim() || node.pragmas?.some(({ name }) => name !== 'chunk'))
      ? 'the define below it holds no commands'
      : undefined;
  return pragma.name === 'heredoc' ? undefined : 'an assignment stands between it and any rule';
}

/** Keeps the pragmas that can govern this node, and reports the others. */
function checkGoverned(file: VFile, node: Governable, pragmas: Pragma[]): void {
  node.pragmas = pragmas.filter((pragma) => {
    const why = whyOrphan(pragma, node);
    if (why) report(file, 'orphan-pragma', pragma, pragma.name, why);
    // Several #@chunk may each name a list.
    const first = pragma.name === 'chunk' ? pragma : pragmas.find(({ name }) => name === pragma.name);
    if (first !== pragma)
      report(file, 'duplicate-pragma', pragma, pragma.name, sourceLine(file, first ?? pragma));
    return !why && first === pragma;
  });
  if (!node.pragmas.length) node.pragmas = undefined;
}

/** Reports each pragma that governs nothing, and takes all pragma lines out of the tree. */
export const pragmas: Plugin<[], Root> = () => (tree, file) => {
  const lines: Pragma[] = [];
  const bound = new Set<Pragma>();
  const holders = new Set<Rule | undefined>();
  eachLine(tree, (node, _, rule) => {
    if (node.type === 'pragma') {
      lines.push(node);
      holders.add(rule);
    }
    const above = pragmasAbove(node);
    for (const pragma of above ?? []) bound.add(pragma);
    if (above) checkGoverned(file, node as Governable, above);
  });
  for (const pragma of lines.filter((line) => governs(line) && !bound.has(line))) {
    report(file, 'orphan-pragma', pragma, pragma.name, 'no rule, command or variable comes next');
  }
  if (!lines.length) return;
  stateOf(file).usesPragmas = true;
  const isKept = ({ type }: Line): boolean => type !== 'pragma';
  for (const rule of holders) if (rule) rule.children = rule.children.filter(isKept);
  tree.children = tree.children.filter(isKept);
  tree.raws = { finalNewline: true };
};
