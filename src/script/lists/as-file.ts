import { listFileSpelling, takesFileForInput } from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import { report } from '../../report/report.js';
import { splitWords } from '../../syntax/references.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { sourceOf, type Holder, type Site } from './sites.js';

const wordsAtEachEnd = 10;

/** A command up to one of its words. Only the program and the last option count, so a long middle is left out. */
function textBefore(holder: Holder, index: number): string {
  const { start, words } = holder.command;
  const startOf = (at: number): number => words[at]?.start ?? start;
  const cut = Math.min(index, wordsAtEachEnd);
  const tail = { start: startOf(Math.max(cut, index - wordsAtEachEnd)), end: startOf(index) };
  return sourceOf(holder, { start, end: startOf(cut) }) + sourceOf(holder, tail);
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
