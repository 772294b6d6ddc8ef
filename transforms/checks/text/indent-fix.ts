import type { Position } from 'unist';
import type { Fix } from '../../../src/report/report.js';
import { decode } from '../../../src/syntax/encoding.js';
import { onceEach } from '../../../src/syntax/maps.js';
import type { FileContext } from '../check.js';

const sourceLines = onceEach((file: FileContext['file']) => decode(file.value).split(/\r?\n/));

/** Gives the recipe prefix to a line and to those below it with the same indent. What is indented further stays so. */
export function indentFixes(
  { file, canned }: FileContext,
  position: Position | undefined,
  indent: string,
  prefix: string,
): Fix[] | undefined {
  if (!position || canned) return undefined;
  const all = sourceLines(file);
  const first = position.start.line;
  let last = first;
  for (let line = first + 1; all[line - 1] === '' || all[line - 1]?.startsWith(indent); line++)
    if (all[line - 1]) last = line;
  const lines = all.slice(first - 1, last);
  const place = { start: position.start, end: { line: last, column: indent.length + 1 } };
  const text = lines.map((line) => line && prefix + line.slice(indent.length)).slice(0, -1);
  const title = `Indent with ${prefix === '\t' ? 'a tab' : prefix}`;
  return [{ title, place, text: [...text, prefix].join('\n') }];
}
