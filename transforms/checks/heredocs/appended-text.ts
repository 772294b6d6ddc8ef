import { textVariablesOf } from '../../../src/analysis/variables/text-variables.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'appended-text',
  about:
    "`+=` puts a space between the old text and the new, so the old text's last line and the new one's first become one.",
  examples: [
    {
      wrong:
        "#@heredoc\nTEXT = <<END\none\nEND\n#@heredoc\nTEXT += <<END\ntwo\nEND\nall:\n\t@printf '%s\\n' $(TEXT)\n",
      right:
        "#@heredoc\nTEXT = <<END\none\nEND\n#@heredoc\nTEXT := <<END\n$(TEXT)\ntwo\nEND\nall:\n\t@printf '%s\\n' $(TEXT)\n",
      prints: 'one\ntwo\n',
    },
  ],
  assignment(node, { facts, report }) {
    if (node.operator !== '+=' || !node.pragmas) return;
    const texts = textVariablesOf(facts).get(node.name) ?? [];
    const index = texts.findIndex((text) => text.node === node);
    const values = facts.variables.values(node.name);
    const before =
      texts[index - 1]?.lines.at(-1) ?? values[values.findIndex((value) => value.node === node) - 1]?.text;
    if (before && texts[index]?.lines[0])
      report(
        node,
        `+= joins this text's first line to the last line of ${node.name}, with a space`,
        `write := in its place, and $(${node.name}) as the first line; or start the text with an empty line`,
      );
  },
});
