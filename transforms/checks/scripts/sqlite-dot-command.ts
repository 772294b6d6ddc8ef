import { asWritten } from '../../../src/syntax/marked.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'sqlite-dot-command',
  about:
    'sqlite3 takes an argument for one dot-command or for SQL, never both. After a first line such as `.mode csv`, the SQL does not run.',
  examples: [
    {
      wrong: '#@multiline sqlite3 :memory:\nall:\n\t@.mode tabs\n\tselect 1, 2;\n',
      right: "#@heredoc\nall:\n\t@sqlite3 -bail :memory: <<'EOF'\n\t.mode tabs\n\tselect 1, 2;\n\tEOF\n",
      prints: '1\t2\n',
    },
  ],
  origins: ['pragma'],
  mentions: ['.'],
  script({ interpreter, value }, { facts, report }) {
    if (!interpreter || !/sqlite/i.test(facts.variables.resolve(asWritten(interpreter.command)))) return;
    const found = /(?<=^|(;|--.*)\s*\n)\.[a-z]+/.exec(value);
    if (found && value.trim().includes('\n'))
      report(
        { start: found.index, end: found.index + found[0].length },
        'sqlite3 takes the whole script for one dot-command or for SQL, so its other lines do not run',
        "use #@heredoc, and give the lines to sqlite3 -bail DATABASE <<'EOF'",
      );
  },
});
