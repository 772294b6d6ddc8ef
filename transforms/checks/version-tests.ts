import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import { addAllowance, versionTested } from '../../src/report/allowances.js';
import { stateOf } from '../../src/report/state.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Conditional, Root } from '../../src/syntax/tree.js';
import { eachLine, nesting } from '../../src/syntax/walk.js';

const versionNames = ['MAKE_VERSION', '.FEATURES'];

/** Also through variables, as in `ifdef HAVE_LET`. */
function testsVersion({ variables }: Facts, { keyword, value }: Conditional): boolean {
  const [, name] = /^ifn?def\s+(.*)/s.exec(keyword === 'else' ? value : `${keyword} ${value}`) ?? [];
  const { names } = variables.reach(name === undefined ? value : `$(${name})`);
  return versionNames.some((versionName) => names.has(versionName));
}

/** Notes the lines inside each conditional that tests `MAKE_VERSION` or `.FEATURES`, for `report`. */
export const versionTests: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const facts = factsOf(tree, file);
  if (!versionNames.some((name) => projectMentions(facts, name))) return;
  /** For each open conditional, the first line under its version test. */
  const open: (number | undefined)[] = [];
  eachLine(tree, (node) => {
    if (node.type !== 'conditional') return;
    const change = nesting(node);
    const first = change > 0 ? undefined : open.pop();
    if (change >= 0) {
      open.push(first ?? (testsVersion(facts, node) ? (node.position?.end.line ?? 0) + 1 : undefined));
    } else if (first !== undefined) addAllowance(file, versionTested, { first, last: lineOf(node) });
  });
};
