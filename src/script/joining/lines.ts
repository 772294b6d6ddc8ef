import { isContinued } from '../../syntax/parser/lines.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import { trimEnd } from '../../syntax/blanks.js';
import { type Marked } from '../../syntax/marked.js';

/** Shell text as one recipe line: without its comments, and with `;` wherever a newline ended a command. */
export function joinLines(text: Marked): Marked {
  const { list, comments } = scanShell(text);
  const ends = new Set<number>();
  eachCommand(list, (command, { item }) => {
    ends.add(item.end);
    if (command.kind === 'for') ends.add(command.headEnd ?? item.end);
  });
  const commentAt = new Map(comments.map(({ start, end }) => [end, start]));

  let offset = 0;
  const lines = text.split('\n').map((line) => {
    const [start, end] = [offset, offset + line.length];
    offset = end + 1;
    const continues = !commentAt.has(end) && isContinued(line) && end < text.length;
    const code = text.slice(start, commentAt.get(end) ?? end - Number(continues));
    // A command may end in an escaped blank.
    const length = trimEnd(code).length + Number(isContinued(trimEnd(code)) && trimEnd(code) !== code);
    return { code: code.slice(0, length), end: start + length, continues, needsEnd: false };
  });

  const coded = lines.filter(({ code }) => code);
  let last: (typeof lines)[number] | undefined;
  let next = 0;
  for (const line of lines) {
    if (line.code) [last, next] = [line, next + 1];
    if (!last || line.continues) continue;
    // pdpmake takes even `\\` at the end of a line for a continuation.
    last.needsEnd = next < coded.length ? ends.has(last.end) : last.code.endsWith('\\');
  }
  // An empty line stays, so that the shell's line numbers are the script's.
  return lines
    .slice(0, lines.findLastIndex(({ code }) => code) + 1)
    .map(({ code, needsEnd }) => code + (needsEnd ? ';' : ''))
    .map((line, index, { length }) => (index === length - 1 ? line : `${line}${line && ' '}\\`))
    .join('\n');
}
