import type { Plugin } from 'unified';
import { factsOf, perProject } from '../../src/analysis/source-facts.js';
import type { Value, Variables } from '../../src/analysis/variables/variables.js';
import { isBefore } from '../../src/analysis/versions/version-names.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { addTo } from '../../src/syntax/maps.js';
import { mentionsIn } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';

/** Two such variables start 4 shells for each command, three 15, and six 1,956. */
const fewest = 3;

/** The assignments whose text is expanded at each use of a variable. */
function deferredValues(variables: Variables, name: string): Value[] {
  const values = variables.values(name).filter(({ targets }) => targets === undefined);
  // `X := $(X)` settles what stands above it, and a later `+=` or `?=` keeps it settled.
  const settled = values.findLastIndex(({ operator }) => /[:!]/.test(operator));
  const start = values.findIndex(
    ({ operator }, index) => index > settled && (settled < 0 || operator === '='),
  );
  // One that holds `$(eval …)` is the known way to run a command at the first use only.
  return start < 0 ? [] : values.slice(start).filter(({ text }) => !/\$[({]eval\s/.test(text));
}

/** For each exported variable that runs a command whenever it is expanded, the assignment that does so. */
const lazyExports = perProject(({ variables }): Value[] => {
  const lazy = new Map<string, Value>();
  if (!variables.names().some((name) => variables.isExported(name))) return [];
  const readers = new Map<string, Value[]>();
  for (const value of variables.names().flatMap((name) => deferredValues(variables, name))) {
    for (const { name, kind } of mentionsIn(value.text)) {
      if (kind === 'function' && name === 'shell') lazy.set(value.node.name, value);
      else if (kind === 'variable') addTo(readers, name, value);
    }
  }
  for (const name of lazy.keys())
    for (const reader of readers.get(name) ?? [])
      if (!lazy.has(reader.node.name)) lazy.set(reader.node.name, reader);
  return variables.names().flatMap((name) => (variables.isExported(name) && lazy.get(name)) || []);
});

/** From 4.4 on `$(shell …)` gets the exported variables, so each of these expands all the others. Warns at the first. */
export const checkLazyExports: Plugin<[], Root> = () => (tree, file) => {
  const { target, inBody } = stateOf(file);
  if (inBody || !isBefore(target, '4.4')) return;
  const values = lazyExports(factsOf(tree, file));
  if (values.length < fewest || values[0]?.file !== file) return;
  report(
    file,
    'lazy-exports',
    values[0].node,
    values.map(({ node }) => node.name),
  );
};
