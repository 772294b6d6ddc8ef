import { branchLines, ifTaken, type BranchLine } from '../../script/branches.js';
import { byteLength } from '../../syntax/encoding.js';
import { mark, type Marked } from '../../syntax/marked.js';
import type { Target } from '../../versions.js';
import { asArgument, quoteWord, toSource } from '../quote.js';

// Echo-per-line: each line of text is one argument of printf.

/** Linux takes 131,071 bytes as one argument, which is what a recipe line is to `sh -c`. */
export const argumentLimit = 130_000;

/** Above this, text is large: with its values it may pass the 8,191 bytes that Windows can be relied on to take. */
export const largeText = 6500;

/** At least the bytes that the text takes once it is quoted. */
export function weight(text: Marked): number {
  let extra = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // A newline, or one of ' \ $ ` and #.
    if (code === 10 || code === 39 || code === 92 || code === 36 || code === 96) extra += 8;
    else if (code === 35) extra += 16;
  }
  return byteLength(text) + extra;
}

export const printCommand = `printf '%s\\n'`;

/** The lines as the arguments of a command, one of them on each line of the Makefile. */
export function printLines(lines: BranchLine[], target: Target, quoter?: string): Marked {
  let words = '';
  for (const { text, branch } of lines) {
    const word = quoteWord(text, target, quoter);
    words += ` \\\n  ${branch ? mark(ifTaken(branch, asArgument(toSource(word)))) : word}`;
  }
  return words;
}

/** A line that is too long for one printf, written in pieces. */
function stageLongLine({ text }: BranchLine, path: Marked, target: Target): string[] {
  const write = (format: string, piece: Marked): string =>
    toSource(`printf '${format}' ${quoteWord(piece, target)} >> ${path}`);
  const pieces = text
    .split('\0')
    .flatMap((part, index) => (index % 2 ? [mark(part)] : (part.match(/[^]{1,1500}/gu) ?? [])));
  return [...pieces.map((piece) => write('%s', piece)), write('%s\\n', '')];
}

/** For POSIX make: recipe lines that add text of any size to a file, each short enough for the shell. */
export function stage(text: Marked, path: Marked, target: Target): string[] {
  const commands: string[] = [];
  let group: BranchLine[] = [];
  let size = 0;
  const flush = (): void => {
    if (group.length) commands.push(toSource(`${printCommand}${printLines(group, target)} \\\n  >> ${path}`));
    [group, size] = [[], 0];
  };
  for (const line of branchLines(text)) {
    const own = weight(line.text) + 16;
    const isLong = own > largeText;
    if (isLong || size + own > largeText) flush();
    if (isLong) {
      for (const command of stageLongLine(line, path, target)) commands.push(command);
    } else {
      group.push(line);
      size += own;
    }
  }
  flush();
  return commands;
}
