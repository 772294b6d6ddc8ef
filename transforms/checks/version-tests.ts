import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { mayReadVersion, readsVersion } from '../../src/analysis/version-names.js';
import { addAllowance, versionTested } from '../../src/report/allowances.js';
import { stateOf } from '../../src/report/state.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Conditional, Root } from '../../src/syntax/tree.js';
import { eachLine, nesting } from '../../src/syntax/walk.js';

/** The make text that a conditional line expands. */
function testOf({ keyword, value }: Conditional): string {
  const [, name] = /^ifn?def\s+(.*)/s.exec(keyword === 'else' ? value : `${keyword} ${value}`) ?? [];
  return name === undefined ? value : `$(${name})`;
}

/** Notes the lines inside each conditional that tests `MAKE_VERSION` or `.FEATURES`, for `report`. */
export const versionTests: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const facts = factsOf(tree, file);
  if (!mayReadVersion(facts)) return;
  /** For each open conditional, the first line under its version test. */
  const open: (number | undefined)[] = [];
  eachLine(tree, (node) => {
    if (node.type !== 'conditional') return;
    const change = nesting(node);
    const first = change > 0 ? undefined : open.pop();
    if (change >= 0) {
      open.push(
        first ?? (readsVersion(facts, testOf(node)) ? (node.position?.end.line ?? 0) + 1 : undefined),
      );
    } else if (first !== undefined) addAllowance(file, versionTested, { first, last: lineOf(node) });
  });
};
