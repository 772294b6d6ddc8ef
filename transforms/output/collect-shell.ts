import type { Plugin } from 'unified';
import type { Point } from 'unist';
import { isAllowed } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { withLineStarts } from '../../src/script/inspect/align.js';
import { shellFor } from '../../src/script/inspect/dialect.js';
import { readingsOf } from '../../src/script/inspect/read.js';
import { wholeScriptsOf } from '../../src/script/units.js';
import { decode } from '../../src/syntax/encoding.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

/** A line that is all references or a comment has nothing of its own to check. */
const isBare = (value: string): boolean => /^\s*(#.*)?$/.test(value.replace(/\0[^\0]*\0/g, ''));

/** Notes what each shell will be given, if `shellTexts` asks for that. It changes nothing. */
export const collectShell: Plugin<[], Root> = () => (tree, file) => {
  const { shellTexts, lint, toSource = (point: Point): Point => point } = stateOf(file);
  // What mkpp wrote is checked through its source.
  if (!shellTexts || lint === 'generated') return;
  const context = contextOf(tree, file);
  // Recipes under a conditional `.ONESHELL` are written for it.
  const joined: Context = context.oneShell === 'maybe' ? { ...context, oneShell: 'native' } : context;
  const source = withLineStarts(decode(file.value));
  for (const rule of rulesOf(tree)) {
    // Indented lines below it are its recipe, which never runs.
    if (rule.targets === '.PHONY') continue;
    const hasScripts = rule.children.some(({ type }) => type === 'script');
    for (const script of wholeScriptsOf(rule, hasScripts ? context : joined)) {
      const shell = isBare(script.value) ? undefined : shellFor(script, rule, context.facts);
      if (!shell) continue;
      for (const reading of readingsOf(script, source, context.facts.variables, splitWords(rule.targets))) {
        shellTexts.push({
          ...shell,
          ...reading,
          placeOf(part) {
            const place = reading.placeOf(part);
            return place && { start: toSource(place.start), end: toSource(place.end) };
          },
          allows: (code, place) => isAllowed(file, code, place),
        });
      }
    }
  }
};
