import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize } from 'node:path';
import { decode } from '../syntax/encoding.js';
import { headerFor } from '../syntax/header.js';
import { entriesOf, readIfRegular } from './read.js';
import { Trouble } from './streams.js';

// Which files the command is meant to read.

/** The Makefile that make would read in a folder. That is listed, since a Mac finds `makefile` under any spelling. */
export function makefileIn(folder: string): string | undefined {
  const names = entriesOf(folder).map(({ name }) => name);
  const found = ['GNUmakefile', 'makefile', 'Makefile'].find((name) => names.includes(name));
  return found && join(folder, found);
}

/** These plain files, and the Makefile of each folder above them, which may include them and declare their version. */
export function withMakefilesAbove(paths: string[]): string[] {
  const folders = new Set(paths.filter((path) => !isAbsolute(path) && !path.startsWith('..')).map(dirname));
  for (const folder of folders) folders.add(dirname(folder));
  return [
    ...new Set([...paths.map(normalize), ...[...folders].flatMap((folder) => makefileIn(folder) ?? [])]),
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
      .includes(headerFor(`${basename(path)}.in`));
  if (!isGenerated) return path;
  if (existsSync(`${path}.in`)) return `${path}.in`;
  throw new Trouble(`${path} is no source: mkpp wrote it from ${path}.in, which is missing`);
}
