import { holdersOf } from '../../../src/syntax/shell/visit.js';
import { isPosix } from '../../../src/versions.js';
import { defineCheck, type RunCommand } from '../check.js';
import { isFollowed } from '../shell-questions.js';

function isInSubshell(command: RunCommand): boolean {
  return (
    command.pipeline.commands.length > 1 ||
    holdersOf(command).some(
      ({ command: outer, part }) =>
        part === 'substitution' || (outer.kind === 'group' && outer.keyword === '('),
    )
  );
}

export default defineCheck({
  id: 'lasting-cd',
  about: 'For `posix`: under `-j`, BSD make gives all the lines of a recipe to one shell, so a `cd` lasts.',
  examples: [
    {
      wrong: '#@make-version posix\nall:\n\t@cd / && pwd\n\t@ls Makefile\n',
      right: '#@make-version posix\nall:\n\t@(cd / && pwd)\n\t@ls Makefile\n',
      prints: '/\nMakefile\n',
    },
  ],
  applies: ({ target, oneShell }) => isPosix(target) && oneShell === 'no',
  origins: ['recipe'],
  mentions: ['cd'],
  script(script, context) {
    const { checksRecipes, commandsOf, report } = context;
    const move = commandsOf(script).findLast((command) => command.program === 'cd' && !isInSubshell(command));
    // `lost-with-shell` has the one that is alone.
    if (!move || (move.isAlone && checksRecipes) || /^(-|[./]*\.\.\/?)$/.test(move.args[0]?.value ?? ''))
      return;
    if (isFollowed(context))
      report(
        move,
        'under -j, BSD make runs the later lines of the recipe in this folder too',
        'put round brackets about the line: (cd DIR && COMMAND)',
      );
  },
});
