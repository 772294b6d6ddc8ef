import { invocationIn, listFileSpelling, takesFileForInput } from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import { report } from '../../report/report.js';
import { assignedName } from '../../syntax/shell/programs.js';
import type { Word } from '../../syntax/shell/types.js';
import { wrappers } from '../../syntax/shell/wrappers.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { writtenIn, type Holder, type ListSite } from './sites.js';

const mayNameProgram = (word: Word | undefined): boolean =>
  word?.value !== undefined && !wrappers.has(word.value) && assignedName(word) === undefined;

/**
 * A command up to one of its words, without the literal arguments in the middle: `cc -a -b -c` gives `cc -c`. Only the
 * program and the last argument matter, and a command with many lists would be expanded once for each.
 */
function textBefore(holder: Holder, index: number): string {
  const { start, words } = holder.command;
  const startOf = (at: number): number => words[at]?.start ?? start;
  let last = index - 1;
  while (last > 0 && !mayNameProgram(words[last])) last--;
  let first = 0;
  while (first < last && !mayNameProgram(words[first])) first++;
  return first < last
    ? writtenIn(holder, { start, end: startOf(first + 1) }) +
        writtenIn(holder, { start: startOf(last), end: startOf(index) })
    : writtenIn(holder, { start, end: startOf(index) });
}

/** Warns where the name of an `as-file` list goes bare to a command that would take that file for one of its inputs. */
export function checkListFile(holder: Holder, site: ListSite, { file, facts }: Context): void {
  const { command, script } = holder;
  const isQuoted = site.uses[0]?.quote !== 'none';
  const index = command.words.findIndex(({ start, end }) => start <= site.start && site.start < end);
  const word = command.words[index];
  if (!word || command.kind !== 'simple' || word.start < site.start - Number(isQuoted)) return;
  const readings = expansionsOf(facts.variables, textBefore(holder, index), []).map(invocationIn);
  const program = readings[0]?.tool;
  if (!program || !readings.every((invocation) => invocation && takesFileForInput(invocation))) return;
  report(
    file,
    'bare-list-file',
    placeOf(script, site),
    program,
    listFileSpelling(program, writtenIn(holder, site)),
  );
}
