import { governs } from '../../../src/syntax/parser/parse.js';
import { within } from '../../../src/syntax/positions.js';
import type { Statement } from '../../../src/syntax/tree.js';
import { defineCheck } from '../check.js';
import { indentFixes } from './indent-fix.js';
import { blanksBefore, governedEnds, lacksPrefix } from './recipe-ends.js';

export default defineCheck({
  id: 'missing-tab',
  level: 'error',
  about: 'Under a pragma, a recipe line starts with spaces or a no-break space.',
  examples: [{ wrong: '#@multiline\nall:\n\tcd /\n    pwd\n', right: '#@multiline\nall:\n\tcd /\n\tpwd\n' }],
  file(tree, context) {
    const { report } = context;
    const excused = new Set<Statement>();
    for (const { rule, next, between, prefix } of governedEnds(context).filter(lacksPrefix)) {
      const indent = blanksBefore(next);
      const found = /[\u00a0\udca0]/.test(indent)
        ? 'a no-break space'
        : indent.startsWith('\t')
          ? 'a tab'
          : 'spaces';
      const wanted = prefix === '\t' ? 'a tab' : `\`${prefix}\` in place of a tab`;
      const position = within(next, '', indent);
      report(
        { position },
        `this recipe line starts with ${found}, where make needs ${wanted}`,
        `start the line with ${wanted}`,
        indentFixes(context, position, indent, prefix),
      );
      // The pragmas go, or each would report that it governs nothing.
      for (const pragma of [...(rule.pragmas ?? []), ...between.filter(governs)]) excused.add(pragma);
      rule.pragmas = undefined;
    }
    if (excused.size) tree.children = tree.children.filter((node) => !excused.has(node));
  },
});
