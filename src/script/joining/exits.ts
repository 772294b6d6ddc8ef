import { isPlainValue, usesIn, type ValueTest } from '../../analysis/variables/plain-values.js';
import { invocationsOf } from '../../syntax/shell/programs.js';
import type { Item, List, ShellCommand, ShellSyntax } from '../../syntax/shell/types.js';
import { commandsIn, wordsOf } from '../../syntax/shell/visit.js';
import type { Marked } from '../../syntax/marked.js';
import type { Context } from '../context.js';
import { edited, insertAt } from '../edits.js';
import type { Edit } from '../types.js';

// Under -j, BSD make tests the status of each recipe line, and the shell then ignores `set -e`. So a script for
// POSIX make says `|| exit` wherever `set -e` would have stopped it.

const isOneCommand = (list: List): boolean =>
  list.length < 2 && list.every((item) => item.pipelines.every(({ commands }) => commands.every(isSimple)));

const isSimple = ({ kind }: ShellCommand): boolean => kind === 'simple';

/** The arguments with which these builtins depend on `set -e`, or change it. */
const errexitArguments = new Map([
  ['set', /^[-+][a-z]*e|^errexit$/],
  ['trap', /^ERR$/],
]);

/** Whether `set -e` has an effect on this command that `|| exit` cannot have. */
const needsErrexit = (command: ShellCommand): boolean =>
  command.kind === 'function' ||
  (command.kind !== 'simple' && command.redirects.length > 0) ||
  invocationsOf(command).some(({ program, args }) =>
    args.some(({ value = '' }) => errexitArguments.get(program)?.test(value)),
  ) ||
  !wordsOf(command).every(({ substitutions }) => substitutions.every(({ list }) => isOneCommand(list)));

const suitsExits = (list: List): boolean => !commandsIn(list).some(needsErrexit);

/** An `|| exit` after a value tests only its last command, and tests one that `set -e` would pass over. */
const takesOneExit: ValueTest = ({ list }) =>
  isOneCommand(list) &&
  list.every(({ pipelines: [first, second] }) => !second && !first?.negated) &&
  suitsExits(list);

function exitsOfItem(text: Marked, item: Item, isLast: boolean): Edit[] {
  const pipeline = item.pipelines.at(-1);
  const [command, piped] = pipeline?.commands ?? [];
  if (!pipeline || !command || pipeline.negated) return [];
  const inner = pipeline.commands.flatMap((each) =>
    each.kind === 'simple' ? [] : each.bodies.flatMap((body) => exitsOf(text, body, false)),
  );
  const stops =
    command.kind === 'simple'
      ? !/^(:|true|(exit|break|continue)( \d+)?)$/.test(text.slice(command.start, command.end))
      : command.kind === 'test' || command.keyword === '(';
  if (isLast || item.background || !(piped ?? stops)) return inner;
  return item.pipelines.some(({ after }) => after === '&&')
    ? [insertAt(pipeline.start, '{ '), ...inner, insertAt(item.end, ' || exit; }')]
    : [...inner, insertAt(item.end, ' || exit')];
}

const exitsOf = (text: Marked, list: List, isWhole: boolean): Edit[] =>
  list.flatMap((item) => exitsOfItem(text, item, isWhole && item === list.at(-1)));

/** The text with an `|| exit` in place of `set -e`, if that means the same. */
export function withExits(text: Marked, syntax: ShellSyntax, { body, facts }: Context): Marked | undefined {
  const isExact =
    suitsExits(syntax.list) && usesIn(syntax).every((use) => isPlainValue(use, body, facts, takesOneExit));
  return isExact ? edited(text, exitsOf(text, syntax.list, true)) : undefined;
}
