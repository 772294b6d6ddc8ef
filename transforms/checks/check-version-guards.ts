import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { oneShellOf } from '../../src/analysis/shell/shells.js';
import { mayReadVersion } from '../../src/analysis/versions/version-names.js';
import { VersionReading } from '../../src/analysis/versions/version-reading.js';
import { report, sourceLine } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { parseCall } from '../../src/syntax/references.js';
import { joinContinuations } from '../../src/syntax/template.js';
import type { Conditional, Root } from '../../src/syntax/tree.js';
import { eachLine, nesting } from '../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../src/versions.js';

/** Undefined is "only make can tell". */
type Truth = boolean | undefined;

const both = (left: Truth, right: Truth): Truth =>
  left === false || right === false ? false : left && right;
const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

/** The two sides of `(A,B)`, or of `"A" "B"`. */
function sidesOf(text: string): string[] {
  if (!text.startsWith('('))
    return /^(["'])(.*?)\1\s*(["'])(.*)\3$/.exec(text)?.filter((_, at) => at === 2 || at === 4) ?? [];
  const [left, right] = parseCall(`$(join ${text.slice(1)}`)?.args ?? [];
  return left === undefined || right === undefined ? [] : [left.trimEnd(), right.trimStart()];
}

function holds(reading: VersionReading, { keyword, value }: Conditional): Truth {
  const line = joinContinuations(keyword === 'else' ? value : `${keyword} ${value}`);
  const [, negated, kind, rest = ''] = /^if(n?)(eq|def)\s*(.*)/.exec(line) ?? [];
  const [left, right] = reading.expand(...(kind === 'def' ? [`$(${rest})`, ''] : sidesOf(rest)));
  if (!kind) return true;
  if (left === undefined || right === undefined) return undefined;
  return ((left === right) === (kind === 'eq')) !== Boolean(negated);
}

interface Branch {
  /** Whether the declared make reads this branch, and whether it goes on to the next. */
  isRead: Truth;
  goesOn: Truth;
  /** The innermost version test that leads here. */
  test?: Conditional | undefined;
}

const outside: Branch = { isRead: true, goesOn: false };

/** Warns of a version test that is sure to stop the declared make, which the lowering would otherwise serve. */
export const checkVersionGuards: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared || isPosix(target)) return;
  const facts = factsOf(tree, file);
  if (!mayReadVersion(facts)) return;
  const reading = new VersionReading(
    target.version,
    oneShellOf(facts, target) === 'lowered' ? ['oneshell'] : [],
  );
  const open: Branch[] = [];
  eachLine(tree, (node) => {
    const branch = open.at(-1) ?? outside;
    if (node.type === 'conditional') {
      const change = nesting(node);
      if (change <= 0) open.pop();
      if (change < 0) return;
      const reached = change > 0 ? branch.isRead : branch.goesOn;
      const truth = holds(reading, node);
      const test = reading.readVersion ? node : branch.test;
      open.push({ isRead: both(reached, truth), goesOn: both(reached, not(truth)), test });
      return;
    }
    const isAssignment = node.type === 'define' || (node.type === 'assignment' && node.targets === undefined);
    if (branch.isRead && (node.type === 'text' || (isAssignment && node.operator === ':='))) {
      reading.expand(node.value);
      const test = reading.readVersion ? node : branch.test;
      if (reading.stopped && test)
        report(file, 'version-guard', test, describeTarget(target), sourceLine(file, node));
    }
    if (isAssignment) reading.assign(node, branch.isRead, branch.test !== undefined);
  });
};
