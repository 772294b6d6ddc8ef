import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { maxInputBytes } from '../syntax/limits.js';
import { trouble, whenReady } from './streams.js';

/** Stops just past the limit, so that an endless input is refused too. */
function readUpToLimit(descriptor: number): Buffer {
  let buffer = Buffer.allocUnsafe(Math.min(Math.max(fstatSync(descriptor).size, 65_535), maxInputBytes) + 1);
  for (let length = 0; length <= maxInputBytes;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 4, maxInputBytes + 1));
    const [into, at] = [buffer, length];
    const count = whenReady(() => readSync(descriptor, into, at, into.length - at, null));
    if (!count) return buffer.subarray(0, length);
    length += count;
  }
  return buffer;
}

export function readSource(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    return readUpToLimit(descriptor);
  } catch (error) {
    throw trouble(`read ${path === '-' ? 'standard input' : path}`, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}
