import { asCall } from '../expressions/search.js';
import type { Cursor } from './cursor.js';
import { endingOf } from './repeats.js';
import type { Redirect, SimpleCommand, Word } from './types.js';
import { unquoted, WordScanner } from './words.js';

type ScanWord = (cursor: Cursor, groups: boolean) => Word;

const redirection = /\d{0,9}(?:<<<|<<-?|<[&>]|>[>&|]|[<>](?!\())|&>>?/y;
const assignmentStart = /(?:\w|\0[^\0]*\0){1,256}(?:\[[^\]\n]{0,256}\])?\+?=/y;

const openSubscript = /\w{1,256}\[[^\]\s]{0,256}\s/y;

export function scanRedirect(cursor: Cursor, scanWord: ScanWord): Redirect | undefined {
  const start = cursor.at;
  const operator = cursor.peek() > '>' ? undefined : cursor.take(redirection);
  if (operator === undefined) return undefined;
  const operatorStart = start + operator.search(/\D/);
  cursor.skipBlanks();
  const target = scanWord(cursor, false);
  if (target.end === target.start || operator === '&>>') cursor.needs('unknown');
  else if (operator.endsWith('<<<') || operatorStart > start + 1) cursor.needs('bash');
  const redirect: Redirect = {
    start,
    end: target.end,
    operator: operator.slice(operatorStart - start),
    stream: operatorStart > start ? parseInt(operator) : undefined,
    target,
  };
  if (/^<<-?$/.test(redirect.operator) && target.end > target.start) {
    redirect.heredoc = {
      delimiter: unquoted(target),
      quoted: target.parts.some(({ quote }) => quote !== 'none'),
      stripTabs: operator.endsWith('-'),
      operator: { start: operatorStart, end: target.end },
      inBackticks: cursor.backticks > 0,
    };
    cursor.syntax.heredocs.push(redirect.heredoc);
    cursor.waiting.push(redirect.heredoc);
  }
  return redirect;
}

const reference = /\0[^\0]*\0/y;
const twoReferences = /\0\$[^\0]*\0[ \t]*\0[^\0]*\0/y;
const twoAndEnd = new RegExp(`${twoReferences.source}[ \\t]*(?:[;&|\\n]|$)`, 'y');

const takeReference = (cursor: Cursor): Word => new WordScanner(cursor, () => []).loneReference();

/** The `$(Q)` of `$(Q)$(foreach f,$(LIST),cmd $f;)`. */
function scanLead(cursor: Cursor): Word | undefined {
  const [, first, gap, second] = cursor.look(twoReferences)?.split('\0') ?? [];
  if (first === undefined || second === undefined) return undefined;
  // In `$(CROSS)$(if $(CLANG),clang,gcc) -c`, the two are one name.
  const isWhole = asCall(second, 'foreach') ?? (asCall(second, 'if') && cursor.look(twoAndEnd));
  const buildsCommands = endingOf(second) !== undefined || (!gap && isWhole);
  if (!buildsCommands || endingOf(first)) return undefined;
  const lead = takeReference(cursor);
  cursor.skipBlanks();
  return lead;
}

/** In `$(foreach f,$(LIST),cmd $f;) next`, the reference is a list of commands, and `next` is another. */
function scanRepeated(cursor: Cursor): SimpleCommand | undefined {
  const repeats = endingOf(cursor.look(reference)?.slice(1, -1) ?? '');
  if (!repeats) return undefined;
  const word = takeReference(cursor);
  const { start, end } = word;
  return { kind: 'simple', start, end, assignments: [], words: [word], redirects: [], repeats };
}

export function scanSimple(cursor: Cursor, scanWord: ScanWord): SimpleCommand | undefined {
  if (cursor.peek() !== '\0') return scanWords(cursor, scanWord);
  const lead = scanLead(cursor);
  const command = scanRepeated(cursor) ?? scanWords(cursor, scanWord);
  return command && lead ? { lead, ...command } : command;
}

function scanWords(cursor: Cursor, scanWord: ScanWord): SimpleCommand | undefined {
  const start = cursor.at;
  const command: SimpleCommand = {
    kind: 'simple',
    start,
    end: start,
    assignments: [],
    words: [],
    redirects: [],
  };
  for (; !cursor.done; cursor.skipBlanks()) {
    const redirect = scanRedirect(cursor, scanWord);
    if (redirect) command.redirects.push(redirect);
    else {
      const assigns = !command.words.length && cursor.look(assignmentStart) !== undefined;
      // bash reads on to the `]` of a subscript, over blanks and newlines.
      if (!command.words.length && cursor.look(openSubscript)) cursor.needs('unknown');
      const word = scanWord(cursor, true);
      if (word.end === word.start) break;
      (assigns ? command.assignments : command.words).push(word);
    }
    command.end = redirect?.end ?? cursor.at;
  }
  return command.end > start ? command : undefined;
}
