import type { Item, List, Pipeline, ShellCommand, Word } from './types.js';

/**
 * What the failure of a command does. It `stops` the text, which fails; the shell `carries-on`; or that
 * depends on `set -e` (`errexit`).
 */
export type Failure = 'stops' | 'carries-on' | 'errexit';

export interface Place {
  failure: Failure;
  background: boolean;
  pipeline: Pipeline;
  item: Item;
  /** The list that holds `item`. */
  list: List;
  /** The outermost item around the command. */
  top: Item;
  /** The command that holds `list`, and as which of its parts. */
  holder: { command: ShellCommand; place: Place; part: 'condition' | 'body' | 'substitution' } | undefined;
}

type Enclosure = NonNullable<Place['holder']>;
type Outer = Pick<Place, 'failure' | 'background' | 'holder'> & { top?: Item };
type Visitor = (command: ShellCommand, place: Place) => void;

export function wordsOf(command: ShellCommand): Word[] {
  const words = command.kind === 'simple' ? command.assignments.concat(command.words) : command.words.slice();
  if (command.kind === 'simple' && command.lead) words.unshift(command.lead);
  for (const { target } of command.redirects) words.push(target);
  return words;
}

const notLast = (failure: Failure): Failure => (failure === 'stops' ? 'errexit' : failure);

function visitCommand(command: ShellCommand, place: Place, visit: Visitor): void {
  visit(command, place);
  const inner = (lists: List[], part: Enclosure['part'], failure: Failure): void => {
    const { background, top } = place;
    for (const list of lists)
      visitList(list, { failure, background, top, holder: { command, place, part } }, visit);
  };
  // Only a bare assignment has the status of its substitution.
  const passesOn = command.kind === 'simple' && !command.words.length;
  for (const word of wordsOf(command))
    for (const { list } of word.substitutions)
      inner([list], 'substitution', passesOn ? place.failure : 'carries-on');
  if (command.kind === 'simple') return;
  inner(command.conditions, 'condition', 'carries-on');
  inner(
    command.bodies,
    'body',
    ['loop', 'for', 'function'].includes(command.kind) ? notLast(place.failure) : place.failure,
  );
}

function visitList(list: List, outer: Outer, visit: Visitor): void {
  for (const item of list) {
    const own = item === list.at(-1) ? outer.failure : notLast(outer.failure);
    const lastOr = item.pipelines.findLastIndex(({ after }) => after === '||');
    const background = outer.background || item.background;
    const top = outer.top ?? item;
    item.pipelines.forEach((pipeline, index) => {
      // `set -e` does not see a failure to the left of `&&`.
      const unseen = own === 'errexit' && index < item.pipelines.length - 1;
      const tested = item.background || pipeline.negated || index < lastOr || unseen;
      for (const command of pipeline.commands) {
        const failure = tested || command !== pipeline.commands.at(-1) ? 'carries-on' : own;
        visitCommand(
          command,
          { failure, background, pipeline, item, list, top, holder: outer.holder },
          visit,
        );
      }
    });
  }
}

/** Visits every command, those in substitutions too, each before the ones inside it. */
export function eachCommand(list: List, visit: Visitor): void {
  visitList(list, { failure: 'stops', background: false, holder: undefined }, visit);
}

/** The same commands, for a question that does not depend on their places. */
export function commandsIn(list: List): ShellCommand[] {
  const commands: ShellCommand[] = [];
  eachCommand(list, (command) => commands.push(command));
  return commands;
}

/** The commands round a place, the innermost first. */
export function holdersOf({ holder }: Place): Enclosure[] {
  const holders: Enclosure[] = [];
  for (let next = holder; next; next = next.place.holder) holders.push(next);
  return holders;
}

/** Whether the text asks for the status of this command, or of one round it: with `if`, `!` or a later `||`. */
export function isTested(place: Place): boolean {
  const { item, pipeline, holder } = place;
  if (pipeline.negated || item.pipelines.some(({ after, start }) => after === '||' && start > pipeline.start))
    return true;
  return holder !== undefined && (holder.part === 'condition' || isTested(holder.place));
}
