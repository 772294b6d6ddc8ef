import { holdersOf } from '../../../src/syntax/shell/visit.js';
import { defineRecipeCheck, type RunCommand } from '../check.js';
import { replacement } from '../cures.js';
import { isForOneSystem, redirectsErrors, runsInSh } from '../shell-questions.js';
import { bashFormsIn } from './bash-forms.js';

/** `set -o pipefail 2> /dev/null` asks whether this shell has it. */
const isProbe = (command: RunCommand): boolean =>
  command.program === 'set' &&
  [command.syntax, ...holdersOf(command).map((holder) => holder.command)].some(redirectsErrors);

export default defineRecipeCheck({
  id: 'bash-syntax',
  about:
    "make runs `/bin/sh`, whatever the user's own shell is. On Debian, Ubuntu and Alpine that is no bash, so `[[`, `source`, `&>` and `{a,b}` fail or do something else.",
  examples: [
    {
      wrong: 'all:\n\t@[[ -d / ]] && echo found\n',
      right: 'all:\n\t@[ -d / ] && echo found\n',
      lint: true,
      prints: 'found\n',
    },
    {
      wrong: 'all:\n\t@echo a.{c,h}\n',
      right: 'SHELL := bash\nall:\n\t@echo a.{c,h}\n',
      lint: true,
      prints: 'a.c a.h\n',
    },
  ],
  command(command, context) {
    const [form] = bashFormsIn(command, context);
    if (!form || !runsInSh(context) || isProbe(command) || isForOneSystem(command, context)) return;
    const { at, what, instead, fix } = form;
    const byBash = context.script.interpreter ? 'name bash in the pragma' : 'set SHELL := bash';
    context.report(
      at,
      `${what} needs bash, but this runs in sh, which is dash on Debian and Ubuntu`,
      `${instead}; or ${byBash}`,
      fix ? replacement(context, at, fix) : undefined,
    );
  },
});
