import { namesVersion } from '../../../src/analysis/versions/version-names.js';
import { VersionReading } from '../../../src/analysis/versions/version-reading.js';
import { sourceLine } from '../../../src/report/report.js';
import { comparisonOf } from '../../../src/syntax/expressions/conditions.js';
import type { Conditional } from '../../../src/syntax/tree.js';
import { linesOf, nesting } from '../../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

/** Undefined is "only make can tell". */
type Truth = boolean | undefined;

const both = (left: Truth, right: Truth): Truth =>
  left === false || right === false ? false : left && right;
const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

function truthOf(reading: VersionReading, node: Conditional): Truth {
  const test = comparisonOf(node);
  const [left, right] = reading.expand(...(test?.sides ?? []));
  if (!test) return true;
  return left === undefined || right === undefined ? undefined : (left === right) === test.holdsIfEqual;
}

interface Branch {
  /** Whether the declared make reads this branch, and whether it goes on to the next. */
  isRead: Truth;
  goesOn: Truth;
  /** The innermost version test that leads here. */
  test?: Conditional | undefined;
}

const outside: Branch = { isRead: true, goesOn: false };

export default defineCheck({
  id: 'version-guard',
  level: 'portability',
  isAboutVersions: false,
  about: 'A version test is sure to stop the declared make. In a source it is only a warning.',
  examples: [
    {
      wrong: '#@make-version 3.81\nifeq ($(filter 4.%,$(MAKE_VERSION)),)\n$(error needs make 4)\nendif\n',
      right: '#@make-version 4.0\nifeq ($(filter 4.%,$(MAKE_VERSION)),)\n$(error needs make 4)\nendif\n',
    },
  ],
  applies: ({ target, canned, tree }) =>
    target.declared &&
    !isPosix(target) &&
    !canned &&
    // The reading knows only this file's variables.
    linesOf(tree).some(
      (node) => 'value' in node && (namesVersion(node.value) || node.value.includes('.RECIPEPREFIX')),
    ),
  create({ target, oneShell, file, facts, isPlain, report }) {
    // The lowerings of these two also satisfy a test for them.
    const hasPrefix = !isPlain && facts.variables.has('.RECIPEPREFIX');
    const added = [
      ...(oneShell === 'lowered' && !isPlain ? ['oneshell'] : []),
      ...(hasPrefix ? ['.RECIPEPREFIX'] : []),
    ];
    const reading = new VersionReading(target.version, added);
    const open: Branch[] = [];
    return {
      statement(node) {
        const branch = open.at(-1) ?? outside;
        if (node.type === 'conditional') {
          const change = nesting(node);
          if (change <= 0) open.pop();
          if (change < 0) return;
          const reached = change > 0 ? branch.isRead : branch.goesOn;
          const truth = truthOf(reading, node);
          const test = reading.readVersion ? node : branch.test;
          open.push({ isRead: both(reached, truth), goesOn: both(reached, not(truth)), test });
          return;
        }
        const isAssignment =
          node.type === 'define' || (node.type === 'assignment' && node.targets === undefined);
        if (branch.isRead && (node.type === 'text' || (isAssignment && node.operator === ':='))) {
          reading.expand(node.value);
          const test = reading.readVersion ? node : branch.test;
          if (reading.stopped && test)
            report(
              { position: test.position, conditional: !isPlain },
              `this version test stops ${describeTarget(target)}, which ${isPlain ? 'this Makefile' : 'the output'} is for, at the $(error …) on line ${sourceLine(file, node)}`,
              'remove the test, or declare the #@make-version that it asks for',
            );
        }
        if (isAssignment) reading.assign(node, branch.isRead, branch.test !== undefined);
      },
    };
  },
});
