import { listFileSpelling, precedesName, takesFileForInput } from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import { report } from '../../report/report.js';
import { splitWords } from '../../syntax/references.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { sourceOf, type Holder, type Site } from './sites.js';

/**
 * A command up to one of its words. Only the program and the last argument count. The first lies no later than the
 * first literal word that may name one, and the other no earlier than the last, so what is between is left out.
 */
function textBefore(holder: Holder, index: number): string {
  const { start, words } = holder.command;
  const startOf = (at: number): number => words[at]?.start ?? start;
  const mayName = (at: number): boolean => {
    const text = sourceOf(holder, words[at] ?? holder.command);
    return !text.includes('$') && !precedesName(text);
  };
  let last = index - 1;
  while (last > 0 && !mayName(last)) last--;
  let first = 0;
  while (first < last && !mayName(first)) first++;
  return first < last
    ? sourceOf(holder, { start, end: startOf(first + 1) }) +
        sourceOf(holder, { start: startOf(last), end: startOf(index) })
    : sourceOf(holder, { start, end: startOf(index) });
}

/** Warns where the name of an `as-file` list goes bare to a command that would take that file for one of its inputs. */
export function checkListFile(holder: Holder, site: Site, { file, facts }: Context): void {
  const { command, script } = holder;
  const isQuoted = site.uses[0]?.quote !== 'none';
  const index = command.words.findIndex(({ start, end }) => start <= site.start && site.start < end);
  const word = command.words[index];
  if (!word || command.kind !== 'simple' || word.start < site.start - Number(isQuoted)) return;
  const readings = expansionsOf(facts.variables, textBefore(holder, index), []).map(splitWords);
  const [words = []] = readings;
  const program = readings.every(takesFileForInput) ? takesFileForInput(words) : undefined;
  if (program)
    report(
      file,
      'bare-list-file',
      placeOf(script, site),
      program,
      listFileSpelling(words, sourceOf(holder, site)),
    );
}
