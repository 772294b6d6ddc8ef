import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { foldersFrom } from '../disk/paths.js';
import { print } from '../streams.js';

/** The top folder of the checkout that holds this folder. */
export const checkoutOf = (folder: string): string | undefined =>
  foldersFrom(folder).find((above) => existsSync(join(above, '.git')));

/** Those of the paths, which start from the folder and need not exist, that git ignores. It ignores no tracked file. */
export function ignoredAmong(paths: string[], folder: string): Set<string> {
  if (!paths.length || !checkoutOf(folder)) return new Set();
  // A checkout's settings may name a program to run as its monitor. `./` keeps a leading `:` from being magic.
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    ['-c', 'core.fsmonitor=', 'check-ignore', '-z', '--stdin'],
    {
      cwd: folder,
      input: paths.map((path) => `./${path}\0`).join(''),
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (status === 0 || status === 1) return new Set(stdout.split('\0').map((path) => path.slice('./'.length)));
  const cause = status === null ? error?.message : stderr.split('\n')[0];
  print(2, `mkpp: note: cannot ask git which files it ignores: ${cause ?? 'it was stopped'}\n`);
  return new Set();
}
