import { writeSync } from 'node:fs';
import { encode } from '../syntax/encoding.js';

/** Wrong usage, or a file that cannot be read or written: one line, and exit status 2. */
export class Trouble extends Error {}

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

const causes: Record<string, string | undefined> = { EISDIR: 'it is a directory' };

/** "cannot write Makefile: no space left on device", from a system error. */
export function trouble(action: string, error: unknown): Trouble {
  if (error instanceof Trouble) return error;
  const { message } = error as Error;
  return new Trouble(
    `cannot ${action}: ${causes[codeOf(error) ?? ''] ?? /^\w+: ([^,]+)/.exec(message)?.[1] ?? message}`,
  );
}

/** Runs a read or write again until a descriptor that does not block is ready for it. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Writes all of the text before it returns, so that a failure can set the exit status. */
export function print(descriptor: 1 | 2, text: string): void {
  try {
    writeAll(descriptor, encode(text));
  } catch (error) {
    // A reader that has left wants no more; and there is nowhere to report a broken standard error.
    if (codeOf(error) !== 'EPIPE' && descriptor === 1) throw trouble('write to standard output', error);
  }
}
