import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { main } from './main.js';

type Require = (id: string) => Record<string | symbol, unknown>;

/** Slow to load, and needed only for commander's subcommands, for colour and for a large source. */
const seldomUsed = new Set(['node:child_process', 'node:tty', 'node:v8']);

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Loads the bundled command with the V8 code cache that the build left beside it: on a small file,
 * compiling mkpp takes longer than running it. Another version of Node ignores the cache.
 */
export function load(directory: string, require: Require): { main: typeof main; script: Script } {
  const filename = join(directory, 'command.js');
  const cachedData = readCache(join(directory, 'command.cache'));
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const lazyRequire: Require = (id) =>
    seldomUsed.has(id) ? new Proxy({}, { get: (_, key) => require(id)[key] }) : require(id);
  const start = script.runInThisContext() as (require: Require) => { main: typeof main };
  return { main: start(lazyRequire).main, script };
}
