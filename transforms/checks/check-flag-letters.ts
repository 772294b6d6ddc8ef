import type { Plugin } from 'unified';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import { isBefore } from '../../src/analysis/versions/version-names.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

/** Taking out the long options leaves the assignments in. */
const search =
  /\$[({]findstring\s+([A-Za-z]),\s*-?(?:\$[({](?:strip\s|filter-out\s+--%\s*,)\s*)?\$[({]MAKEFLAGS[)}]/g;

/** Warns of a search for an option's letter in all of MAKEFLAGS, which also holds the command line's variables. */
export const checkFlagLetters: Plugin<[], Root> = () => (tree, file) => {
  if (!isBefore(stateOf(file).target, '4.4')) return;
  const isRaw = rawTracker();
  eachLine(tree, (node, _, rule) => {
    if (isRaw(node, rule) || !('value' in node) || !node.value.includes('MAKEFLAGS') || isHelper(node))
      return;
    const text = makeText(node);
    for (const { index, 0: found, 1: letter = '' } of text.matchAll(search)) {
      // `$$(findstring …)` is found when its template is read.
      if (text[index - 1] !== '$')
        report(file, 'letter-in-makeflags', { position: within(node, text.slice(0, index), found) }, letter);
    }
  });
};
