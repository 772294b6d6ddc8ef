import type { Plugin } from 'unified';
import { formUses, referenceUses } from '../../src/analysis/features.js';
import { reportLowerable } from '../../src/report/lint.js';
import { stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { supports } from '../../src/versions.js';

/** In a plain Makefile, reports each use that mkpp would lower in a source. */
export const checkLowerable: Plugin<[], Root> = () => (tree, file) => {
  const { target, lint } = stateOf(file);
  if (lint !== 'plain') return;
  const refused = new Set(file.messages.map(({ line, column }) => `${line ?? 0}:${column ?? 0}`));
  eachLine(tree, (node, conditional) => {
    const text = makeText(node);
    for (const { feature, what, text: part, start } of [
      ...formUses(node, false),
      ...referenceUses(text, false),
    ]) {
      const position = within(node, text.slice(0, start ?? Math.max(0, text.indexOf(part))), part);
      if (feature === 'gnu' || supports(target, feature)) continue;
      if (!refused.has(`${position?.start.line ?? 0}:${position?.start.column ?? 0}`))
        reportLowerable(file, { position, conditional }, what, feature);
    }
  });
};
