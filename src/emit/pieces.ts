import { branchLines, ifTaken } from '../script/branches.js';
import { mark, type Template } from '../syntax/template.js';
import { toArgument } from './quote.js';

// A script's text as the calls that runtime/lines.mk describes.

/** Marks make source that is a piece of a script by itself, and must stand between the calls for its text. */
export const piece = (source: string): Template => mark(`*${source}`);

export const hasPieces = (text: Template): boolean => text.includes('\0*$');

/** The calls for some text. The last is to `helper`, which may end the line. */
export function callsFor(text: Template, helper: 'mkpp.line' | 'mkpp.part'): string {
  let calls = '';
  let pending = '';
  text.split('\0').forEach((part, index) => {
    if (index % 2 === 0) pending += part;
    else if (!part.startsWith('*')) pending += mark(part);
    else {
      calls += (pending && `$(call mkpp.part,${toArgument(pending)})`) + part.slice(1);
      pending = '';
    }
  });
  return `${calls}$(call ${helper},${toArgument(pending)})`;
}

/** Marks the place before a here-document's delimiter. */
export const fenceMark = piece('$(mkpp.fence)');

function lineFor(text: Template, fenced: string, isLast: boolean): string {
  const [before = '', after, other] = text.split(fenceMark);
  if (after !== undefined && other === undefined && !hasPieces(before + after))
    return `$(call ${fenced},${toArgument(before)},${toArgument(after)})`;
  const calls = callsFor(text, 'mkpp.line');
  // Nothing follows the last line, so after a piece it needs no end.
  return isLast ? calls.replace(/(?<=.)\$\(call mkpp\.line,\)$/, '') : calls;
}

/** The make source for each line of a script. With `isCat`, the first only copies a here-document. */
export const linesOf = (text: Template, isCat: boolean): string[] =>
  branchLines(text).map((line, index, { length }) =>
    ifTaken(
      line.branch,
      lineFor(line.text, isCat && !index ? 'mkpp.cat' : 'mkpp.fenced', index === length - 1),
    ),
  );

/** Lines as the end of an argument, each on a line of the Makefile. */
export const stacked = (lines: string[]): string => lines.map((line) => ` \\\n  ${line}`).join('');
