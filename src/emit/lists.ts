import { editedPart, isInside, replacing } from '../script/edits.js';
import type { Batches, Edit, ListUse, Script } from '../script/types.js';
import { eachCommand } from '../syntax/shell/visit.js';
import type { Template } from '../syntax/template.js';
import type { Job } from './job.js';
import { callsFor, hasPieces, piece } from './pieces.js';
import { asArgument, toArgument } from './quote.js';

// Chunked lists, as calls of the helpers in runtime/lists*.mk.

/** Make text that gives the batches, each packed into one word. */
function batchesOf({ size, words, through, around }: Batches): string {
  const split = `$(call mkpp.batchesOf,${size},${asArgument(words)})`;
  const batches = through ? `$(foreach mkpp.batch,${split},$(call mkpp.pack,${asArgument(through)}))` : split;
  const all = around ? asArgument(around).replace('$(mkpp.batches)', () => batches) : batches;
  // A function may give nothing for a batch.
  return through ? `$(strip ${all})` : all;
}

/** The command's words on either side of the list; its redirections are not among them. */
function sidesOf(script: Script, edits: Edit[], list: Batches): [before: Template, after: Template] {
  const { assignments, words } = list.command;
  const side = (from: number, to: number): Template =>
    [...assignments, ...words]
      .filter(({ start, end }) => end >= from && start <= to)
      .map(({ start, end }) =>
        editedPart(script.value, edits, { start: Math.max(start, from), end: Math.min(end, to) }),
      )
      .join(' ');
  return [side(0, list.start), side(list.end, script.value.length)];
}

/** The script's list, if its command is all there is on its line. */
function listAlone(script: Script): Batches | undefined {
  const [list, other] = script.lists;
  const [item, later] = script.syntax?.list ?? [];
  if (list?.use !== 'batches' || other || later || script.kind !== 'line' || script.interpreter)
    return undefined;
  const { command } = list;
  const isAlone = item?.start === command.start && item.end === command.end && !item.background;
  return isAlone && !command.redirects.length && !command.repeats ? list : undefined;
}

/** The last arguments of mkpp.runBatches, if the script is just one chunked command. */
export function commandAlone({ script, context, strategyOf, alwaysFile }: Job): string | undefined {
  const list = listAlone(script);
  // What surrounds a canned recipe would concern one of its lines alone, and .ONESHELL would join them again.
  if (!list || context.canned || context.oneShell !== 'no' || script.borrowedBytes) return undefined;
  if (!script.edits.every((edit) => isInside(edit, list.command) || !edit.text)) return undefined;
  const [before, after] = sidesOf(script, script.edits, list);
  const via = (alwaysFile ? 'always ' : '') + (strategyOf(list) === 'file' ? 'mkpp.byFile' : 'mkpp.byShell');
  return `${via},${toArgument(before)},${batchesOf(list)},${toArgument(after)}`;
}

/** The commands that the recipe's own shell runs, and that it can therefore stop between batches. */
function commandsOfTheShell({ script, context }: Job): Set<Batches['command']> {
  const own = new Set<Batches['command']>();
  if (context.canned || script.interpreter) return own;
  eachCommand(script.syntax?.list ?? [], (command, { item, top, pipeline, background }) => {
    if (command.kind === 'simple' && item === top && pipeline.commands.length === 1 && !background)
      own.add(command);
  });
  return own;
}

function batchesEdit(script: Script, edits: Edit[], list: Batches, isApart: boolean): Edit {
  const { command, through } = list;
  const isCommands = command.words[0]?.start === list.start && through !== undefined;
  const joint = command.repeats === '&&' ? '&&' : command.repeats && ';';
  const how = [list.failure, isApart && 'apart', (isCommands || joint) && 'commands', joint]
    .filter(Boolean)
    .join(' ');
  const sides = sidesOf(script, edits, list);
  const isNested = sides.some(hasPieces);
  const [before, after] = sides.map((side) => (isNested ? callsFor(side, 'mkpp.part') : toArgument(side)));
  const call = `$(call mkpp.${isNested ? 'outerBatches' : 'batches'},${how},${before ?? ''},${batchesOf(list)},${after ?? ''})`;
  const redirects = command.redirects.map((redirect) => ` ${editedPart(script.value, edits, redirect)}`);
  return replacing(command, piece(call) + redirects.join(''));
}

const quotes = { none: '', single: "'", double: '"' };

/** `edits`, with those that put the script's lists in place. */
export function withLists(job: Job, edits: Edit[]): Edit[] {
  const { script } = job;
  if (!script.lists.length) return edits;
  const own = commandsOfTheShell(job);
  // From the end, and inner spans first, so that the edits inside a command are the last ones made.
  const steps: { edit: Edit; list?: ListUse }[] = [
    ...edits.map((edit) => ({ edit })),
    ...script.lists.map((list) => ({
      edit: replacing(list.use === 'batches' ? list.command : list, ''),
      list,
    })),
  ];
  steps.reverse().sort((a, b) => b.edit.start - a.edit.start || a.edit.end - b.edit.end);
  const made: Edit[] = [];
  for (const { edit, list } of steps) {
    if (!list) made.push(edit);
    else if (list.use === 'file') {
      // The name comes with its own quotes.
      const name = piece(`$(call mkpp.listFile,${asArgument(list.words)})`);
      made.push(replacing(list, quotes[list.quote] + name + quotes[list.quote]));
    } else if (list.use === 'batches') {
      let from = made.length;
      while (from > 0 && (made[from - 1]?.start ?? 0) < list.command.end) from--;
      made.push(batchesEdit(script, made.slice(from).reverse(), list, !own.has(list.command)));
    }
  }
  return made.reverse();
}
