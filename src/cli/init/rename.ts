import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { trouble, writeAll } from '../streams.js';

export interface Adoption {
  path: string;
  /** What goes into PATH.in. */
  source: Uint8Array;
  /** What takes the file's place. */
  output: Uint8Array;
}

/** Gives each file a source and its new text. After a failure it undoes every step, and so leaves all as it was. */
export function adoptFiles(adoptions: Adoption[]): void {
  const undo: (() => void)[] = [];
  const originals: string[] = [];
  const create = (path: string, bytes: Uint8Array, mode: number): void => {
    // `wx` fails if there is such a file.
    const descriptor = fs.openSync(path, 'wx');
    undo.push(() => fs.rmSync(path));
    try {
      writeAll(descriptor, bytes);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  };
  // With a listener, a signal waits until this function has returned.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => process.kill(process.pid, signal));

  for (const [index, { path, source, output }] of adoptions.entries()) {
    try {
      const { mode } = fs.statSync(path);
      create(`${path}.in`, source, mode);
      const original = join(dirname(path), `.mkpp-${process.pid}-${index}`);
      fs.renameSync(path, original);
      undo.push(() => fs.renameSync(original, path));
      originals.push(original);
      create(path, output, mode);
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw trouble(`rename ${path} to ${path}.in`, error);
    }
  }
  for (const original of originals) fs.rmSync(original);
}
