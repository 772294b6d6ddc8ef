import { isBuiltIn } from '../../../src/analysis/variables/variables.js';
import { asReference } from '../../../src/syntax/expressions/search.js';
import { referencesWithin } from '../../../src/syntax/marked.js';
import { assignedName } from '../../../src/syntax/shell/programs.js';
import { unassignedNames } from '../../../src/analysis/variables/mentions.js';
import { defineCheck, type RunCommand, type ScriptContext } from '../check.js';
import { replacement } from '../cures.js';
import { rewrittenOrChecked } from '../shell-questions.js';

/** The shell variables that a command leaves set, each with the place from which it holds. */
function setBy({ syntax, program, args }: RunCommand): [string, number][] {
  if (syntax.kind !== 'simple')
    return syntax.variable ? [[syntax.variable, syntax.headEnd ?? syntax.start]] : [];
  const declared = /^(export|local|readonly)$/.test(program)
    ? args
    : syntax.words.length
      ? []
      : syntax.assignments;
  // `TAG=$(TAG)` hands on a value that make has from outside.
  const own = declared.filter(
    (word) => !word.references.some(({ source }) => source.includes(assignedName(word) ?? '')),
  );
  const names = program === 'read' ? args.map(({ value }) => value) : own.map(assignedName);
  return names.flatMap((name): [string, number][] => (name ? [[name, syntax.end]] : []));
}

function checkScript(context: ScriptContext): void {
  const { script, facts, commandsOf, report } = context;
  let sets: Map<string, number> | undefined;
  for (const use of referencesWithin(script.value)) {
    const { type, name = '', source = '' } = asReference(use.source) ?? {};
    // `single-dollar` has `$x` and `${NAME}`, where only a `$` is missing.
    if (type !== 'variable' || !source.endsWith(')')) continue;
    if (facts.variables.has(name) || isBuiltIn(name)) continue;
    sets ??= new Map(commandsOf(script).flatMap(setBy).reverse());
    if ((sets.get(name) ?? Infinity) > use.start || unassignedNames(facts).has(name)) continue;
    report(
      use,
      `only the shell sets ${name}, so make puts nothing here`,
      `write $\${${name}}, which the shell expands`,
      replacement(context, use, `$\${${name}}`),
    );
  }
}

export default defineCheck({
  id: 'script-variable',
  about:
    "`$(NAME)` is make's variable, and the script sets the shell's. Without a pragma, only `--lint` and editors report it.",
  examples: [
    {
      wrong: '#@multiline\nall:\n\t@TAG=1.2\n\techo "tag=$(TAG)"\n',
      right: '#@multiline\nall:\n\t@TAG=1.2\n\techo "tag=$${TAG}"\n',
      prints: 'tag=1.2\n',
    },
  ],
  create: (file) => ({
    origins: rewrittenOrChecked(file),
    mentions: ['$'],
    script: (_, context) => checkScript(context),
  }),
});
