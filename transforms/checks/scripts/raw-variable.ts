import { isBuiltIn } from '../../../src/analysis/variables/variables.js';
import { isRaw } from '../../../src/script/context.js';
import { bareCommands, setsVariable } from '../../../src/script/dollars.js';
import { asReference } from '../../../src/syntax/expressions/search.js';
import { bracketedSpans } from '../../../src/syntax/marked.js';
import type { Span } from '../../../src/syntax/references.js';
import { wordsOf } from '../../../src/syntax/shell/visit.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'raw-variable',
  about: "Under `raw`, `$(NAME)` is the shell's, which runs `NAME` as a command.",
  examples: [
    {
      wrong: 'DIR = build\n#@multiline raw\nall:\n\t@x=a\n\techo "$(DIR)/$x"\n',
      right: 'DIR = build\n#@multiline\nall:\n\t@x=a\n\techo "$(DIR)/$$x"\n',
      prints: 'build/a\n',
    },
  ],
  origins: ['pragma'],
  script(script, { facts: { variables }, commandsOf, report }) {
    const { value, syntax } = script;
    if (!syntax || !isRaw(script)) return;
    const inText = syntax.heredocs.flatMap(({ body, quoted }): Span[] =>
      !body || quoted
        ? []
        : bracketedSpans(value.slice(body.start, body.end))
            .map(({ start, end }) => ({ start: body.start + start, end: body.start + end }))
            .filter(({ start }) => value[start - 1] !== '\\'),
    );
    const inWords = commandsOf(script).flatMap((command) =>
      wordsOf(command.syntax).flatMap(({ parts }) =>
        parts.filter(({ type }) => type === 'substitution' || type === 'parameter'),
      ),
    );
    for (const { start, end } of [...inWords, ...inText]) {
      const { type, name = '', source = '' } = asReference(value.slice(start, end)) ?? {};
      const values = type === 'variable' ? variables.values(name) : [];
      const isRun =
        source.endsWith(')') && (values.length > 0 || isBuiltIn(name)) && !bareCommands.test(name);
      // make exports a variable that it has from the environment, as it may one that is set with `?=`.
      const isEmpty =
        source.endsWith('}') &&
        values.some(({ operator }) => operator !== '?=') &&
        !variables.isExported(name) &&
        !/^(PATH|HOME|SHELL)$/.test(name) &&
        !setsVariable(value, name);
      if (isRun || isEmpty)
        report(
          { start, end },
          `under raw, make does not expand this, and the shell ${isRun ? `runs ${name} as a command` : `has no ${name}`}`,
          `remove raw, and write $$ for each of the shell's dollar signs; or export ${name}, and write $${name}`,
        );
    }
  },
});
