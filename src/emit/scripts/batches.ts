import { isShort } from '../../analysis/variables/short-values.js';
import { continuesInWord } from '../../script/continuations.js';
import { editedPart, isInside, replacing } from '../../script/edits.js';
import { fill, forEachWord, inner } from '../../script/lists/through.js';
import type { Batches, Edit } from '../../script/types.js';
import { asWritten, mark, toMarked, type Marked } from '../../syntax/marked.js';
import type { Redirect } from '../../syntax/shell/types.js';
import { noteUse } from '../helpers.js';
import type { Job } from './job.js';
import { callWith, keepNewlines, toSource } from '../quote.js';

// A chunked command, as a call of the helpers in runtime/batches.mk, many-lines.mk and loops.mk.

/** This many words fit any command line, unless one is longer than a file's name may be. */
const fewWords = 30;

/** A larger N is taken at its word. */
const mostFitted = 1000;

/** Make text that stays as it is. */
const written = (source: string): Marked => source && mark(source);

/**
 * What stands on either side of the list in each batch. The command's redirections are not among it. It also
 * notes whether the batches need measuring.
 */
function besideList({ script, context }: Job, edits: Edit[], list: Batches): [before: Marked, after: Marked] {
  const { assignments, words } = list.command;
  const side = (from: number, to: number): Marked =>
    [...assignments, ...words]
      .filter(({ start, end }) => end >= from && start <= to)
      .map(({ start, end }) =>
        editedPart(script.value, edits, { start: Math.max(start, from), end: Math.min(end, to) }),
      )
      .map(keepNewlines)
      .join(' ');
  const { parts, size } = list;
  const before = side(0, list.start) + written(parts.before);
  const after = written(parts.after) + side(list.end, script.value.length);
  const isFew = size <= fewWords && !parts.items.includes('mkpp.whole') && !context.body;
  noteUse(context.file, ['mkpp.cutList'], isFew && isShort(asWritten(before + after), context.facts));
  return [before, after];
}

/** The helpers put a space between COMMAND and the list, unless a mark forbids it. */
const asCommand = (before: Marked, { quote }: Batches): Marked =>
  before.endsWith(' ') ? before.slice(0, -1) : before + (quote === 'none' && before ? '' : '<mkpp-j>');

const itemsOf = ({ parts }: Batches): Marked => toMarked(fill(parts.around, inner, parts.items));

const optional = (text: Marked): Marked[] => (text ? [text] : []);

/** The script's list, if its command is all there is on a recipe line of its own. */
function listAlone({ script, context, alwaysFile }: Job): Batches | undefined {
  const [list, other] = script.lists;
  const [item, later] = script.syntax?.list ?? [];
  if (list?.use !== 'batches' || other || later || script.kind !== 'line' || script.interpreter)
    return undefined;
  // What surrounds a canned recipe would concern one of its lines alone, and .ONESHELL would join them again.
  if (context.canned || context.oneShell !== 'no' || alwaysFile) return undefined;
  const { command } = list;
  const isAlone = item?.start === command.start && item.end === command.end && !item.background;
  const isPlain = !command.repeats && !script.borrowedBytes && !continuesInWord(script);
  const staysWhole = script.edits.every((edit) => isInside(edit, command) || !edit.text);
  return isAlone && isPlain && staysWhole ? list : undefined;
}

