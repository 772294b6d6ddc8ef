import { joinsRecipes } from '../../../src/script/context.js';
import type { Marked } from '../../../src/syntax/marked.js';
import type { Item } from '../../../src/syntax/shell/types.js';
import { isTested } from '../../../src/syntax/shell/visit.js';
import { defineRecipeCheck, type RunCommand } from '../check.js';
import { hasErrexit, isQuestion, mindsFailure } from '../shell-questions.js';

const harmless = /^(echo|printf|export|set|unset|local|trap|sleep|exit|return|exec|shift|umask|rm|tee)$/;

/** Whether the command does work whose failure matters. */
function mayFail(command: RunCommand): boolean {
  const { syntax, program, invocations } = command;
  const runsNothing = syntax.words.every(({ text }) => /^\0..(info|eval|warning|error)\s/.test(text));
  const onlyShows = !syntax.redirects.length && /^(cat|ls)$/.test(program);
  const isHarmless = runsNothing || onlyShows || harmless.test(invocations[0]?.tool ?? '');
  return syntax.kind === 'simple' && !isHarmless && !isQuestion(command);
}

/** Whether `-e` would show its failure, and nothing else does. `last` is the last item of the script's `text`. */
function isHidden(command: RunCommand, last: Item, text: Marked): boolean {
  const { syntax, top, pipeline, holder, background } = command;
  const escapesErrexit = background || holder?.part === 'substitution' || syntax !== pipeline.commands.at(-1);
  if (top === last || escapesErrexit || isTested(command)) return false;
  const isJudgedLater = syntax.redirects.some(
    ({ operator, target }) => operator === '>' && text.includes(`cat ${target.text}`, top.end),
  );
  // A `;` within one line hid the failure on every make.
  return !isJudgedLater && /(?<!\\)\n/.test(text.slice(top.end, last.start));
}

export default defineRecipeCheck({
  id: 'oneshell-without-errexit',
  about:
    "Under `.ONESHELL` with no `-e`, only the last command's failure counts. make 3.81 ignores `.ONESHELL` and shows every failure, so `--init` reports this too. It is reported once for a file.",
  examples: [
    {
      wrong: '#@make-version 4.0\n.ONESHELL:\nall:\n\t@cd /\n\tpwd\n',
      right: '#@make-version 4.0\n.ONESHELL:\n.SHELLFLAGS = -ec\nall:\n\t@cd /\n\tpwd\n',
      lint: true,
      prints: '/\n',
    },
  ],
  applies: joinsRecipes,
  origins: ['recipe'],
  script(script, context) {
    // One setting cures them all.
    if (context.file.messages.some(({ ruleId }) => ruleId === 'oneshell-without-errexit')) return;
    const list = script.syntax?.list ?? [];
    const last = list.at(-1);
    if (!last || list.length < 2 || !context.shell || hasErrexit(context) || mindsFailure(context)) return;
    const hidden = context
      .commandsOf(script)
      .find((command) => mayFail(command) && isHidden(command, last, script.value));
    if (hidden)
      context.report(
        hidden,
        'under .ONESHELL the recipe goes on after this fails, and make sees only the status of its last command',
        'set .SHELLFLAGS = -ec, for every recipe; or start this one with set -e',
      );
  },
});
