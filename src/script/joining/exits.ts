import { scanShell } from '../../syntax/shell/scan.js';
import type { Item, List, ShellCommand } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import type { Template } from '../../syntax/template.js';
import { edited, insertAt } from '../edits.js';
import type { Edit } from '../types.js';

// Under -j, BSD make tests the status of each recipe line, and the shell then ignores `set -e`. So a script for
// POSIX make says `|| exit` wherever `set -e` would have stopped it.

const nameOf = (text: Template, { words: [first] }: ShellCommand): string =>
  first ? text.slice(first.start, first.end) : '';

const isOneCommand = (list: List): boolean =>
  list.length < 2 && list.every((item) => item.pipelines.every(({ commands }) => commands.every(isSimple)));

const isSimple = ({ kind }: ShellCommand): boolean => kind === 'simple';

/** Whether `set -e` has an effect on this command that `|| exit` cannot have. */
const needsErrexit = (text: Template, command: ShellCommand): boolean =>
  command.kind === 'function' ||
  (command.kind !== 'simple' && command.redirects.length > 0) ||
  (nameOf(text, command) === 'set' && /\s[-+][a-z]*e|errexit/.test(text.slice(command.start, command.end))) ||
  !wordsOf(command).every(({ substitutions }) => substitutions.every(isOneCommand));

function exitsOfItem(text: Template, item: Item, isLast: boolean): Edit[] {
  const pipeline = item.pipelines.at(-1);
  const [command, piped] = pipeline?.commands ?? [];
  if (!pipeline || !command || pipeline.negated) return [];
  const inner = pipeline.commands.flatMap((each) =>
    each.kind === 'simple' ? [] : each.bodies.flatMap((body) => exitsOf(text, body, false)),
  );
  const stops =
    command.kind === 'simple'
      ? !/^(:|true|exit|break|continue)$/.test(nameOf(text, command))
      : command.kind === 'test' || text[command.start] === '(';
  if (isLast || item.background || !(piped ?? stops)) return inner;
  return item.pipelines.some(({ after }) => after === '&&')
    ? [insertAt(pipeline.start, '{ '), ...inner, insertAt(item.end, ' || exit; }')]
    : [...inner, insertAt(item.end, ' || exit')];
}

const exitsOf = (text: Template, list: List, isWhole: boolean): Edit[] =>
  list.flatMap((item) => exitsOfItem(text, item, isWhole && item === list.at(-1)));

/** The text with an `|| exit` in place of `set -e`, if that means the same. */
export function withExits(text: Template): Template | undefined {
  const { list } = scanShell(text);
  const obstacles: ShellCommand[] = [];
  eachCommand(list, (command) => needsErrexit(text, command) && obstacles.push(command));
  return obstacles.length ? undefined : edited(text, exitsOf(text, list, true));
}
