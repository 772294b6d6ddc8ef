import type { Plugin } from 'unified';
import { contextOf, rulesWith } from '../../src/script/context.js';
import { replacing } from '../../src/script/edits.js';
import { indented, indentedReferences, wantsIndent } from '../../src/script/indent.js';
import { heredocPragmaAt } from '../../src/script/place.js';
import { mapReferences, mark } from '../../src/syntax/marked.js';
import type { Root } from '../../src/syntax/tree.js';

/** `#@heredoc indent` in a recipe. It comes after the text variables, whose quoting it keeps. */
export const indent: Plugin<[], Root> = () => (tree, file) => {
  for (const rule of rulesWith(contextOf(tree, file), 'heredoc'))
    for (const script of rule.children.filter((line) => line.type === 'script')) {
      const earlier = new Map(script.edits.map((edit) => [edit.start, edit]));
      for (const heredoc of script.syntax?.heredocs ?? []) {
        const pragma = heredocPragmaAt(script, heredoc.operator.start, rule);
        for (const use of pragma && wantsIndent(pragma) ? indentedReferences(script.value, heredoc) : []) {
          const edit = earlier.get(use.start);
          if (edit) edit.text = mapReferences(edit.text, (source) => indented(source, use.indent));
          else script.edits.push(replacing(use, mark(indented(use.source, use.indent))));
        }
      }
    }
};
