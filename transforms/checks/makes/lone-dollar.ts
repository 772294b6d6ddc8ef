import { templatesOf } from '../../../src/analysis/defines/templates.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { isCall } from '../../../src/syntax/expressions/search.js';
import { defineCheck } from '../check.js';
import { replacement } from '../cures.js';

export default defineCheck({
  id: 'lone-dollar',
  isAboutVersions: true,
  about: "Before 4.2, make drops a single `$` at the end of a function's argument.",
  examples: [
    {
      wrong: "#@make-version 3.81\nall: ; @echo '$(subst $,S,a$$b)'\n",
      right: "#@make-version 3.81\nall: ; @echo '$(subst $$,S,a$$b)'\n",
      prints: 'aSb\n',
    },
  ],
  applies: ({ target }) => isBefore(target, '4.2'),
  mentions: ['$,', '$)', '$}'],
  expression(call, context) {
    const { node, facts } = context;
    // A template is expanded twice, and its `$` may then start another reference.
    if (!isCall(call) || (node.type === 'define' && templatesOf(facts).has(node.name))) return;
    const argument = call.args.find(({ source }) => /(?<!\$)(\$\$)*\$$/.test(source));
    const at = argument && { start: argument.end - 1, end: argument.end };
    if (at)
      context.report(
        at,
        'GNU make before 4.2 drops a $ that ends an argument',
        'write $$',
        replacement(context, at, '$$'),
      );
  },
});
