import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { asPlainName } from '../analysis/project/plain/plain-files.js';
import { decode } from '../syntax/encoding.js';
import { hasHeader, headerFor } from '../syntax/header.js';
import { isSource } from './discover.js';
import { pathBelow } from './disk/paths.js';
import { entriesOf, readIfRegular, readText } from './disk/read.js';
import { Trouble } from './streams.js';

// Which files the command is meant to read.

/** The Makefile that make would read in a folder. That is listed, since a Mac finds `makefile` under any spelling. */
export function makefileIn(folder: string): string | undefined {
  const names = entriesOf(folder).map(({ name }) => name);
  const found = ['GNUmakefile', 'makefile', 'Makefile'].find((name) => names.includes(name));
  return found && posix.join(folder, found);
}

/** The sources of the Makefiles here, for a command that names none. `Makefile.in` may be configure's, beside another. */
export function defaultSources(writesHeader: boolean): string[] {
  const names = entriesOf('.').map(({ name }) => name);
  const present = ['Makefile.in', 'GNUmakefile.in', 'makefile.in'].filter((name) => names.includes(name));
  const sure = present.filter((name) =>
    name === 'Makefile.in'
      ? isSource(name, writesHeader) || hasHeader(readText(name))
      : hasHeader(readText(asPlainName(name))),
  );
  return sure.length ? sure : [present[0] ?? 'Makefile.in'];
}

/** These plain files, and the Makefile of each folder above them, which may include them and declare their version. */
export function withMakefilesAbove(paths: string[]): string[] {
  const folders = new Set(
    paths.flatMap((path) => pathBelow('.', path) ?? []).map((path) => posix.dirname(path)),
  );
  for (const folder of folders) folders.add(posix.dirname(folder));
  return [
    ...new Set([
      ...paths.map((path) => posix.normalize(path)),
      ...[...folders].flatMap((folder) => makefileIn(folder) ?? []),
    ]),
  ];
}

/**
 * Beside autoconf, `Makefile.in` is itself mkpp's output, and `Makefile` is configure's to write. Such a file stands
 * for its own source.
 */
export function realSource(path: string): string {
  const value = readIfRegular(path);
  const isGenerated =
    value &&
    decode(value)
      .split('\n', 2)
      .includes(headerFor(`${posix.basename(path)}.in`));
  if (!isGenerated) return path;
  if (existsSync(`${path}.in`)) return `${path}.in`;
  throw new Trouble(`${path} is no source: mkpp wrote it from ${path}.in, which is missing`);
}
