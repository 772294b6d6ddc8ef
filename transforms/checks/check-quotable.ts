import type { Plugin } from 'unified';
import { formOf } from '../../src/emit/choose.js';
import { contextOf } from '../../src/script/context.js';
import type { Script } from '../../src/script/types.js';
import { report } from '../../src/report/report.js';
import { placeOf } from '../../src/script/place.js';
import { stateOf } from '../../src/report/state.js';
import { referencesWithin } from '../../src/syntax/template.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

/** POSIX make puts a value between single quotes as it is; warns where the file shows one that holds a quote. */
export const checkQuotable: Plugin<[], Root> = () => (tree, file) => {
  if (!isPosix(stateOf(file).target)) return;
  const context = contextOf(tree, file);
  const { variables } = context.facts;
  const isJoined = (script: Script, rule: Rule): boolean =>
    script.kind !== 'line' && typeof formOf(script, rule, context) !== 'string';
  eachLine(tree, (script, _, rule) => {
    if (script.type !== 'script' || !rule || isJoined(script, rule)) return;
    for (const use of referencesWithin(script.value, { start: 0, end: script.value.length })) {
      const value = variables.find(use.source, ({ text }) => text.includes("'"));
      if (value) report(file, 'unquotable-value', placeOf(script, use), use.source, value.line);
    }
  });
};
