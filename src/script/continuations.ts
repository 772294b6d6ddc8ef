import { commandsIn, wordsOf } from '../syntax/shell/visit.js';
import { bracketedSpans, type Marked } from '../syntax/marked.js';
import type { Edit, Script } from './types.js';

// A backslash-newline in a recipe, which the makes do not all leave to the shell.

/** make joins continued lines inside any `$(…)`, even the shell's and even between quotes. */
export function joinedByMake(text: Marked): Edit[] {
  if (!text.includes('\\\n')) return [];
  return bracketedSpans(text).flatMap(({ start, end }) =>
    Array.from(text.slice(start, end).matchAll(/[ \t]?(?<!\\)\\\n[ \t]*/g), ({ index, 0: gap }) => ({
      start: start + index,
      end: start + index + gap.length,
      text: ' ',
    })),
  );
}

/** Whether a word or a comment runs on to another line, so that a space for the newline would change it. */
export function continuesInWord({ value, syntax }: Script): boolean {
  if (!syntax || !value.includes('\n')) return false;
  const opening = value.slice(0, syntax.heredocs[0]?.body?.start);
  return (
    syntax.comments.some(({ end }) => end < opening.trimEnd().length) ||
    commandsIn(syntax.list)
      .flatMap(wordsOf)
      .some(({ start, end }) => opening.slice(start, end).includes('\n'))
  );
}
