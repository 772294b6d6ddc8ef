import { programsRunBy } from '../../../src/analysis/shell/programs.js';
import { asCall } from '../../../src/syntax/expressions/search.js';
import { interpreterOf } from '../../../src/syntax/shell/interpreters.js';
import { toMarked } from '../../../src/syntax/marked.js';
import type { Invocation } from '../../../src/syntax/shell/programs.js';
import { scanShell } from '../../../src/syntax/shell/scan.js';
import type { ShellCommand } from '../../../src/syntax/shell/types.js';
import { eachCommand, holdersOf, isTested } from '../../../src/syntax/shell/visit.js';
import { defineRecipeCheck, type RunCommand, type ScriptContext } from '../check.js';
import { orMultiline } from '../cures.js';
import { hasErrexit, isQuestion, mindsFailure } from '../shell-questions.js';

const builders =
  /^(g?make|cmake|ninja|meson|cc|cxx|gcc|[cg]\+\+|clang(\+\+)?|javac|rustc|tsc|protoc|pytest|unittest|jest|tox|prove|bats|ctest|shellcheck|valgrind|lint)$/;
const runners = /^(go|cargo|np[mx]|yarn|pnpm|uv|poetry|docker|podman|mvn|gradle|mix|dotnet|helm|terraform)$/;
const verbs = /^(build|buildx|test|vet|check|lint|run|install|push|validate|package)$/;

/** Whether it builds or tests, so that its failure matters. That of tidying up seldom does. */
function matters({ tool, name, args }: Invocation): boolean {
  if (args.some(({ text }) => /clean|uninstall/i.test(text))) return false;
  const runsEachWord = name.parts.at(-1)?.type === 'parameter';
  const isInterpreter = interpreterOf(tool) !== undefined;
  const namesWork = args.slice(0, 3).some(({ value = '' }) => verbs.test(value) || builders.test(value));
  return (
    builders.test(tool) ||
    ((isInterpreter || runners.test(tool)) && namesWork) ||
    (isInterpreter && !!args[0]?.parts.some(({ type }) => type === 'parameter')) ||
    runsEachWord ||
    name.text.startsWith('./')
  );
}

/** `$(foreach d,$(DIRS),$(MAKE) -C $d;)` is a loop too. */
function repeatsOne({ syntax }: RunCommand, { facts }: ScriptContext): boolean {
  if (syntax.kind !== 'simple' || syntax.repeats !== ';') return false;
  const body = asCall(syntax.words[0]?.references[0]?.source ?? '', 'foreach')?.args[2]?.source ?? '';
  let found = false;
  eachCommand(scanShell(toMarked(body)).list, (command, place) => {
    found ||= !isTested(place) && programsRunBy(command, facts.variables).some(matters);
  });
  return found;
}

/** The loop whose next pass follows a failure of the command. */
function loopRound(command: RunCommand): ShellCommand | undefined {
  const holders = holdersOf(command);
  const isLoop = ({ kind }: ShellCommand): boolean => kind === 'for' || kind === 'loop';
  const index = holders.findIndex((holder) => isLoop(holder.command));
  const inside = holders.slice(0, index + 1);
  const places = [command, ...inside.slice(0, -1).map(({ place }) => place)];
  // A `||` after the whole loop sees only its last pass.
  const isSeen = places.some((place) => place.background || isTested({ ...place, holder: undefined }));
  return isSeen || inside.some(({ part }) => part !== 'body') ? undefined : holders[index]?.command;
}

export default defineRecipeCheck({
  id: 'loop-hides-failure',
  about:
    'A shell loop goes on after a failure, and its status is that of its last pass. So make does not see an earlier one fail.',
  examples: [
    {
      wrong: 'all:\n\t@for t in a b; do $(MAKE) -s $$t; done\na b:\n\t@echo $@\n',
      right: 'all:\n\t@for t in a b; do $(MAKE) -s $$t || exit; done\na b:\n\t@echo $@\n',
      lint: true,
      prints: 'a\nb\n',
    },
  ],
  origins: ['recipe', 'pragma'],
  mentions: ['for', 'while'],
  script(script, context) {
    const hidden = context
      .commandsOf(script)
      .find(
        (command) =>
          repeatsOne(command, context) ||
          (command.invocations.some(matters) && !isQuestion(command) && loopRound(command)),
      );
    if (hidden && context.shell && !hasErrexit(context) && !mindsFailure(context))
      context.report(
        hidden,
        'if this fails, the loop goes on, and make sees only the status of its last pass',
        ...orMultiline('end the command with || exit', context),
      );
  },
});
