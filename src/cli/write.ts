import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { hasHeader } from '../syntax/header.js';
import { decode } from '../syntax/encoding.js';
import { Trouble, codeOf, trouble, writeAll } from './streams.js';

export interface Output {
  path: string;
  bytes: Uint8Array;
}

/** Where the result of `--write` or `--check` belongs. */
export function besideSource(source: string): string {
  if (/[^/]\.in$/.test(source)) return source.slice(0, -'.in'.length);
  throw new Trouble(
    `${source === '-' ? 'standard input' : source} has no name ending in .in; name the result with -o`,
  );
}

/** The file that a path leads to through symlinks, whether or not it exists yet. */
function follow(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    return follow(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
  }
}

function isSameFile(source: string, stats: fs.Stats): boolean {
  const own = source === '-' ? fs.fstatSync(0) : fs.statSync(source);
  return own.dev === stats.dev && own.ino === stats.ino;
}

/** Whether the file has to be written. Throws if it must not be. */
function needsWriting({ path, bytes }: Output, stats: fs.Stats, sources: string[], force: boolean): boolean {
  if (sources.some((source) => isSameFile(source, stats)))
    throw new Trouble(`will not overwrite the input ${path}`);
  const old = fs.readFileSync(path);
  if (old.equals(bytes)) return false;
  if (force || !old.length || hasHeader(decode(old))) return true;
  throw new Trouble(`will not overwrite ${path}, which lacks mkpp's header; use --force if it may go`);
}

/** Writes the whole result to a new file beside its place, and returns that file's name. */
function prepare(real: string, bytes: Uint8Array, stats: fs.Stats | undefined): string {
  const name = `.${basename(real).slice(0, 50)}.mkpp-${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(real), name);
  const descriptor = fs.openSync(temporary, 'wx', stats ? 0o600 : 0o666);
  try {
    writeAll(descriptor, bytes);
    if (stats && process.getuid?.() === 0) fs.fchownSync(descriptor, stats.uid, stats.gid);
    if (stats) fs.fchmodSync(descriptor, stats.mode & 0o7777);
    fs.fsyncSync(descriptor);
    return temporary;
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes every result in full before any takes its place, so that an error leaves all the old files. */
export function writeOutputs(outputs: Output[], sources: string[], force: boolean): void {
  const steps: { path: string; finish: () => void }[] = [];
  const temporaries: string[] = [];
  let current = '';
  try {
    for (const output of outputs) {
      const { path, bytes } = output;
      const stats = fs.statSync((current = path), { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced, only written to.
      if (stats && !stats.isFile() && !stats.isDirectory())
        steps.push({ path, finish: fs.writeFileSync.bind(fs, path, bytes, {}) });
      else if (!stats || needsWriting(output, stats, sources, force)) {
        const real = follow(path);
        const temporary = prepare(real, bytes, stats);
        temporaries.push(temporary);
        steps.push({ path, finish: fs.renameSync.bind(fs, temporary, real) });
      }
    }
    for (const step of steps) {
      current = step.path;
      step.finish();
    }
  } catch (error) {
    for (const temporary of temporaries) fs.rmSync(temporary, { force: true });
    throw trouble(`write ${current}`, error);
  }
}
