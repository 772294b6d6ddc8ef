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

const identityOf = ({ dev, ino }: fs.Stats): string => `${dev} ${ino}`;

/** Whether the file has to be written. Throws if it must not be. */
function needsWriting(
  { path, bytes }: Output,
  stats: fs.Stats,
  inputs: Set<string>,
  force: boolean,
): boolean {
  if (inputs.has(identityOf(stats))) throw new Trouble(`will not overwrite the input ${path}`);
  const old = fs.readFileSync(path);
  if (old.equals(bytes)) return false;
  if (force || !old.length || hasHeader(decode(old))) return true;
  throw new Trouble(`will not overwrite ${path}, which lacks mkpp's header; use --force if it may go`);
}

/** Only root may give a file away, but anyone may give it to a group that they are in. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      return;
    } catch (error) {
      if (!['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) throw error;
    }
  }
}

/** Writes the whole result to a new file beside its place, and returns that file's name. */
function prepare(real: string, bytes: Uint8Array, stats: fs.Stats | undefined): string {
  const name = `.${basename(real).slice(0, 50)}.mkpp-${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  const temporary = join(dirname(real), name);
  const descriptor = fs.openSync(temporary, 'wx', stats ? 0o600 : 0o666);
  try {
    writeAll(descriptor, bytes);
    if (stats) keepOwner(descriptor, stats);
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
    const inputs = new Set(
      sources.map((path) => identityOf(path === '-' ? fs.fstatSync(0) : fs.statSync(path))),
    );
    for (const output of outputs) {
      const { path, bytes } = output;
      const stats = fs.statSync((current = path), { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced, only written to.
      if (stats && !stats.isFile() && !stats.isDirectory())
        steps.push({ path, finish: fs.writeFileSync.bind(fs, path, bytes, {}) });
      else if (!stats || needsWriting(output, stats, inputs, force)) {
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
