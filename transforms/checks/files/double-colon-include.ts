import { makeItASource, plainIncludesOf } from '../../../src/analysis/project/plain/plain-includes.js';
import { isRunnable } from '../../../src/analysis/recipes/segments.js';
import { mayBeForeign } from '../../../src/analysis/shell/shells.js';
import { report } from '../../../src/report/report.js';
import { lineOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Root, Rule } from '../../../src/syntax/tree.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { defineCheck } from '../check.js';

const doubleColonRules = (tree: Root): Rule[] =>
  rulesOf(tree).filter(({ separator, children }) => separator === '::' && children.some(isRunnable));

/** `$(mkpp.enterSh)` lasts until the target's next `::` rule undoes it, which one in a plain include cannot. */
export default defineCheck({
  id: 'inexact-lowering',
  examples: [
    {
      wrong:
        '#@make-version 3.81\nSHELL = perl\n.SHELLFLAGS = -e\n#@multiline sh\nall::\n\techo a\n\techo b\ninclude rules.mk\n# rules.mk\nall::\n\tprint 1\n',
      right:
        '#@make-version 3.81\nSHELL = perl\n.SHELLFLAGS = -e\n#@multiline sh\nall::\n\techo a\n\techo b\ninclude rules.mk\n# rules.mk.in\nall::\n\tprint 1\n',
    },
  ],
  applies: ({ facts, oneShell }) => oneShell === 'lowered' || mayBeForeign(facts),
  file(tree, { file, facts }) {
    const firstLines = new Map<string, number>();
    for (const rule of doubleColonRules(tree).reverse())
      if (rule.children.some((line) => line.type === 'script' && line.needsSh))
        for (const name of splitWords(rule.targets)) firstLines.set(name, lineOf(rule));
    if (!firstLines.size) return;
    for (const include of plainIncludesOf(file, facts)) {
      const { node, found } = include;
      const name = (found ? doubleColonRules(found.tree) : [])
        .flatMap(({ targets }) => splitWords(targets))
        .find((target) => (firstLines.get(target) ?? Infinity) < lineOf(node));
      if (name === undefined) continue;
      const why = `its rule in ${found?.path} would get /bin/sh in place of SHELL`;
      report(file, 'inexact-lowering', node, `\`${name}::\``, why, makeItASource(include));
    }
  },
});
