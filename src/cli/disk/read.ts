import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Reader } from '../../index.js';
import { decode } from '../../syntax/encoding.js';
import { maxInputBytes } from '../../syntax/limits.js';
import { Trouble, codeOf, trouble, whenReady } from '../streams.js';
import { diskPath } from './paths.js';
import { remembered } from '../../syntax/maps.js';

/** Stops just past the limit, so that an endless input is refused too. */
function readUpToLimit(descriptor: number): Buffer {
  let buffer = Buffer.allocUnsafe(
    Math.min(Math.max(fs.fstatSync(descriptor).size, 65_535), maxInputBytes) + 1,
  );
  for (let length = 0; length <= maxInputBytes;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 4, maxInputBytes + 1));
    const [into, at] = [buffer, length];
    const count = whenReady(() => fs.readSync(descriptor, into, at, into.length - at, null));
    if (!count) return buffer.subarray(0, length);
    length += count;
  }
  return buffer;
}

function readSource(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = fs.openSync(path, 'r');
    return readUpToLimit(descriptor);
  } catch (error) {
    throw trouble(`read ${path === '-' ? 'standard input' : path}`, error);
  } finally {
    if (descriptor) fs.closeSync(descriptor);
  }
}

/** Its entry in its folder, without following a link; undefined if there is none. */
export function entryOf(path: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Throws for a file that could keep mkpp waiting for ever. The shell's own pipe, as in `<(…)`, has a writer. */
export function refuseSpecial(path: string): void {
  if (/^(-$|\/dev\/stdin$|\/(dev|proc\/self)\/fd\/)/.test(path) || !fs.existsSync(path)) return;
  const stats = fs.statSync(path);
  if (!stats.isFile() && !stats.isDirectory() && realFolder(path) !== '/dev/null')
    throw new Trouble(`${path} is a ${stats.isFIFO() ? 'pipe' : 'special file'}, not a regular file`);
}

/**
 * A file that only an include names. A device or a pipe is never opened: that alone may block, or have an effect.
 * `isNeeded` makes it an error if the file is there and cannot be read.
 */
export function readIfRegular(path: string, isNeeded = path.endsWith('.in')): Buffer | undefined {
  let isFound = false;
  try {
    isFound = fs.statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
    if (!isFound) return undefined;
    // Some files of the kernel's look regular, and wait for data.
    const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const buffer = Buffer.alloc(Math.min(fs.fstatSync(descriptor).size, maxInputBytes + 1));
      let length = 0;
      for (let count = 1; count && length < buffer.length; length += count)
        count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
      return buffer.subarray(0, length);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    // To pass over a source would lose its settings without a word.
    if (isFound ? isNeeded : isNeeded && !path.endsWith('.in') && codeOf(error) === 'EACCES')
      throw trouble(`read ${path}`, error);
    return undefined;
  }
}

/** The text of such a file; empty if there is none. */
export const readText = (path: string): string => decode(readIfRegular(path) ?? '');

/** The entries of a folder; none if it cannot be listed, as for make's wildcards. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function realFolder(folder: string): string {
  try {
    return fs.realpathSync.native(folder);
  } catch {
    return resolve(folder);
  }
}

/** The disk, for a project. The named files are read at once, and may be pipes. `isPlain` is for plain Makefiles. */
export function diskReader(named: string[], isPlain = false): Reader {
  const given = new Map([...new Set(named)].map((path) => [path, readSource(path)]));
  const realFolderOf = remembered((folder: string) => realFolder(diskPath(folder, named)));
  return {
    read: (path) => given.get(path) ?? readIfRegular(diskPath(path, named), isPlain || undefined),
    list: (folder) => entriesOf(diskPath(folder, named)).map(({ name }) => name),
    // Two links to one source give two files, so only the folder is resolved.
    identify: (path) => join(realFolderOf(dirname(path)), basename(path)),
  };
}
