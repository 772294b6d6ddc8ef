// A byte that is not UTF-8 is carried as the lone surrogate U+DC00 + byte, which no valid text holds.

const multibyte =
  /((?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xed[\x80-\x9f][\x80-\xbf]|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}){1,999})|[\x80-\xff]/g;
const strayByte = /([\udc80-\udcff])/u;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const utf8 = new TextEncoder();

/** One character for each number. A call takes only so many arguments. */
function charactersOf(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += 8192)
    text += String.fromCharCode(...units.subarray(at, at + 8192));
  return text;
}

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return charactersOf(bytes).replace(multibyte, (found, valid: string | undefined, at: number) =>
      valid
        ? strictUtf8.decode(bytes.subarray(at, at + valid.length))
        : String.fromCharCode(0xdc00 + found.charCodeAt(0)),
    );
  }
}

/** UTF-16 is known by its byte-order mark, or by a start that is ASCII with a NUL beside each byte. */
export function utf16Order(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes.length % 2) return undefined;
  const head = charactersOf(bytes.subarray(0, 4));
  if (/^(\xff\xfe|([\t\n\r -~]\0){2})/.test(head)) return 'little';
  return /^(\xfe\xff|(\0[\t\n\r -~]){2})/.test(head) ? 'big' : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (!order) return decodeUtf8(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return charactersOf(
    new Uint16Array(bytes.length / 2).map((_, index) => view.getUint16(2 * index, order === 'little')),
  );
}

/** The text of a file as people save it, with LF line ends and no byte-order mark. */
export function decode(value: string | Uint8Array): string {
  const text = (typeof value === 'string' ? value : decodeBytes(value)).replace(/^\ufeff+/, '');
  if (!text.includes('\r')) return text;
  // A lone CR is a line end only in a file that has no LF; elsewhere make passes it on as text.
  if (!text.includes('\n')) return text.replaceAll('\r', '\n');
  return text.replace(/\r+(\n|$)?/g, (found, end?: string) => end ?? found);
}

function withStrayBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  text.split(strayByte).forEach((part, index) => {
    if (index % 2) bytes[length++] = part.charCodeAt(0) & 0xff;
    else length += utf8.encodeInto(part, bytes.subarray(length)).written;
  });
  return bytes.slice(0, length);
}

/** UTF-8, with the stray bytes of the input restored. In Node the result is a Buffer. */
export function encode(text: string): Uint8Array {
  const bytes = strayByte.test(text) ? withStrayBytes(text) : utf8.encode(text);
  return 'Buffer' in globalThis
    ? globalThis.Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    : bytes;
}

/** The size of text in UTF-8. */
export const byteLength = (text: string): number =>
  (/[^\0-\x7f]/.test(text) ? utf8.encode(text) : text).length;

export const hasStrayBytes = (text: string): boolean => strayByte.test(text);

/** The line end that a text uses. A lone CR ends a line only in a text that has no LF. */
export const lineEndOf = (text: string): string =>
  /\r?\n/.exec(text)?.[0] ?? (text.includes('\r') ? '\r' : '\n');
