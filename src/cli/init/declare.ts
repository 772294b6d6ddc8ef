import { decode, encode, parse } from '../../index.js';
import { decodeUtf8, lineEndOf, utf16Order } from '../../syntax/encoding.js';
import { pragmaWords } from '../../syntax/parser/pragma-arguments.js';
import { pragmaLines } from '../../syntax/walk.js';
import { oldestVersion, parseVersion } from '../../versions.js';
import { Trouble } from '../streams.js';

/** Edits the text of a file, which keeps its encoding. */
function edit(bytes: Uint8Array, change: (text: string) => string): Uint8Array {
  const order = utf16Order(bytes);
  if (!order) return encode(change(decodeUtf8(bytes)));
  const swapped = (units: Buffer): Buffer => (order === 'big' ? units.swap16() : units);
  return swapped(Buffer.from(change(swapped(Buffer.from(bytes)).toString('utf16le')), 'utf16le'));
}

/** The Makefile with a `#@make-version` line at its top, unless it has one, and that version. */
export function declare(bytes: Uint8Array, wanted: string | undefined): [bytes: Uint8Array, version: string] {
  const [pragma] = pragmaLines(parse(decode(bytes))).filter(({ name }) => name === 'make-version');
  const own = pragma && pragmaWords(pragma).join(' ');
  const version = wanted ?? own ?? oldestVersion;
  if (own !== undefined && wanted && parseVersion(own) !== wanted)
    throw new Trouble(`the Makefile declares ${own} already; change that line, or leave out --make-version`);
  if (pragma) return [bytes, version];
  const withLine = (text: string): string => {
    const end = lineEndOf(text);
    const head = end === '\r' ? /^\ufeff*(#![^\r]*\r)?/ : /^\ufeff*(#![^\n]*\n)?/;
    return text.replace(head, (found) => `${found}#@make-version ${version}${end}`);
  };
  return [edit(bytes, withLine), version];
}
