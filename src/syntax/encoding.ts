import { isUtf8 } from 'node:buffer';

// A byte that is not UTF-8 is carried as the lone surrogate U+DC00 + byte, which no valid text holds.

const multibyte =
  /((?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xed[\x80-\x9f][\x80-\xbf]|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}){1,999})|[\x80-\xff]/g;
const strayByte = /([\udc80-\udcff])/u;

export function decodeUtf8(value: Uint8Array): string {
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(multibyte, (found, valid?: string) =>
      valid
        ? Buffer.from(valid, 'latin1').toString('utf8')
        : String.fromCharCode(0xdc00 + found.charCodeAt(0)),
    );
}

/** UTF-16 is known by its byte-order mark, or by a start that is ASCII with a NUL beside each byte. */
function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes.length % 2) return undefined;
  const head = bytes.toString('latin1', 0, 4);
  if (/^(\xff\xfe|([\t\n\r -~]\0){2})/.test(head)) return 'little';
  return /^(\xfe\xff|(\0[\t\n\r -~]){2})/.test(head) ? 'big' : undefined;
}

function decodeBytes(value: Uint8Array): string {
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  const order = utf16Order(bytes);
  if (!order) return decodeUtf8(bytes);
  return (order === 'big' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** The text of a file as people save it, with LF line ends and no byte-order mark. */
export function decode(value: string | Uint8Array): string {
  const text = (typeof value === 'string' ? value : decodeBytes(value)).replace(/^\ufeff+/, '');
  if (!text.includes('\r')) return text;
  // A lone CR is a line end only in a file that has no LF; elsewhere make passes it on as text.
  if (!text.includes('\n')) return text.replaceAll('\r', '\n');
  return text.replace(/\r+(\n|$)?/g, (found, end?: string) => end ?? found);
}

/** UTF-8, with the stray bytes of the input restored. */
export function encode(text: string): Uint8Array {
  if (!strayByte.test(text)) return Buffer.from(text);
  return Buffer.concat(
    text
      .split(strayByte)
      .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))),
  );
}

export const hasStrayBytes = (text: string): boolean => strayByte.test(text);
