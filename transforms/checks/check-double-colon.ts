import type { Plugin } from 'unified';
import { isRunnable } from '../../src/analysis/segments.js';
import { report } from '../../src/report/report.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

/** `$(mkpp.useSh)` lasts for the target, so the next `::` rule of the same name would not get its SHELL. */
export const checkDoubleColon: Plugin<[], Root> = () => (tree, file) => {
  const later = new Set<string>();
  for (const rule of rulesOf(tree).reverse()) {
    if (rule.separator !== '::' || !rule.children.some(isRunnable)) continue;
    const names = splitWords(rule.targets);
    const script = rule.children.find((line) => line.type === 'script' && line.needsSh);
    if (script && names.some((name) => later.has(name))) {
      const why = 'it needs a SHELL of its own, and another :: rule of that name follows';
      report(
        file,
        'cannot-lower',
        script,
        'this recipe',
        why,
        'give each of those rules a target of its own',
      );
    }
    for (const name of names) later.add(name);
  }
};
