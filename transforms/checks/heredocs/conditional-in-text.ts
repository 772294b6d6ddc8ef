import { parseStatement } from '../../../src/syntax/parser/parse-statement.js';
import { lineOf, wholeLine } from '../../../src/syntax/positions.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'conditional-in-text',
  about: "Inside a here-document, make's conditionals are text, also at the margin.",
  examples: [
    {
      wrong: "#@heredoc\nall:\n\t@cat <<'EOF'\nifdef SSL\n\tssl = on\nendif\n\tEOF\n",
      right: "#@heredoc\nall:\n\t@cat <<'EOF'\n\tssl = $(if $(SSL),on,off)\n\tEOF\n",
      prints: 'ssl = off\n',
    },
  ],
  heredoc(node, { rule, report }) {
    // Where the text itself stands at the margin, it may be a Makefile that is being written.
    if (!rule || !node.lines.at(-1)?.startsWith('\t')) return;
    const index = node.lines.findIndex(
      (line) => line.startsWith('if') && parseStatement(line, '\t').type === 'conditional',
    );
    if (index >= 0)
      report(
        { position: wholeLine(lineOf(node) + index, node.lines[index] ?? '') },
        'inside a here-document this is text, so it is written out with the lines of every branch',
        'choose with $(if CONDITION,TEXT) in the line; or start it with a tab, if it is meant as text',
      );
  },
});
