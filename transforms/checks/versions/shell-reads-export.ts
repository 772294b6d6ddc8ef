import type { Value } from '../../../src/analysis/variables/variables.js';
import { commandsRunBy, isImmediate } from '../../../src/syntax/expressions/make-text.js';
import { lineOf } from '../../../src/syntax/positions.js';
import type { Line } from '../../../src/syntax/tree.js';
import { mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';
import { environmentReads } from '../../../src/analysis/shell/environment.js';
import { isDefinition } from '../../../src/syntax/walk.js';

const runsLater = (node: Line): boolean =>
  node.type === 'command' || node.type === 'heredoc' || (isDefinition(node) && !isImmediate(node));

export default defineCheck({
  id: 'shell-reads-export',
  isAboutVersions: true,
  about: 'Before 4.4, `$(shell …)` and `!=` do not see what the Makefile exports.',
  examples: [
    {
      wrong: '#@make-version 3.81\nexport MODE = fast\nFLAGS := $(shell echo $$MODE)\n',
      right:
        "#@make-version 3.81\nexport MODE = fast\nFLAGS := $(shell export MODE='$(MODE)'; echo $$MODE)\n",
    },
  ],
  applies: ({ target, canned }) => mustLower(target, 'shell-export') && !canned,
  // It reads the text and not the commands, since `sh -c 'echo $$MODE'` reads the variable too.
  statement(node, { text, isRaw, file, facts: { variables }, report }) {
    if (isRaw || !(text.includes('$$') || text.includes('printenv'))) return;
    // In a variable's own value, every make gives the command the value from outside.
    const isSet = (value: Value): boolean =>
      value.file !== file || (runsLater(node) ? value.line !== lineOf(node) : value.line < lineOf(node));
    let end = 0;
    for (const command of commandsRunBy(node, text)) {
      // One inside another has been read with that.
      const { start, source } = command;
      if (start < end) continue;
      end = command.end;
      for (const [name, { index, 0: read }] of environmentReads(source)) {
        if (!variables.isExported(name) || !variables.values(name).some(isSet)) continue;
        report(
          { start: start + index, end: start + index + read.length },
          `this command reads ${name} from the environment, where the Makefile's exported value is only from GNU make 4.4 on`,
          `start the command with export ${name}='$(${name})';`,
        );
      }
    }
  },
});
