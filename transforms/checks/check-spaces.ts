import type { Plugin } from 'unified';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { isFiller } from '../../src/syntax/parse.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { recipePrefixAfter, setsRecipePrefix } from '../../src/syntax/recipe-prefix.js';
import { isAutomatic, mentionsIn, splitWords } from '../../src/syntax/references.js';
import { printLine } from '../../src/syntax/stringify.js';
import { mapTemplate, toTemplate } from '../../src/syntax/template.js';
import type { Root, Statement } from '../../src/syntax/tree.js';

const withoutReferences = (text: string): string =>
  mapTemplate(
    toTemplate(text),
    (literal) => literal,
    () => '',
  );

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
    mentionsIn(line).some(({ name }) => isAutomatic(name)) && !/^\$[({](eval|foreach|call)\s/.test(line);
  return hasAutomatic || /[^\s\\]/.test(withoutReferences(line).replace(/#.*/s, ''));
}

/** With a declared version, warns of a recipe line that starts with spaces. Under a pragma that is an error. */
export const checkSpaces: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const refused = new Set(
    file.messages.flatMap(({ ruleId, line }) => (ruleId === 'missing-tab' ? [line] : [])),
  );
  const siblings = tree.children;
  let prefix = '\t';
  let followsRule = false;
  siblings.forEach((node, index) => {
    if (isFiller(node)) return;
    if (followsRule && !refused.has(lineOf(node))) {
      const [, indent, line = ''] = /^([ \u00a0\udca0][ \t\u00a0\udca0]*)(.*)/s.exec(printLine(node)) ?? [];
      if (indent && isCommand(node, line, siblings[index + 1], prefix))
        report(
          file,
          'spaces-in-recipe',
          { position: within(node, '', indent) },
          prefix === '\t' ? 'a tab' : `\`${prefix}\``,
        );
    }
    followsRule = node.type === 'rule';
    if (setsRecipePrefix(node)) prefix = recipePrefixAfter(node, siblings.slice(0, index), prefix) ?? prefix;
  });
};
