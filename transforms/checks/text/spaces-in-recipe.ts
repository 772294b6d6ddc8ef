import { isCall, leadingReference, literalText, mentionsIn } from '../../../src/syntax/expressions/search.js';
import { makeText } from '../../../src/syntax/expressions/make-text.js';
import { lineOf, within } from '../../../src/syntax/positions.js';
import { isAutomatic, splitWords } from '../../../src/syntax/references.js';
import type { Statement } from '../../../src/syntax/tree.js';
import { defineCheck } from '../check.js';
import { indentFixes } from './indent-fix.js';
import { recipeEnds } from './recipe-ends.js';

/** Whether a line reads as a command. People also indent assignments, rules and `$(eval …)` with spaces. */
function isCommand(node: Statement, line: string, next: Statement | undefined, prefix: string): boolean {
  // Automake's `@COND@` and BSD make's `.if` are no commands.
  if (/^(@\w+@|\.\s*[a-z])/.test(line)) return false;
  if (/^[@+-]*(echo|printf) [^:=+?!]/.test(line)) return true;
  if (node.type === 'assignment') {
    const isFollowed =
      next?.type === 'text' && next.value.startsWith(prefix) && !next.value.trim().startsWith('$');
    return isFollowed || splitWords(node.name).length > 1;
  }
  if (node.type !== 'text') return false;
  const hasAutomatic =
    mentionsIn(line).some(({ name }) => isAutomatic(name)) &&
    !isCall(leadingReference(line), 'eval', 'foreach', 'call');
  return hasAutomatic || /[^\s\\]/.test(literalText(line).replace(/#.*/s, ''));
}

export default defineCheck({
  id: 'spaces-in-recipe',
  about: 'A recipe line with no pragma starts with spaces.',
  examples: [
    {
      wrong: '#@make-version 3.81\nall:\n    echo hello\n',
      right: '#@make-version 3.81\nall:\n\techo hello\n',
    },
  ],
  applies: ({ target, checksRecipes, canned }) => (target.declared || checksRecipes) && !canned,
  file(tree, context) {
    const { file, report } = context;
    const errors = file.messages.filter(
      ({ ruleId }) => ruleId === 'missing-tab' || ruleId === 'unreadable-text',
    );
    const refused = new Set(errors.map(({ line }) => line));
    for (const { next, after, prefix } of recipeEnds(tree)) {
      const [, indent, line = ''] = /^([ \u00a0\udca0][ \t\u00a0\udca0]*)(.*)/s.exec(makeText(next)) ?? [];
      if (!indent || refused.has(lineOf(next)) || !isCommand(next, line, after, prefix)) continue;
      const wanted = prefix === '\t' ? 'a tab' : `\`${prefix}\``;
      const position = within(next, '', indent);
      report(
        { position },
        `this line starts with spaces, so make does not take it for part of the recipe, which needs ${wanted}`,
        `start the line with ${wanted}`,
        indentFixes(context, position, indent, prefix),
      );
    }
  },
});
