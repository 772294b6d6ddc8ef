import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf, perProject, type Facts } from '../../src/analysis/source-facts.js';
import { mayReadVersion, readsVersion, triesFunction } from '../../src/analysis/versions/version-names.js';
import { addAllowance, versionTested } from '../../src/report/allowances.js';
import type { RuleId } from '../../src/report/catalogue.js';
import { stateOf } from '../../src/report/state.js';
import { parse } from '../../src/syntax/parse.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Conditional, Line, Root } from '../../src/syntax/tree.js';
import { eachLine, nesting } from '../../src/syntax/walk.js';

/** The make text that a conditional line expands. */
function testOf({ keyword, value }: Conditional): string {
  const [, name] = /^ifn?def\s+(.*)/s.exec(keyword === 'else' ? value : `${keyword} ${value}`) ?? [];
  return name === undefined ? value : `$(${name})`;
}

/** The variables on which a conditional of the project depends. */
const testedNames = perProject(({ trees, variables }) => {
  const tests: string[] = [];
  for (const tree of trees) eachLine(tree, (node) => node.type === 'conditional' && tests.push(testOf(node)));
  return variables.reach(tests.join('\n')).names;
});

/** Whether the line tries a function, for a conditional to go by. */
const isProbe = (node: Line, facts: Facts): boolean =>
  node.type === 'conditional'
    ? triesFunction(node.value)
    : node.type === 'assignment' && triesFunction(node.value) && testedNames(facts).has(node.name);

/** The warnings to which a version test is the answer. */
const answered: RuleId[] = [
  ...(['newer-option', 'shell-reads-export', 'letter-in-makeflags', 'appended-space'] as const),
  ...(['escaped-colon', 'slash-in-target', 'hash-in-function'] as const),
];

const accepted = [versionTested, ...answered];

/** `offset` is the number of the file's lines above the tree. */
function noteTests(tree: Root, offset: number, facts: Facts, file: VFile): void {
  /** For each open conditional, the first line under its version test. */
  const open: (number | undefined)[] = [];
  eachLine(tree, (node) => {
    // A template may test the version as it is expanded, which its own run cannot see.
    if (node.type === 'define' && !offset && node.value.includes('endif'))
      noteTests(parse(node.value), lineOf(node), facts, file);
    const end = offset + (node.position?.end.line ?? 0);
    if (isProbe(node, facts)) addAllowance(file, versionTested, { first: offset + lineOf(node), last: end });
    if (node.type !== 'conditional') return;
    const change = nesting(node);
    const first = change > 0 ? undefined : open.pop();
    if (change >= 0) open.push(first ?? (readsVersion(facts, testOf(node)) ? end + 1 : undefined));
    else if (first !== undefined) for (const key of accepted) addAllowance(file, key, { first, last: end });
  });
}

/** Notes the lines inside each conditional that tests `MAKE_VERSION` or `.FEATURES` or tries a function, for `report`. */
export const versionTests: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const facts = factsOf(tree, file);
  if (mayReadVersion(facts)) noteTests(tree, 0, facts, file);
};
