import type { Variables } from '../../../src/analysis/variables/variables.js';
import { literalText } from '../../../src/syntax/expressions/search.js';
import type { Word } from '../../../src/syntax/shell/types.js';
import { defineRecipeCheck } from '../check.js';
import { isForOneSystem, runsInSh } from '../shell-questions.js';

/** Whether echo gets a backslash that some shells act on. Outside single quotes, `\\` has become one. */
const hasEscape = ({ parts }: Word, variables: Variables): boolean =>
  /\\([ntr0]|(e|x1[bB])\[)/.test(
    parts
      .map((part) =>
        part.type === 'literal'
          ? part.text
          : part.type === 'reference' && part.quote !== 'none'
            ? literalText(variables.resolve(part.source))
            : ' ',
      )
      .join(''),
  );

export default defineRecipeCheck({
  id: 'echo-escape',
  about:
    "Under `sh`, `echo` differs between systems. dash and a Mac's `sh` turn `\\n` into a newline and print `-e`; where `sh` is bash, it is the other way round. Of those that only print to the terminal, the first in a file is reported.",
  examples: [
    {
      wrong: 'all:\n\t@echo -e "a\\nb"\n',
      right: "all:\n\t@printf '%s\\n' a b\n",
      lint: true,
      prints: 'a\nb\n',
    },
  ],
  create() {
    let isTold = false;
    return {
      command(command, context) {
        const { program, args, invocations, syntax, pipeline, holder } = command;
        const { origin, isPlain, report } = context;
        // A path, or a wrapper, starts the program and not the shell's own echo.
        if (program !== 'echo' || invocations.some((run) => run.name.value !== 'echo' || run.wrappers.length))
          return;
        const isKept =
          origin === 'function' ||
          holder?.part === 'substitution' ||
          pipeline.commands.length > 1 ||
          syntax.redirects.some(({ operator }) => operator !== '>&');
        if (isTold && !isKept) return;
        const option = (isKept ? /^-[ne]+$/ : /^-n?en?$/).test(args[0]?.value ?? '') ? args[0] : undefined;
        const at = option ?? args.find((word) => hasEscape(word, context.facts.variables));
        if (!at || !runsInSh(context) || isForOneSystem(command, context)) return;
        isTold ||= !isKept;
        const orHeredoc = `; or, for several lines, ${isPlain ? 'run mkpp --init, and ' : ''}use #@heredoc`;
        report(
          at,
          option
            ? `${option.text === '-n' ? "a Mac's sh prints" : "dash and a Mac's sh print"} this option as text`
            : 'where sh is bash, as on Fedora and Arch, echo prints this backslash as it is',
          `write printf '%s${option?.text === '-n' ? '' : '\\n'}' TEXT, or printf '%b\\n' TEXT for escapes${origin === 'function' ? '' : orHeredoc}`,
        );
      },
    };
  },
});
