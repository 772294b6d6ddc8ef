import { listFileSpelling, takesFileForInput } from '../../analysis/recipes/known-commands.js';
import { expansionsOf } from '../../analysis/variables/expansions.js';
import { report } from '../../report/report.js';
import { splitWords } from '../../syntax/references.js';
import type { Context } from '../context.js';
import { placeOf } from '../place.js';
import { sourceOf, type Holder, type Site } from './sites.js';

/** Warns where the name of an `as-file` list goes bare to a command that would take that file for one of its inputs. */
export function checkListFile(holder: Holder, site: Site, { file, facts }: Context): void {
  const { command, script } = holder;
  const isQuoted = site.uses[0]?.quote !== 'none';
  const word = command.words.find(({ start, end }) => start <= site.start && site.start < end);
  if (!word || command.kind !== 'simple' || word.start < site.start - Number(isQuoted)) return;
  const before = sourceOf(holder, { start: command.start, end: word.start });
  const readings = expansionsOf(facts.variables, before, []).map(splitWords);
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
