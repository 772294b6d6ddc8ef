// The makes, shells and other programs on PATH.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const directories = process.env.PATH.split(':').filter((directory) => existsSync(directory));

export const which = (name) =>
  directories.map((directory) => join(directory, name)).find((path) => existsSync(path));

export const isAtLeast = (version, floor) => version.localeCompare(floor, 'en', { numeric: true }) >= 0;

function findMakes() {
  const found = new Map();
  for (const directory of directories) {
    for (const name of readdirSync(directory).filter((entry) =>
      /^(g?make(-[\d.]+)?|make-apple|bmake|pdpmake)$/.test(entry),
    )) {
      const path = join(directory, name);
      const { stdout } = spawnSync(path, ['--version'], { encoding: 'utf8' });
      const version = /^GNU Make ([\d.]+)/.exec(stdout ?? '')?.[1];
      const label = version ? `GNU make ${version}${name === 'make-apple' ? ' (Apple)' : ''}` : name;
      if (!found.has(label)) found.set(label, { label, path, version, isApple: name === 'make-apple' });
    }
  }
  return [...found.values()].sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));
}

const oldestAndNewest = (all) =>
  all.filter(({ version }) => version).filter((_, index, gnu) => index === 0 || index === gnu.length - 1);

// The first process finds them, and its workers inherit the answer.
process.env.MKPP_MAKES ??= JSON.stringify(
  process.env.MKPP_QUICK ? oldestAndNewest(findMakes()) : findMakes(),
);

export const makes = JSON.parse(process.env.MKPP_MAKES);

/** GNU make for Windows, with a POSIX sh, as a command that runs it under Wine. */
export const windowsMake = which('make-windows') && { label: 'make-windows', path: which('make-windows') };

/** Oldest first. */
export const gnuMakes = makes.filter(({ version }) => version);

/** The makes that must be able to run output for this declared version. */
export const makesFor = (version) =>
  version === 'posix' ? makes : gnuMakes.filter((make) => isAtLeast(make.version, version ?? '3.81'));

/** `name` is what the program must be called to act as that shell. bash 3.2 is the `sh` of a Mac. */
export const shells = ['dash', 'bash', 'bash-3.2', 'busybox', 'ksh', 'mksh', 'yash', 'zsh']
  .map((label) => ({ label, path: which(label), name: /^(busybox|bash-3\.2)$/.test(label) ? 'sh' : label }))
  .filter(({ path }) => path);
