import { alwaysStartsShell, setsPath } from '../../../src/analysis/shell/search-path.js';
import { shellChoices } from '../../../src/analysis/shell/shells.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { literalText } from '../../../src/syntax/expressions/search.js';
import { asWritten } from '../../../src/syntax/marked.js';
import { defineCheck } from '../check.js';
import { endOf, replacement } from '../cures.js';

/** With any of these in a line, make starts a shell. */
const shellSyntax = /[#;"*?[\]&|<>(){}$`^~!]/;

export default defineCheck({
  id: 'builtin-without-shell',
  isAboutVersions: true,
  about:
    "make runs a line that has no shell syntax without a shell. Before 4.3 it does not know that `command` and `type` need one. Apple's make does the same to `source`, even under `SHELL = /bin/bash`.",
  examples: [
    {
      wrong: '#@make-version 3.81\nall:\n\t@command -v cd\n',
      right: '#@make-version 3.81\nall:\n\t@command -v cd;\n',
      prints: 'cd\n',
    },
  ],
  applies: ({ target, oneShell }) => isBefore(target, '4.3') && oneShell === 'no',
  origins: ['recipe'],
  mentions: ['command ', 'type ', 'source '],
  script(script, context) {
    const { facts, target, isPlain, commandsOf, report } = context;
    const [command] = commandsOf(script);
    const name =
      command?.syntax.kind === 'simple' && !command.syntax.assignments.length && command.syntax.words[0];
    if (!name || shellSyntax.test(literalText(facts.variables.resolve(asWritten(script.value))))) return;
    const isApple = name.text === 'source' && isBefore(target, '3.82') && context.shell?.dialect === 'bash';
    // The lowering of PATH has Apple's make start a shell for every line.
    const isLowered = !isPlain && facts.variables.values('PATH').some(({ node }) => setsPath(node));
    const skipsShell = isApple
      ? !alwaysStartsShell(facts) && !isLowered
      : /^(command|type)$/.test(name.text) && !shellChoices(facts).length;
    if (skipsShell)
      report(
        name,
        `${isApple ? "Apple's make" : 'GNU make before 4.3'} runs this line without a shell, and finds no program named ${name.text}`,
        'end the line with ;',
        replacement(context, endOf(command), ';', 'End the line with ;'),
      );
  },
});
