import type { Plugin } from 'unified';
import { factsOf } from '../src/analysis/facts.js';
import { report } from '../src/diagnostics.js';
import { placeOf } from '../src/script/place.js';
import { stateOf } from '../src/state.js';
import type { Root } from '../src/syntax/tree.js';
import { eachLine } from '../src/syntax/walk.js';
import { isPosix } from '../src/versions.js';

/** POSIX make puts a value between single quotes as it is; warns where the file shows one that holds a quote. */
export const checkQuotable: Plugin<[], Root> = () => (tree, file) => {
  if (!isPosix(stateOf(file).target)) return;
  const { variables } = factsOf(tree, file);
  eachLine(tree, (script) => {
    if (script.type !== 'script') return;
    for (const match of script.value.matchAll(/\0([^\0]*)\0/g)) {
      const reference = match[1] ?? '';
      const value = variables.find(reference, ({ text }) => text.includes("'"));
      const span = { start: match.index, end: match.index + match[0].length };
      if (value) report(file, 'unquotable-value', placeOf(script, span), reference, value.line);
    }
  });
};
