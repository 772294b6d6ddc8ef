import type { Facts } from '../../../src/analysis/source-facts.js';
import { nameGivenBy, textVariablesOf } from '../../../src/analysis/variables/text-variables.js';
import { indentedReferences, wantsIndent } from '../../../src/script/indent.js';
import { toMarked } from '../../../src/syntax/marked.js';
import { defineCheck, type FileContext } from '../check.js';

/** Whether a later line of the variable starts at the margin. It may only stand for another variable. */
function breaksOut(name: string, facts: Facts, depth = 0): boolean {
  const texts = textVariablesOf(facts)
    .get(name)
    ?.map(({ lines }) => lines.join('\n'));
  return (texts ?? facts.variables.values(name).map(({ text }) => text)).some(
    (text) => /(?<!\\)\n\S/.test(text) || (depth < 2 && breaksOut(nameGivenBy(text), facts, depth + 1)),
  );
}

function check(
  at: Parameters<FileContext['report']>[0],
  source: string,
  { facts, report }: FileContext,
): void {
  if (breaksOut(nameGivenBy(source), facts))
    report(
      at,
      `${source} has several lines, and only its first gets the indentation of the line that holds it`,
      'write #@heredoc indent, which gives it to all',
    );
}

export default defineCheck({
  id: 'unindented-value',
  about:
    'A value of several lines stands in an indented line of a here-document. Its later lines start at the margin, which changes the meaning of YAML.',
  examples: [
    {
      wrong:
        "define LABELS\na: 1\nb: 2\nendef\n#@heredoc\nall:\n\t@cat <<'EOF'\n\tlabels:\n\t  $(LABELS)\n\tEOF\n",
      right:
        "define LABELS\na: 1\nb: 2\nendef\n#@heredoc indent\nall:\n\t@cat <<'EOF'\n\tlabels:\n\t  $(LABELS)\n\tEOF\n",
      prints: 'labels:\n  a: 1\n  b: 2\n',
    },
  ],
  origins: ['pragma'],
  mentions: ['<<'],
  script(script, context) {
    if (script.requests.some(({ pragma }) => wantsIndent(pragma))) return;
    for (const heredoc of script.syntax?.heredocs ?? [])
      for (const use of indentedReferences(script.value, heredoc)) check(use, use.source, context);
  },
  assignment(node, context) {
    if (!node.pragmas || node.pragmas.some(wantsIndent)) return;
    const text = textVariablesOf(context.facts).definedBy(node);
    const marked = text && !text.raw ? toMarked(text.lines.join('\n')) : '';
    for (const use of indentedReferences(marked)) check(node, use.source, context);
  },
});
