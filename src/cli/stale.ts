import { readFileSync } from 'node:fs';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decodeUtf8 } from '../syntax/encoding.js';
import { refuseSpecial } from './disk/read.js';
import type { Output } from './disk/write.js';
import { codeOf, trouble } from './streams.js';

/** Each byte is kept, be it Latin-1, a CR or a byte-order mark, or the diff would not apply. */
function readOld(path: string): string | undefined {
  try {
    refuseSpecial(path);
    return decodeUtf8(readFileSync(path));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw trouble(`read ${path}`, error);
  }
}

export interface Staleness {
  path: string;
  missing: boolean;
  diff: string;
}

/** How the file differs from what mkpp would write, if it does. */
export function compare({ path, bytes }: Output): Staleness | undefined {
  const old = readOld(path);
  const wanted = decodeUtf8(bytes);
  // On Windows, git checks a file out with CRLF.
  if (old?.replace(/\r(?=\n|$)/g, '') === wanted) return undefined;
  const before = old ?? '';
  const after = /^[^\n]*\r\n/.test(before) ? wanted.replaceAll('\n', '\r\n') : wanted;
  const oldPath = old === undefined ? '/dev/null' : path;
  const options = { headerOptions: FILE_HEADERS_ONLY, context: 3, maxEditLength: 5000 };
  const diff =
    createTwoFilesPatch(oldPath, path, before, after, undefined, undefined, options) ??
    wholeFileDiff(oldPath, path, before, after);
  return { path, missing: old === undefined, diff };
}

/** The shortest diff of two very different files takes too long to find; this one replaces every line. */
function wholeFileDiff(oldPath: string, path: string, before: string, after: string): string {
  const [removed = [], added = []] = [before, after].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const range = (lines: string[]): string => `${lines.length ? 1 : 0},${lines.length}`;
  const signed = (sign: string, lines: string[]): string =>
    lines
      .map((line) => sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`))
      .join('');
  return `--- ${oldPath}\n+++ ${path}\n@@ -${range(removed)} +${range(added)} @@\n${signed('-', removed)}${signed('+', added)}`;
}
