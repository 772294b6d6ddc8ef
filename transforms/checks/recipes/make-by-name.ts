import { defineRecipeCheck } from '../check.js';
import { replacement } from '../cures.js';
import { textOf } from '../shell-questions.js';

export default defineRecipeCheck({
  id: 'make-by-name',
  about:
    'A recipe starts `make`, not `$(MAKE)`. That may be another make, as on a BSD. It gets no share of `-j`, and `make -n` does not follow it.',
  examples: [
    {
      wrong: 'all:\n\t@make -s docs\ndocs:\n\t@echo built\n',
      right: 'all:\n\t@$(MAKE) -s docs\ndocs:\n\t@echo built\n',
      lint: true,
      prints: 'built\n',
    },
  ],
  origins: ['recipe', 'pragma'],
  mentions: ['make'],
  command({ invocations: [run], holder }, context) {
    if (run?.program !== 'make' || textOf(context, run.name) !== 'make' || holder?.part === 'substitution')
      return;
    // These keep the two makes apart on purpose.
    const isApart =
      run.wrappers.some(({ program }) => /^(sudo|doas|env|fakeroot)$/.test(program)) ||
      [...run.environment, ...run.args].some(({ text }) =>
        /^(MAKEFLAGS=|-(v|-version|-help|[npq]+)$)/.test(text),
      );
    if (!isApart)
      context.report(
        run.name,
        "this may start another make than the one that is running, and it gets no share of that one's -j",
        'write $(MAKE)',
        replacement(context, run.name, '$(MAKE)'),
      );
  },
});
