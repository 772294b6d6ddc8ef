import { perProject } from '../../../src/analysis/source-facts.js';
import { holderAmong } from '../../../src/analysis/variables/readers.js';
import { Variables, type Value } from '../../../src/analysis/variables/variables.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { stateOf } from '../../../src/report/state.js';
import { isImmediate } from '../../../src/syntax/expressions/make-text.js';
import { callsIn } from '../../../src/syntax/expressions/search.js';
import { defineCheck } from '../check.js';

/** Two such variables start 4 shells for each command, three 15, and six 1,956. */
const fewest = 3;

/** The assignments whose text is expanded at each use of a variable. */
function deferredValues(variables: Variables, name: string): Value[] {
  const values = variables.values(name).filter(({ targets }) => targets === undefined);
  // `X := $(X)` settles what stands above it, and a later `+=` or `?=` keeps it settled.
  const settled = values.findLastIndex(isImmediate);
  const start = values.findIndex(
    ({ operator }, index) => index > settled && (settled < 0 || operator === '='),
  );
  // One that holds `$(eval …)` is the known way to run a command at the first use only.
  return start < 0 ? [] : values.slice(start).filter(({ text }) => !callsIn(text, 'eval').length);
}

/** For each exported variable that runs a command whenever it is expanded, the assignment that does so. */
const lazyExports = perProject(({ variables }): Value[] => {
  const runsCommand = (text: string): boolean => callsIn(text, 'shell').length > 0;
  const holderIn = holderAmong(
    (name) => deferredValues(variables, name).map(({ text }) => text),
    runsCommand,
  );
  return variables.exported().flatMap((name) => {
    const values = deferredValues(variables, name);
    return (
      values.findLast(({ text }) => runsCommand(text)) ?? values.find(({ text }) => holderIn(text)) ?? []
    );
  });
});

export default defineCheck({
  id: 'lazy-exports',
  about:
    'From 4.4 on, each `$(shell …)` expands every exported variable. With three or more that call it themselves, the shells multiply.',
  examples: [
    {
      wrong:
        '#@make-version 3.81\nexport DAY = $(shell date)\nexport HOST = $(shell uname -n)\nexport SYSTEM = $(shell uname)\n',
      right:
        '#@make-version 3.81\nexport DAY := $(shell date)\nexport HOST := $(shell uname -n)\nexport SYSTEM := $(shell uname)\n',
    },
  ],
  applies: ({ target, file }) => isBefore(target, '4.4') && !stateOf(file).inBody,
  file(_, { facts, file, report }) {
    const values = lazyExports(facts);
    const [first] = values;
    if (values.length < fewest || first?.file !== file) return;
    const names =
      values
        .slice(0, 8)
        .map(({ node }) => node.name)
        .join(', ') + (values.length > 8 ? ' …' : '');
    report(
      first.node,
      `${values.length} exported variables run $(shell …) whenever they are expanded (${names}); from GNU make 4.4 on each call expands the others, so the shells multiply`,
      `assign each with :=, or follow its ?= with a line such as ${first.node.name} := $(${first.node.name})`,
    );
  },
});
