import { defineCheck } from '../check.js';

/** A backslash after which the command cannot be meant to go on: no operator awaits it, and none starts the next line. */
const strayBackslash =
  /(?<=;\s*)\\\n(?![ \t]*[)}])|(?<![|&{(]\s*|\b(?:then|do|else)\s*)\\\n(?![ \t]*[-<>|&;)}\d\0'"])/;

export default defineCheck({
  id: 'continued-opener',
  about:
    'A here-document starts after the end of the command, so a backslash on that line makes the first line of the text a part of the command.',
  examples: [
    {
      wrong: '#@heredoc\nall:\n\t@cat <<EOF; \\\n\tFROM base\n\tEOF\n',
      right: '#@heredoc\nall:\n\t@cat <<EOF\n\tFROM base\n\tEOF\n',
      prints: 'FROM base\n',
    },
  ],
  origins: ['pragma'],
  mentions: ['<<'],
  script({ value, syntax }, { report }) {
    // The openers of one line share its end, so the last one speaks for all.
    const lastOnLine = syntax?.heredocs.filter(({ operator }, index, all) =>
      value.slice(operator.end, all[index + 1]?.operator.start).includes('\n'),
    );
    for (const { operator, body } of lastOnLine ?? []) {
      const rest = value.slice(operator.end, body?.start ?? operator.end);
      const [first = ''] = /^.*\n.*/.exec(rest) ?? [];
      const start = operator.end + first.search(strayBackslash);
      // The command was meant to go on if it has a later backslash, or closes a block.
      if (start < operator.end || /\\$|\b(fi|done|esac)\b|<</.test(first.slice(first.indexOf('\n'))))
        continue;
      report(
        { start, end: start + 1 },
        'this backslash joins the next line to the command, so that line is not in the here-document',
        'remove the backslash, and put the rest of the command after the line that ends the text',
      );
    }
  },
});
