import { posix } from 'node:path';
import { asPlainName, asSourceName, withPlainSources } from '../../analysis/project/plain/plain-files.js';
import { compileProject, decode, parse, type FileResult, type Options, type Reader } from '../../index.js';
import { groupBy } from '../../syntax/maps.js';

// Which files of a build must become sources. Every trial is in memory.

/** The disk as it will be when these files are sources. Only the `listed` ones show in their folders. */
export function afterRenaming(
  reader: Reader,
  isRenamed: (path: string) => boolean,
  listed: string[] = [],
): Reader {
  const added = groupBy(listed, (path) => posix.dirname(path));
  return {
    ...withPlainSources(reader, isRenamed),
    list: (folder) => [
      ...(reader.list?.(folder) ?? []),
      ...(added.get(posix.join(folder, '.').replace(/(?<=.)\/$/, '')) ?? []).map((path) =>
        posix.basename(path),
      ),
    ],
  };
}

/** Compiles the build as if these files had been renamed. */
function tryAsSources(paths: string[], reader: Reader, options?: Options): FileResult[] {
  const renamed = new Set(paths);
  return compileProject(
    paths.map(asSourceName),
    afterRenaming(reader, (path) => renamed.has(path)),
    options,
  ).files;
}

/** What a trial lowers and what it says. Two trials that agree on this build the same. */
const fingerprintOf = (files: FileResult[]): string =>
  files
    .flatMap(({ path, explanations, messages }) => [
      ...explanations.map(({ line, construct }) => `${path} ${line} ${construct}`),
      ...messages.map(({ line, ruleId }) => `${path} ${line ?? 0} ${ruleId ?? ''}`),
    ])
    .sort()
    .join('\n');

const isShellSetting = (name: string): boolean =>
  /^(SHELL|\.(ONESHELL|SHELLFLAGS|POSIX|SILENT|IGNORE))$/.test(name);

/** Without comments, and the line that stops an older make. */
const buildingLines = (text: string): string =>
  text
    .split('\n')
    .filter((line) => !/^\s*(#|$)|\$\(error this Makefile needs GNU make/.test(line))
    .join('\n');

/** A file that has an error counts too. */
export const isChanged = ({ source, output }: FileResult): boolean =>
  output === undefined || buildingLines(output) !== buildingLines(decode(source));

/** Whether mkpp changes the file, or must see it to know which shell runs a recipe that it changes. */
function isNeeded(file: FileResult, changesRecipes: boolean): boolean {
  if (isChanged(file)) return true;
  return (
    changesRecipes &&
    parse(decode(file.source)).children.some(
      (node) =>
        (node.type === 'rule' && isShellSetting(node.targets)) ||
        (node.type === 'assignment' && isShellSetting(node.name)),
    )
  );
}

/**
 * The Makefile, the files that mkpp changes, and those through which it finds them.
 * The last kind is found by leaving out half of the others at a time.
 */
export function chooseSources(makefile: string, all: string[], reader: Reader): string[] {
  const reference = tryAsSources(all, reader);
  const wanted = fingerprintOf(reference);
  const changesRecipes = reference.some(({ explanations }) =>
    explanations.some(({ construct }) => isShellSetting(construct)),
  );
  const spare = reference
    .filter((file) => file.named && !isNeeded(file, changesRecipes))
    .map(({ path }) => asPlainName(path))
    .filter((path) => path !== makefile);

  let kept = all;
  const leaveOut = (paths: string[]): void => {
    const dropped = new Set(paths);
    const rest = kept.filter((path) => !dropped.has(path));
    if (fingerprintOf(tryAsSources(rest, reader)) === wanted) kept = rest;
    else if (paths.length > 1)
      for (const half of [paths.slice(paths.length >> 1), paths.slice(0, paths.length >> 1)]) leaveOut(half);
  };
  if (spare.length) leaveOut(spare);
  return kept;
}
