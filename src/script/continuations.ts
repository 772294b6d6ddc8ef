import { referenceEnd } from '../syntax/references.js';
import { eachCommand, wordsOf } from '../syntax/shell/visit.js';
import type { Template } from '../syntax/template.js';
import type { Edit, Script } from './types.js';

// A backslash-newline in a recipe, which the makes do not all leave to the shell.

/** make joins continued lines inside any `$(…)`, even the shell's and even between quotes. */
export function joinedByMake(text: Template): Edit[] {
  if (!text.includes('\\\n')) return [];
  const edits: Edit[] = [];
  const opening = /\$[({]/g;
  for (let match; (match = opening.exec(text));) {
    const start = match.index;
    const close = referenceEnd(text, start);
    opening.lastIndex = close < 0 ? text.length : close;
    for (const { index, 0: gap } of text.slice(start, opening.lastIndex).matchAll(/[ \t]?(?<!\\)\\\n[ \t]*/g))
      edits.push({ start: start + index, end: start + index + gap.length, text: ' ' });
  }
  return edits;
}

/** Whether a word or a comment runs on to another line, so that a space for the newline would change it. */
export function continuesInWord({ value, syntax }: Script): boolean {
  if (!syntax || !value.includes('\n')) return false;
  const opening = value.slice(0, syntax.heredocs[0]?.body?.start);
  let found = syntax.comments.some(({ end }) => end < opening.trimEnd().length);
  eachCommand(syntax.list, (command) => {
    found ||= wordsOf(command).some(({ start, end }) => opening.slice(start, end).includes('\n'));
  });
  return found;
}
