import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Trouble, codeOf, print, trouble, writeAll } from '../streams.js';
import { holdSignals } from './signals.js';

export interface Change {
  /** No link. */
  path: string;
  /** What messages call it. */
  name: string;
  bytes: Uint8Array;
  /** What the file held when mkpp read it; undefined if there was none. */
  before: Uint8Array | undefined;
  /** The file whose owner and mode it gets. */
  like: fs.Stats | undefined;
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

/** On Windows a virus scanner may hold a new file for a moment, so a failure is worth a second try. */
function removeTemporary(path: string): void {
  for (const isLast of [false, true]) {
    try {
      fs.unlinkSync(path);
      return;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      if (isLast) print(2, `mkpp: warning: ${trouble(`remove ${path}`, error).message}\n`);
    }
  }
}

class Transaction {
  private readonly temporaries = new Set<string>();
  /** The files that have been replaced, each with the name under which the old one is kept. */
  private readonly replaced: { change: Change; old: string | undefined }[] = [];

  private nameBeside(path: string): string {
    const mark = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
    return join(dirname(path), `.${basename(path).slice(0, 50)}.mkpp-${mark}`);
  }

  /** Writes the whole text to a new file beside its place, and returns that file's name. */
  prepare({ path, bytes, like }: Change): string {
    const temporary = this.nameBeside(path);
    const descriptor = fs.openSync(temporary, 'wx', like ? 0o600 : 0o666);
    this.temporaries.add(temporary);
    try {
      writeAll(descriptor, bytes);
      if (like) keepOwner(descriptor, like);
      if (like) fs.fchmodSync(descriptor, like.mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    return temporary;
  }

  /** Gives the old file a second name. Some file systems have no links. */
  private keep(path: string): string {
    const old = this.nameBeside(path);
    this.temporaries.add(old);
    try {
      fs.linkSync(path, old);
    } catch {
      fs.copyFileSync(path, old, fs.constants.COPYFILE_EXCL);
    }
    return old;
  }

  replace(change: Change, temporary: string): void {
    const { path, name, before } = change;
    const now = fs.lstatSync(path, { throwIfNoEntry: false });
    const old = before && now?.isFile() ? this.keep(path) : undefined;
    if (before ? !old || !fs.readFileSync(path).equals(before) : now)
      throw new Trouble(`${name} changed while mkpp was at work, so no file was written; run it again`);
    fs.renameSync(temporary, path);
    this.temporaries.delete(temporary);
    this.replaced.push({ change, old });
  }

  undo(): void {
    for (const { change, old } of this.replaced.reverse()) {
      // If it cannot be put back, it must not be removed either.
      if (old) this.temporaries.delete(old);
      try {
        if (old) fs.renameSync(old, change.path);
        else fs.unlinkSync(change.path);
      } catch (error) {
        const action = old ? `put back ${change.name}, whose old text is in ${old}` : `remove ${change.name}`;
        print(2, `mkpp: error: ${trouble(action, error).message}\n`);
      }
    }
  }

  cleanUp(): void {
    this.temporaries.forEach(removeTemporary);
  }
}

/** Makes all the changes, in their order, or none. A reader of any one file sees its old text or its new. */
export function changeFiles(changes: Change[]): void {
  holdSignals();
  const transaction = new Transaction();
  const attempt = <Value>({ name }: Change, step: () => Value): Value => {
    try {
      return step();
    } catch (error) {
      transaction.undo();
      throw trouble(`write ${name}`, error);
    }
  };
  try {
    const ready = changes.map(
      (change) => [change, attempt(change, () => transaction.prepare(change))] as const,
    );
    for (const [change, temporary] of ready) attempt(change, () => transaction.replace(change, temporary));
  } finally {
    transaction.cleanUp();
  }
}
