import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { asPlainName } from '../../analysis/project/plain/plain-files.js';
import type { Result } from '../../index.js';
import { decode, encode } from '../../syntax/encoding.js';
import { hasHeader } from '../../syntax/header.js';
import { Trouble, codeOf, trouble } from '../streams.js';
import { changeFiles, type Change } from './transaction.js';

declare const compiled: unique symbol;

/** The bytes of a Makefile. Only `bytesOf` has them, so no default can stand in for a result that failed. */
export type Compiled = Uint8Array & { readonly [compiled]: true };

export const bytesOf = ({ output }: Result): Compiled | undefined =>
  output === undefined ? undefined : (encode(output) as Compiled);

export interface Output {
  path: string;
  source: string;
  bytes: Compiled;
}

/** Where the result of `--write` or `--check` belongs. */
export function besideSource(source: string): string {
  if (/[^/]\.in$/.test(source)) return asPlainName(source);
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
    const folder = fs.realpathSync.native(dirname(path));
    const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? follow(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
  }
}

const inodeOf = ({ dev, ino }: fs.BigIntStats): string => `${dev} ${ino}`;

// Windows has file numbers that an ordinary number cannot hold.
const exactly = { bigint: true } as const;

class Writing {
  readonly changes: Change[] = [];
  /** A device or a pipe cannot be replaced, only written to. */
  readonly devices: Output[] = [];
  /** By the real path of each result. */
  private readonly claims = new Map<string, Output>();

  constructor(
    private readonly inputs: Set<string>,
    private readonly force: boolean,
  ) {}

  /** Throws if the file must not be written. */
  add(output: Output): void {
    const { path: name, source, bytes } = output;
    const like = fs.statSync(name, { throwIfNoEntry: false });
    if (like && !like.isFile() && !like.isDirectory()) {
      this.devices.push(output);
      return;
    }
    const path = follow(name);
    const rival = this.claims.get(path);
    if (rival)
      throw new Trouble(
        `${rival.source} and ${source} would write one file, since a link joins ${rival.path} and ${name}`,
      );
    this.claims.set(path, output);
    if (like && this.inputs.has(inodeOf(fs.statSync(path, exactly))))
      throw new Trouble(`will not overwrite the input ${name}`);
    const before = like && fs.readFileSync(path);
    if (before?.equals(bytes)) return;
    if (before?.length && !this.force && !hasHeader(decode(before)))
      throw new Trouble(`will not overwrite ${name}, which lacks mkpp's header; use --force if it may go`);
    this.changes.push({ path, name, bytes, before, like });
  }
}

/** Writes all the results, or none. */
export function writeOutputs(outputs: Output[], sources: string[], force: boolean): void {
  let current = '';
  try {
    const inputs = sources.map((path) =>
      inodeOf(path === '-' ? fs.fstatSync(0, exactly) : fs.statSync((current = path), exactly)),
    );
    const writing = new Writing(new Set(inputs), force);
    for (const output of outputs) {
      current = output.path;
      writing.add(output);
    }
    // A pipe may keep mkpp waiting, so these come while a signal can still stop it.
    for (const { path, bytes } of writing.devices) fs.writeFileSync((current = path), bytes);
    changeFiles(writing.changes);
  } catch (error) {
    throw trouble(`write ${current}`, error);
  }
}
