import { readable } from '../../../src/syntax/marked.js';
import { assignedName } from '../../../src/syntax/shell/programs.js';
import type { List, ShellCommand } from '../../../src/syntax/shell/types.js';
import { holdersOf } from '../../../src/syntax/shell/visit.js';
import { defineRecipeCheck, type RunCommand, type ScriptContext } from '../check.js';
import { orMultiline } from '../cures.js';
import { commandsNear, isFollowed } from '../shell-questions.js';

const changesShell = /^(cd|pushd|export|readonly|unset|\.|source|set|shopt|umask|ulimit|alias)$/;

const setsUp = /^((conda|mamba|micromamba) activate|nvm use|module load|eval "?(\$\(|`))/;

/** The command with which a list ends, apart from a `|| exit` and the like; for an `if` or braces, that of the first body. */
function lastOf(list: List | undefined): ShellCommand | undefined {
  const pipelines = list?.at(-1)?.pipelines ?? [];
  const or = pipelines.findIndex(({ after }) => after === '||');
  const [last, other] = pipelines.at(or < 0 ? -1 : or - 1)?.commands ?? [];
  if (other) return undefined;
  return last?.kind !== 'simple' && /^(if|\{)$/.test(last?.keyword ?? '') ? lastOf(last?.bodies[0]) : last;
}

/** Whether the line does nothing but test things and change its own shell. */
const onlyPrepares = ({ script, commandsOf }: ScriptContext): boolean =>
  commandsOf(script).every(
    (command) =>
      command.syntax.kind !== 'simple' ||
      !command.syntax.words.length ||
      /^(test|\[)$/.test(command.program) ||
      changesShell.test(command.program) ||
      holdersOf(command).some(({ part }) => part === 'substitution'),
  );

/** What the command changes in its shell, in words. */
function changeBy(command: RunCommand, context: ScriptContext): string | undefined {
  const { syntax, program, args, invocations } = command;
  const { script, recipe } = context;
  const isRead = (name: string | undefined): boolean => {
    const next = recipe.indexOf(script) + 1;
    const use = new RegExp(`\\$[{(]?${name ?? ''}\\b`);
    return recipe.slice(next, next + 50).some(({ value }) => use.test(readable(value)));
  };
  if (syntax.kind === 'function') return command.isAlone ? 'this function' : undefined;
  if (syntax.kind !== 'simple' || invocations[0]?.wrappers.length) return undefined;
  // After other work on its line, the command may be there to tidy up, or to run a script.
  const isForLater = syntax.start === script.syntax?.list[0]?.start || onlyPrepares(context);
  const operand = args[0]?.text ?? '';
  if (program === 'cd') {
    // One that goes back has the effect that its author wants.
    const wasElsewhere = commandsNear(context).some((other) => other.program === 'cd' && other !== command);
    const goesBack = !isForLater || /^(-|[./]+)$|CURDIR|PWD/.test(operand);
    return wasElsewhere && goesBack ? undefined : 'this cd';
  }
  if (!syntax.words.length) {
    const names = syntax.assignments.map(assignedName);
    return names[0] && (isForLater || names.some(isRead)) ? `this value of ${names[0]}` : undefined;
  }
  const input = program === 'read' ? args.at(-1)?.value : undefined;
  if (input) return /^\w+$/.test(input) && isRead(input) ? `this value of ${input}` : undefined;
  if (setsUp.test(`${program} ${operand}`)) return isForLater ? 'what this command sets' : undefined;
  if (!changesShell.test(program) || !operand) return undefined;
  if (/^(\.|source)$/.test(program))
    return isForLater || /\bactivate["']?$/.test(operand) ? 'what this file sets' : undefined;
  return isForLater || program === 'export' ? `this ${program}` : undefined;
}

export default defineRecipeCheck({
  id: 'lost-with-shell',
  about:
    'make starts a new shell for each recipe line. A `cd`, an `export`, a `.` or an assignment that ends its line does nothing for the next.',
  examples: [
    { wrong: 'all:\n\t@cd /\n\t@pwd\n', right: 'all:\n\t@cd / && pwd\n', lint: true, prints: '/\n' },
  ],
  applies: ({ facts }) => !facts.special.has('.ONESHELL'),
  origins: ['recipe'],
  script(script, context) {
    const last = isFollowed(context) ? lastOf(script.syntax?.list) : undefined;
    const command = last && context.commandsOf(script).find(({ syntax }) => syntax === last);
    const change = command && changeBy(command, context);
    if (change && context.shell)
      context.report(
        command,
        `${change} is lost at the end of the line, because make starts a new shell for the next`,
        ...orMultiline('join the lines that need it, with && and a backslash', context),
      );
  },
});
