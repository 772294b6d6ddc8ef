import { parseCall, parseVariable } from '../references.js';
import { mapTemplate, mark, trimEnd } from '../template.js';
import type { Cursor } from './cursor.js';
import type { Redirect, SimpleCommand, Word } from './types.js';

type ScanWord = (cursor: Cursor, groups: boolean) => Word;

const redirection = /\d{0,9}(?:<<<|<<-?|<[&>]|>[>&|]|[<>](?!\())|&>>?/y;
const assignment = /(?:\w|\0[^\0]*\0){1,256}(?:\[[^\]\n]{0,256}\])?\+?=/y;

const unquote = (word: string): string =>
  !/['"\\]/.test(word)
    ? word
    : mapTemplate(word, (text) => text.replace(/\\([^])|'([^']*)'|"([^"]*)"|['"]/g, '$1$2$3'), mark);

export function scanRedirect(cursor: Cursor, scanWord: ScanWord): Redirect | undefined {
  const start = cursor.at;
  const operator = cursor.peek() > '>' ? undefined : cursor.take(redirection);
  if (operator === undefined) return undefined;
  const operatorStart = start + operator.search(/\D/);
  cursor.skipBlanks();
  const target = scanWord(cursor, false);
  const redirect: Redirect = { start, end: target.end, target };
  if (/^\d*<<-?$/.test(operator) && target.end > target.start) {
    const word = cursor.text.slice(target.start, target.end);
    redirect.heredoc = {
      delimiter: unquote(word),
      quoted: /['"\\]/.test(word.replace(/\0[^\0]*\0/g, '')),
      stripTabs: operator.endsWith('-'),
      operator: { start: operatorStart, end: target.end },
      inBackticks: cursor.backticks > 0,
    };
    cursor.syntax.heredocs.push(redirect.heredoc);
    cursor.waiting.push(redirect.heredoc);
  }
  return redirect;
}

const endingArgument: Record<string, number | undefined> = { foreach: 2, patsubst: 1, addsuffix: 0 };

/** The text that a reference puts after each word of a list. */
function textForEachWord(reference: string): string {
  const call = parseCall(reference);
  return (call ? call.args[endingArgument[call.name] ?? -1] : parseVariable(reference)?.substitution) ?? '';
}

/** In `$(foreach f,$(LIST),cmd $f;) next`, the reference is a list of commands, and `next` is another. */
function scanRepeated(cursor: Cursor): SimpleCommand | undefined {
  const text = cursor.look(/\0[^\0]*\0/y);
  const source = text?.slice(1, -1) ?? '';
  const repeats = /(?<!\\)(?:;|&&?)$/.exec(trimEnd(textForEachWord(source)))?.[0];
  if (!text || !repeats) return undefined;
  const span = { start: cursor.at, end: (cursor.at += text.length) };
  const word: Word = {
    ...span,
    references: [{ ...span, source, quote: 'none', nested: false }],
    substitutions: [],
  };
  return { kind: 'simple', ...span, assignments: [], words: [word], redirects: [], repeats };
}

export function scanSimple(cursor: Cursor, scanWord: ScanWord): SimpleCommand | undefined {
  const repeated = cursor.peek() === '\0' ? scanRepeated(cursor) : undefined;
  if (repeated) return repeated;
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
      const assigns = !command.words.length && cursor.look(assignment) !== undefined;
      const word = scanWord(cursor, true);
      if (word.end === word.start) break;
      (assigns ? command.assignments : command.words).push(word);
    }
    command.end = redirect?.end ?? cursor.at;
  }
  return command.end > start ? command : undefined;
}
