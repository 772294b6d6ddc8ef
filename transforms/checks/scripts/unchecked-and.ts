import type { Item, ShellCommand } from '../../../src/syntax/shell/types.js';
import { isTested } from '../../../src/syntax/shell/visit.js';
import { defineCheck, type RunCommand } from '../check.js';
import { endOf, replacement } from '../cures.js';
import { hasErrexit, isQuestion, mindsFailure, rewrittenOrChecked, textOf } from '../shell-questions.js';

const leaves = /^(exit|return|continue|break)\b/;
const cannotFail = /^(echo|printf|export|set|unset|local|sleep|umask)$/;

/** Whether the list's status goes nowhere. That of a subshell's or a function's last command is seen by its caller. */
function isLost({ item, list, holder }: Pick<RunCommand, 'item' | 'list' | 'holder'>): boolean {
  if (item !== list.at(-1)) return true;
  if (holder?.part !== 'body' || holder.command.kind === 'simple') return false;
  const { kind, keyword } = holder.command;
  if (kind === 'function' || keyword === '(') return false;
  return kind === 'for' || kind === 'loop' || isLost(holder.place);
}

const onlyAssigns = (command: ShellCommand): boolean =>
  command.kind === 'simple' &&
  !command.words.length &&
  command.assignments.every(({ substitutions }) => !substitutions.length);

export default defineCheck({
  id: 'unchecked-and',
  about:
    'In a script, `set -e` passes over a failure to the left of `&&`. On a recipe line of its own, that failure stopped make. A test before `&&` is meant, and draws nothing.',
  examples: [
    {
      wrong: '#@multiline\nall:\n\t@cd / && pwd\n\techo done\n',
      right: '#@multiline\nall:\n\t@cd / && pwd || exit\n\techo done\n',
      prints: '/\ndone\n',
    },
  ],
  create: (file) => ({
    mentions: ['&&'],
    origins: rewrittenOrChecked(file),
    script(script, context) {
      if (script.kind === 'line' || !hasErrexit(context) || mindsFailure(context)) return;
      const seen = new Set<Item>();
      for (const command of context.commandsOf(script)) {
        const { item, pipeline, syntax, program } = command;
        if (pipeline === item.pipelines.at(-1) || syntax !== pipeline.commands.at(-1) || seen.has(item))
          continue;
        // What follows a test runs only sometimes, and `|| exit` would turn its answer into a failure.
        if (isQuestion(command) || leaves.test(textOf(context, item.pipelines.at(-1) ?? item)))
          seen.add(item);
        if (seen.has(item) || cannotFail.test(program) || onlyAssigns(syntax)) continue;
        const isIgnored = script.ignored.some(({ start, end }) => start <= item.start && item.end <= end);
        if (isIgnored || item.background || isTested(command) || !isLost(command)) continue;
        seen.add(item);
        context.report(
          pipeline,
          'if this fails, the script goes on: set -e passes over a failure to the left of &&',
          'end the list with || exit; or give each command a line of its own',
          replacement(context, endOf(item), ' || exit', 'Add || exit'),
        );
      }
    },
  }),
});
