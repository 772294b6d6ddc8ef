// What several checks ask about a script and its commands.
import { readsSystem } from '../../src/analysis/shell/systems.js';
import { ignoresErrors, perProject } from '../../src/analysis/source-facts.js';
import { stateOf } from '../../src/report/state.js';
import { onceEach } from '../../src/syntax/maps.js';
import { asWritten } from '../../src/syntax/marked.js';
import type { Span } from '../../src/syntax/references.js';
import type { ShellCommand } from '../../src/syntax/shell/types.js';
import { holdersOf, type Place } from '../../src/syntax/shell/visit.js';
import type { FileContext, RunCommand, ScriptContext, ScriptOrigin } from './check.js';

/** A part of the script, as the Makefile spells it. */
export const textOf = ({ script }: ScriptContext, { start, end }: Span): string =>
  asWritten(script.value.slice(start, end));

const resolved = onceEach(({ script, facts }: ScriptContext) =>
  facts.variables.resolve(asWritten(script.value)),
);

/** Whether the script holds this, itself or through the variables that the project shows. */
export const holds = (context: ScriptContext, pattern: RegExp): boolean => pattern.test(resolved(context));

/** The commands of the script, and of the lines near it. A recipe of any length then takes linear time. */
export const commandsNear = onceEach(({ script, recipe, commandsOf }: ScriptContext) => {
  const index = recipe.indexOf(script);
  return recipe.slice(Math.max(0, index - 20), index + 21).flatMap(commandsOf);
});

export const setsErrexit = /\bset\s+([-+]\w+\s+)*-[a-zA-Z]*e|\berrexit\b/;

/** Whether the shell stops at the first failure, by its flags or by a `set -e`. */
export const hasErrexit = (context: ScriptContext): boolean =>
  context.shell?.errexit === true || holds(context, setsErrexit);

/** Whether the author has the failure ignored, or sees to it: with `-`, `.IGNORE`, `$?` or a trap. */
export const mindsFailure = (context: ScriptContext): boolean =>
  context.script.flags.literal.includes('-') ||
  ignoresErrors(context.facts, context.rule) ||
  holds(context, /\$\$\{?(\?|PIPESTATUS)|\btrap\b.*\bERR\b/);

/** Whether the build has an `include` that mkpp could not follow. That file may set SHELL. */
const hasUnreadInclude = perProject(({ file, includes }) => {
  const links = stateOf(file).member?.builds.flatMap((build) => build.links);
  const unread = links ? links.filter(({ to }) => !to).map(({ node }) => node) : includes;
  return unread.some((node) => node.type === 'include' && node.keyword === 'include');
});

/** Whether the project shows which shell runs the script. */
export const isShellKnown = ({ shell, script, facts }: ScriptContext): boolean =>
  shell !== undefined &&
  (script.interpreter !== undefined || facts.variables.has('SHELL') || !hasUnreadInclude(facts));

/** Whether that is a plain POSIX shell. */
export const runsInSh = (context: ScriptContext): boolean =>
  isShellKnown(context) && /^(da)?sh$/.test(context.shell?.dialect ?? '');

export const redirectsErrors = ({ redirects }: ShellCommand): boolean =>
  redirects.some(({ stream }) => stream === 2);

const tests = /^(test|\[|true|false|:|which|type|hash|[ef]?grep|cmp|diff|pgrep|read|expr|getopts|tty)$/;

/** Whether the command asks a question, so that a failure is an answer. */
export function isQuestion({ syntax, program, args, pipeline }: RunCommand): boolean {
  if (syntax.kind === 'test' || pipeline.negated || tests.test(program)) return true;
  const isAsking = args.some(({ value }) =>
    /^(-q|--quiet|--exists|--exit-code|--version)$/.test(value ?? ''),
  );
  const isSilent =
    syntax.redirects.some(({ stream, target }) => target.value === '/dev/null' && stream !== 2) &&
    syntax.redirects.some(({ stream, operator }) => stream === 2 || operator === '&>');
  return isAsking || program === 'command' || isSilent;
}

const systemTests = /^[!\s]*(\[|test|uname|command|which|type|hash|\S+ --version)/;

/** Whether the shell has chosen the command for its system: under `if`, in a `case`, or after `&&` or `||`. */
export function isForOneSystem(command: RunCommand, context: ScriptContext): boolean {
  const asks = (span: Span): boolean => {
    const text = textOf(context, span);
    return readsSystem(context.facts, text) || /\b(command -v|which|type|hash)\s|--version/.test(text);
  };
  const followsTest = ({ item: { pipelines }, pipeline }: Place): boolean => {
    const [first = pipeline] = pipelines;
    return first !== pipeline && systemTests.test(textOf(context, first)) && asks(first);
  };
  const holders = holdersOf(command);
  return (
    [command, ...holders.map(({ place }) => place)].some(followsTest) ||
    holders.some(
      ({ command: outer }) =>
        (outer.kind === 'if' && outer.conditions.flat().some(asks)) ||
        (outer.kind === 'case' && outer.words.some(asks)),
    )
  );
}

/** The kinds of script that mkpp rewrites, and under `--lint` every recipe. */
export const rewrittenOrChecked = ({ checksRecipes, oneShell }: FileContext): ScriptOrigin[] =>
  checksRecipes || oneShell === 'lowered' ? ['pragma', 'recipe'] : ['pragma'];

/** Whether a later line of the recipe runs anything. */
export const isFollowed = ({ script, recipe }: ScriptContext): boolean =>
  recipe.findLastIndex(({ syntax }) => syntax?.list.length) > recipe.indexOf(script);