/** Whether it sends output to a name that is the same for every batch. */
function hasPlainName({ operator, target }: Redirect, { context: { facts } }: Job): boolean {
  const isSyntax = (text: string): boolean => /\$\$|[`;&|<>]/.test(text.replaceAll('$<', ''));
  const bringsSyntax = (source: string): boolean =>
    isSyntax(source) || facts.variables.find(source, ({ text }) => isSyntax(text)) !== undefined;
  return (
    /^>[>&]?$/.test(operator) &&
    target.parts.every(
      (part) => part.type === 'literal' || (part.type === 'reference' && !bringsSyntax(part.source)),
    )
  );
}

/** The redirections that each batch can repeat, and those from the `>` on that only the first may have. */
function outputsOf(job: Job, { command }: Batches): [repeated: Marked, into: Marked] | undefined {
  const { value, edits } = job.script;
  const overwrites = ({ operator, target }: Redirect): boolean =>
    operator === '>&'
      ? !/^(\d+|-)$/.test(target.value ?? '')
      : operator === '>' && target.value !== '/dev/null';
  const [first, second] = command.redirects.filter(overwrites);
  if (second || !command.redirects.every((redirect) => hasPlainName(redirect, job))) return undefined;
  if (first && (first.operator !== '>' || value[first.start] !== '>')) return undefined;
  const texts = command.redirects.map((redirect) => editedPart(value, edits, redirect));
  const at = first ? command.redirects.indexOf(first) : texts.length;
  return [['', ...texts.slice(0, at)].join(' '), texts.slice(at).join(' ')];
}

/** The line's `@`, `-` and `+`. */
export interface Prefix {
  /** What is written out. make applies it to every line that the rest expands to. */
  literal: string;
  /** Make text that may give more, for the first line alone. */
  computed: string;
  /** An `@` that stands for `.SILENT`. */
  silence: string;
}

/** The whole recipe line, if the script is just one chunked command. Each batch is then echoed by itself. */
export function commandAlone(job: Job, prefix: Prefix): { line: string; mayUseFile: boolean } | undefined {
  const { script, byFile } = job;
  const list = listAlone(job);
  const outputs = list && outputsOf(job, list);
  if (!list || !outputs) return undefined;
  const { size } = list;
  const [repeated, into] = outputs;
  if (into && size > mostFitted) return undefined;
  const [before, after] = besideList(job, script.edits, list);
  const rest = [...optional(into), ...optional(after + repeated)];
  const call = (helper: string, first: Marked, command: Marked): string =>
    toSource(callWith(helper, first, command + asCommand(before, list), itemsOf(list), ...rest));

  const { literal, computed, silence } = prefix;
  if (!byFile && size <= mostFitted) {
    const helper = into ? 'mkpp.linesInto' : 'mkpp.linePerBatch';
    return { line: literal + call(helper, String(size), written(computed)), mayUseFile: false };
  }
  // Under .IGNORE every batch must run, as after a `-`.
  const ignores = list.failure === 'carries-on' && !literal.includes('-') ? '-' : '';
  const first = [written(ignores + silence + literal + computed), size].filter(Boolean).join(' ');
  const helper = into ? 'mkpp.fileInto' : size > mostFitted ? 'mkpp.largeBatches' : 'mkpp.filePerList';
  // Under -t, make expands only a recipe in which it can see a `+`.
  return { line: (literal.includes('+') ? '+' : '') + call(helper, first, ''), mayUseFile: true };
}

const afterFailure = { stops: 'break', 'carries-on': 'continue', errexit: mark('$(mkpp.likeSetE)') };

/** The call that runs a command, or the commands that its list gives, on each batch. */
function loopFor(list: Batches, before: Marked, after: Marked): Marked {
  const { command, parts, size } = list;
  const { body } = parts;
  // Inside the user's loop, what follows the command decides whether a failure counts.
  const failure = afterFailure[body?.ending === ';' ? 'errexit' : list.failure];
  const around = (text: string): string => (body ? text : fill(parts.around, inner, text));
  if (before || after) {
    const count = size > mostFitted ? `${size} exactly` : String(size);
    const items = toMarked(around(parts.items));
    const loop = callWith(
      'mkpp.batchLoop',
      failure,
      count,
      asCommand(before, list),
      items,
      ...optional(after),
    );
    return loop + (body?.ending ?? '');
  }
  const commands = toMarked(around(forEachWord(parts, (text) => `${text}$(mkpp.mayEnd)`)));
  const operator = command.repeats === '&&' ? '&&' : command.repeats ? ';' : '';
  return callWith('mkpp.commandLoop', failure, String(size), commands, ...optional(operator));
}

/** The edit that puts a loop in place of a command. `edits` are those inside it. */
export function batchesEdit(job: Job, edits: Edit[], list: Batches): Edit {
  const { script } = job;
  const { command, parts } = list;
  const loop = loopFor(list, ...besideList(job, edits, list));
  const pass = parts.body && `${parts.body.head}${toSource(loop)} ${parts.body.tail}`;
  const redirects = command.redirects.map((redirect) => ` ${editedPart(script.value, edits, redirect)}`);
  return replacing(command, (pass ? mark(fill(parts.around, inner, pass)) : loop) + redirects.join(''));
}
