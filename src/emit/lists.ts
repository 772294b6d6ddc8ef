import { editedPart, isInside, replacing } from '../script/edits.js';
import type { Batches, ListUse, Strategy } from '../script/types.js';
import type { Span } from '../syntax/references.js';
import { mark, type Template } from '../syntax/template.js';
import { longReference } from './echo.js';
import { batchesOf, stageWords } from './foreach.js';
import type { Job } from './job.js';
import { shieldCommas, toArgument, toSource } from './quote.js';

/** The command's words on either side of the list; its redirections are not among them. */
function sidesOf({ script, edits }: Job, list: Batches): [before: Template, after: Template] {
  const { assignments, words, repeats } = list.command;
  const side = (from: number, to: number): Template =>
    [...assignments, ...words]
      .filter(({ start, end }) => end >= from && start <= to)
      .map(({ start, end }) =>
        editedPart(script.value, edits, { start: Math.max(start, from), end: Math.min(end, to) }),
      )
      .join(' ');
  return [side(0, list.start), side(list.end, script.value.length) + (repeats === '&&' ? ' :' : '')];
}

/** The recipe lines for a command that is all there is on its line: one line a batch, and no scratch file. */
export function plainBatches(job: Job): string[] | undefined {
  const { script, edits } = job;
  const [list, other] = script.lists;
  const [item, later] = script.syntax?.list ?? [];
  if (list?.use !== 'batches' || other || later || script.kind !== 'line') return undefined;
  const { command } = list;
  const isAlone = item?.start === command.start && item.end === command.end && !item.background;
  if (!isAlone || command.redirects.length || command.repeats) return undefined;
  if (!edits.every((edit) => isInside(edit, command))) return undefined;
  const [before, after] = sidesOf(job, list);
  // make gives the written-out prefix to every line of an expansion, and a computed one only to the first.
  const head = shieldCommas(script.flags.computed) + toArgument(before);
  const more = '$(mkpp.moreLines)';
  return [`$(call mkpp.lines,${head},${batchesOf(list)},${toArgument(after)})`, more, more];
}

const onFailure = { stops: 'mkpp.stop', 'carries-on': 'mkpp.carryOn', errexit: 'mkpp.errexit' };

/** A larger batch may be fine for a program, yet too long for the shell line that copies it. */
const mostWordsInOneLine = 1000;

/** Puts one command for each batch, with a check of its status, into a scratch file. */
function batchFile(job: Job, list: Batches, strategy: Strategy): Template {
  const [before = '', words = ''] = sidesOf(job, list).map(toArgument);
  // Text that holds its own commands cannot take `||`: that would hide all but the last from `set -e`.
  const isCommands = list.command.words[0]?.start === list.start && list.through !== undefined;
  const after = `${words}$(${isCommands ? 'mkpp.ifLastFailed' : 'mkpp.ifFailed'}) $(${onFailure[list.failure]})`;
  const each = `${before},${batchesOf(list)},${after}`;
  const put = list.size > mostWordsInOneLine && !list.through ? 'mkpp.putLong' : 'mkpp.putEach';
  if (strategy !== 'file') return job.stage((file) => [`$(call ${put},${each},${toSource(file)})`]);
  if (list.through) return job.write(`$(call mkpp.each,${each})`);
  // With no function to apply, the list is cut where it lies, which copies it half as often.
  return job.write(`${list.size},${before},${shieldCommas(list.words)},${after}`, 'mkpp.writeLines');
}

/** The shell reads the file of batches where the command stood. */
function spellBatches(job: Job, list: Batches, strategy: Strategy): void {
  const { command } = list;
  const path = batchFile(job, list, strategy);
  const redirects = command.redirects.map(
    (redirect: Span) => ` ${editedPart(job.script.value, job.edits, redirect)}`,
  );
  const run = mark(`$(call mkpp.run,${toSource(path)})`);
  job.edits.push(
    replacing(
      command,
      run + redirects.join('') + (command.repeats ? ` ${command.repeats === '&&' ? '&&' : ';'}` : ''),
    ),
  );
}

const quotes = { none: '', single: "'", double: '"' };

/** Edits a list's command. `staged`: the script itself is written to its file by the shell. */
export function spellList(job: Job, list: ListUse, strategy: Strategy, staged: boolean): void {
  if (list.use === 'batches') spellBatches(job, list, strategy);
  else if (list.use === 'loop')
    job.edits.push(...(staged ? [replacing(list, longReference(list.words))] : []));
  else {
    const path =
      strategy === 'file'
        ? job.write(`$(subst $(mkpp.SPACE),$(mkpp.NL),$(strip ${shieldCommas(list.words)}))`)
        : job.stage((file) => [stageWords(list.words, toSource(file), 'lines')]);
    // The name comes with its own quotes.
    job.edits.push(replacing(list, quotes[list.quote] + path + quotes[list.quote]));
  }
}
