import { isTested } from '../../../src/syntax/shell/visit.js';
import { defineRecipeCheck, type ScriptContext } from '../check.js';
import { commandsNear, holds, isShellKnown, mindsFailure } from '../shell-questions.js';

const onlyPrints = /^(echo|printf|cat|date|yes|ls|find|grep|sed|awk|sort|env|pwd)$/;

const readsLog = /^(.?grep|cat|diff|cmp|wc|test|\[)$/;

const hasPipefail = (context: ScriptContext): boolean =>
  holds(context, /pipefail/) ||
  context.script.interpreter?.command.includes('pipefail') === true ||
  context.facts.variables.shows('$(SHELL)$(.SHELLFLAGS)$(SHELLOPTS)', (text) => text.includes('pipefail'));

export default defineRecipeCheck({
  id: 'pipe-hides-failure',
  about: 'A pipeline has the status of its last command, so `| tee log` turns every failure into a success.',
  examples: [
    {
      wrong: 'all:\n\t@expr 1 + 1 | tee log\n',
      right: 'SHELL := bash\nall:\n\t@set -o pipefail; expr 1 + 1 | tee log\n',
      lint: true,
      prints: '2\n',
    },
  ],
  origins: ['recipe', 'pragma'],
  mentions: ['tee'],
  script(script, context) {
    const { commandsOf, shell, report } = context;
    if (!shell || !isShellKnown(context) || hasPipefail(context) || mindsFailure(context)) return;
    const programs = new Map(commandsOf(script).map(({ syntax, program }) => [syntax, program]));
    // A recipe that reads the log again has its own way to fail.
    const readers = commandsNear(context).filter(({ program }) => readsLog.test(program));
    const read = new Set(readers.flatMap(({ args }) => args.map(({ text }) => text)));
    for (const command of commandsOf(script)) {
      const { program, pipeline, syntax, args, holder } = command;
      const [first = syntax] = pipeline.commands;
      if (program !== 'tee' || syntax === first || syntax !== pipeline.commands.at(-1)) continue;
      if (holder?.part === 'substitution' || isTested(command)) continue;
      if (!onlyPrints.test(programs.get(first) ?? '') && !read.has(args.at(-1)?.text ?? ''))
        report(
          command,
          'the pipeline has the status of tee, so make does not see the command before it fail',
          `${shell.dialect === 'bash' ? '' : 'set SHELL := bash, and '}start the command with set -o pipefail;`,
        );
    }
  },
});
