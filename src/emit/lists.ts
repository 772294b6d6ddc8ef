import { mayLackPrintf } from '../analysis/shell/shells.js';
import { continuesInWord } from '../script/continuations.js';
import { editedPart, isInside, replacing } from '../script/edits.js';
import type { Batches, Edit, ListUse, Script } from '../script/types.js';
import { asWritten, mark, toTemplate, type Template } from '../syntax/template.js';
import type { Job } from './job.js';
import { callWith, keepNewlines, toSource } from './quote.js';

// Chunked lists, as calls of the helpers in runtime/lists.mk, batches.mk and as-file.mk.

/** Make text that gives the batches, each packed into one word. */
function batchesOf({ size, words, through, around }: Batches): Template {
  const split = callWith('mkpp.split', String(size), toTemplate(words));
  if (!through) return split;
  const batches = `$(foreach mkpp.batch,${toSource(split)},${toSource(callWith('mkpp.pack', toTemplate(through)))})`;
  // A function may give nothing for a batch.
  return mark(`$(strip ${around?.replace('$(mkpp.batches)', () => batches) ?? batches})`);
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
      .map(keepNewlines)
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

/** From this many batches on, a scratch file is quicker on make 4 than a recipe line for each. */
const manyLines = '33';

/** The whole recipe line, if the script is just one chunked command. Each batch is then echoed by itself. */
export function commandAlone(
  { script, context, byFile, alwaysFile }: Job,
  prefix: string,
): string | undefined {
  const list = listAlone(script);
  // What surrounds a canned recipe would concern one of its lines alone, and .ONESHELL would join them again.
  if (!list || context.canned || context.oneShell !== 'no') return undefined;
  if (script.borrowedBytes || continuesInWord(script)) return undefined;
  if (!script.edits.every((edit) => isInside(edit, list.command) || !edit.text)) return undefined;
  const [before, after] = sidesOf(script, script.edits, list);
  // Under .IGNORE every batch must run, as after a `-`.
  const ignores = list.failure === 'carries-on' && !script.flags.literal.includes('-') ? '-' : '';
  const start = mark(ignores + prefix);
  if (!list.through && !alwaysFile)
    return toSource(
      callWith(
        byFile ? 'mkpp.fileForMany' : 'mkpp.lineEach',
        start,
        String(list.size),
        before,
        toTemplate(list.words),
        after,
      ),
    );
  const route = byFile ? ['mkpp.writeFile', alwaysFile ? '1' : '2'] : ['mkpp.writeWords', manyLines];
  return toSource(callWith('mkpp.runAlone', start, before, batchesOf(list), after, ...route));
}

const afterFailure = { stops: 'break', 'carries-on': 'continue', errexit: mark('$(mkpp.breakIfErrexit)') };

/** The call that runs a command, or the commands that its list gives, on each batch. */
function callFor(list: Batches, before: Template, after: Template): Template {
  const { command, through, size, words } = list;
  const failure = afterFailure[list.failure];
  const operator = command.repeats === '&&' ? '&&' : command.repeats && ';';
  if (operator ?? (through && !before && !after))
    return callWith('mkpp.runCommands', batchesOf(list), operator ?? '', failure);
  if (through) return callWith('mkpp.onBatches', before, batchesOf(list), after, failure);
  const optional = list.failure !== 'stops' ? [after, failure] : after ? [after] : [];
  return callWith('mkpp.inBatches', String(size), before, toTemplate(words), ...optional);
}

function batchesEdit(script: Script, edits: Edit[], list: Batches): Edit {
  const { command } = list;
  const call = callFor(list, ...sidesOf(script, edits, list));
  const redirects = command.redirects.map((redirect) => ` ${editedPart(script.value, edits, redirect)}`);
  return replacing(command, call + redirects.join(''));
}

/** Each list that becomes a file, with the shell variable that holds the file's name. */
const filesOf = ({ lists }: Script): Map<ListUse, string> =>
  new Map(
    lists
      .filter(({ use }) => use === 'file')
      .map((list, index) => [list, `mkpp_list${index ? index + 1 : ''}`]),
  );

const inQuotes = {
  none: (name: string) => `"$${name}"`,
  double: (name: string) => `\${${name}}`,
  single: (name: string) => `'"$${name}"'`,
};

/** `edits`, with those that put the script's lists in place. */
export function withLists({ script }: Job, edits: Edit[]): Edit[] {
  if (!script.lists.length) return edits;
  const files = filesOf(script);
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
    else if (list.use === 'file') made.push(replacing(list, inQuotes[list.quote](files.get(list) ?? '')));
    else if (list.use === 'batches') {
      let from = made.length;
      while (from > 0 && (made[from - 1]?.start ?? 0) < list.command.end) from--;
      made.push(batchesEdit(script, made.slice(from).reverse(), list));
    }
  }
  return made.reverse();
}

/** The command, after those that write its lists to files and see to their removal. */
export function withListFiles({ script, context: { facts, canned } }: Job, command: Template): Template {
  const files = [...filesOf(script)];
  if (!files.length) return command;
  const printer = mayLackPrintf(facts) ? [mark('$(mkpp.printAny)')] : [];
  const steps = files.map(([{ words }, name], index) => {
    // Each trap replaces the one before it, so the last one names all the files.
    const earlier = index === files.length - 1 ? files.slice(0, -1).map(([, other]) => `"$${other}"`) : [];
    const optional = earlier.length || printer.length ? [earlier.join(' '), ...printer] : [];
    return callWith('mkpp.listInto', name, toTemplate(words), ...optional);
  });
  // A trap or an exec of the script's own would skip the removal.
  const skips = /\b(trap|exec)\b/;
  const isApart =
    skips.test(script.value) || facts.variables.find(asWritten(script.value), ({ text }) => skips.test(text));
  const all = `${steps.join(' \\\n')} \\\n${isApart ? `( ${command} )` : command}`;
  return canned ? `( ${all} )` : all;
}
