import { amongCommands } from '../../analysis/defines/canned-uses.js';
import { mayLackPrintf } from '../../analysis/shell/shells.js';
import { replacing } from '../../script/edits.js';
import type { Edit, ListFile, ListUse, Script } from '../../script/types.js';
import { asWritten, mark, toMarked, type Marked } from '../../syntax/marked.js';
import { batchesEdit } from './batches.js';
import type { Job } from './job.js';
import { callWith } from '../quote.js';
import { scratchCall } from './scratch.js';

// Puts a script's chunked lists in place: a loop for each batched command, and a file's name for `as-file`.

/** Each list that becomes a file, with the shell variable that holds the file's name. */
const filesOf = ({ lists }: Script): Map<ListFile, string> =>
  new Map(
    lists
      .filter((list) => list.use === 'file')
      .map((list, index) => [list, `mkpp_list${index ? index + 1 : ''}`]),
  );

const inQuotes = {
  none: (name: string) => `"$${name}"`,
  double: (name: string) => `\${${name}}`,
  single: (name: string) => `'"$${name}"'`,
};

/** `edits`, with those that put the script's lists in place. */
export function withLists(job: Job, edits: Edit[]): Edit[] {
  const { script } = job;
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
      made.push(batchesEdit(job, made.slice(from).reverse(), list));
    }
  }
  return made.reverse();
}

/** The command, after those that write its lists to files and see to their removal. */
export function withListFiles(job: Job, command: Marked, prefix: string): Marked {
  const { script } = job;
  const { facts, canned } = job.context;
  const files = [...filesOf(script)];
  if (!files.length) return command;
  const printer = mayLackPrintf(facts) ? [mark('$(mkpp.printAny)')] : [];
  // A scratch file must be read exactly once. make expands an exported canned recipe for every command that it starts.
  const { body } = job.context;
  const mayRepeat = canned && (facts.variables.isExported(body) || amongCommands(facts).has(body));
  const steps = files.map(([{ words }, name], index) => {
    const list = toMarked(words);
    if (!index && !printer.length && !mayRepeat)
      return scratchCall(job, 'mkpp.listToFile', list, prefix.replace('@', ''));
    // Each trap replaces the one before it, so the last one names all the files.
    const earlier = index === files.length - 1 ? files.slice(0, -1).map(([, other]) => `$${other}`) : [];
    const optional = earlier.length || printer.length ? [earlier.join(' '), ...printer] : [];
    const own = callWith('mkpp.listSteps', name, list, ...optional);
    return scratchCall(job, mayRepeat ? 'mkpp.fileIfLarge' : 'mkpp.fileAlways', own, `@${prefix}`);
  });
  // A trap or an exec of the script's own would skip the removal.
  const skips = /\b(trap|exec)\b/;
  const isApart =
    skips.test(script.value) || facts.variables.find(asWritten(script.value), ({ text }) => skips.test(text));
  const all = `${steps.join('; ')}; ${isApart ? `( ${command} )` : command}`;
  return canned ? `( ${all} )` : all;
}
