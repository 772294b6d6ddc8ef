import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { readsSystem } from '../../src/analysis/shell/systems.js';
import { factsOf, perProject, type Facts } from '../../src/analysis/source-facts.js';
import { mayReadVersion, readsVersion, triesFunction } from '../../src/analysis/versions/version-names.js';
import { addAllowance, systemTested, versionTested } from '../../src/report/allowances.js';
import { stateOf } from '../../src/report/state.js';
import { parse } from '../../src/syntax/parser/parse.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Conditional, Line, Root } from '../../src/syntax/tree.js';
import { eachLine, linesOf, nesting } from '../../src/syntax/walk.js';

/** The make text that a conditional line expands. */
function testOf({ keyword, value }: Conditional): string {
  const [, name] = /^ifn?def\s+(.*)/s.exec(keyword === 'else' ? value : `${keyword} ${value}`) ?? [];
  return name === undefined ? value : `$(${name})`;
}

/** The variables on which a conditional of the project depends. */
const testedNames = perProject(({ trees, variables }) => {
  const tests = linesOf(trees).filter((node) => node.type === 'conditional');
  return variables.reach(tests.map(testOf).join('\n')).names;
});

/** Whether the line tries a function, for a conditional to go by. */
const isProbe = (node: Line, facts: Facts): boolean =>
  node.type === 'conditional'
    ? triesFunction(node.value)
    : node.type === 'assignment' && triesFunction(node.value) && testedNames(facts).has(node.name);

/** A kind of test, and the key under which the lines inside one are noted. */
interface Subject {
  key: string;
  isAskedBy: (test: string) => boolean;
  /** Whether a line is itself a part of such a test. */
  isPart?: (node: Line) => boolean;
}

/** `offset` is the number of the file's lines above the tree. */
function noteTests(tree: Root, offset: number, subject: Subject, file: VFile): void {
  const { key, isAskedBy, isPart } = subject;
  /** For each open conditional, the first line under its test. */
  const open: (number | undefined)[] = [];
  eachLine(tree, (node) => {
    // A template may make the test as it is expanded, which its own run cannot see.
    if (node.type === 'define' && !offset && node.value.includes('endif'))
      noteTests(parse(node.value), lineOf(node), subject, file);
    const end = offset + (node.position?.end.line ?? 0);
    if (isPart?.(node)) addAllowance(file, key, { first: offset + lineOf(node), last: end });
    if (node.type !== 'conditional') return;
    const change = nesting(node);
    const first = change > 0 ? undefined : open.pop();
    if (change >= 0) open.push(first ?? (isAskedBy(testOf(node)) ? end + 1 : undefined));
    else if (first !== undefined) addAllowance(file, key, { first, last: end });
  });
}

/** Notes the lines inside each conditional that tests the version of make or the system, for `report`. */
export const versionTests: Plugin<[], Root> = () => (tree, file) => {
  const { target, checksRecipes } = stateOf(file);
  if (!target.declared && !checksRecipes) return;
  const facts = factsOf(tree, file);
  const version: Subject = {
    key: versionTested,
    isAskedBy: (test) => readsVersion(facts, test),
    isPart: (node) => isProbe(node, facts),
  };
  if (target.declared && mayReadVersion(facts)) noteTests(tree, 0, version, file);
  if (checksRecipes)
    noteTests(tree, 0, { key: systemTested, isAskedBy: (test) => readsSystem(facts, test) }, file);
};
