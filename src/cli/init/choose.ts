import { asPlainName, asSourceName, withPlainSources } from '../../analysis/project/plain-files.js';
import { compileProject, decode, parse, type FileResult, type Reader } from '../../index.js';

// Which files of a build must become sources. Every trial is in memory.

/** Compiles the build as if these files had been renamed. */
export const tryAsSources = (paths: string[], reader: Reader): FileResult[] => {
  const renamed = new Set(paths);
  return compileProject(
    paths.map(asSourceName),
    withPlainSources(reader, (path) => renamed.has(path)),
  ).files;
};

/** What a trial lowers and what it says. Two trials that agree on this build the same. */
const findingsOf = (files: FileResult[]): string =>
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

/** Whether mkpp changes the file, or must see it to know which shell runs a recipe that it changes. */
function isNeeded({ source, output = '' }: FileResult, changesRecipes: boolean): boolean {
  if (buildingLines(output) !== buildingLines(decode(source))) return true;
  return (
    changesRecipes &&
    parse(decode(source)).children.some(
      (node) =>
        (node.type === 'rule' && isShellSetting(node.targets)) ||
        (node.type === 'assignment' && isShellSetting(node.name)),
    )
  );
}

/**
 * The Makefile, the files that mkpp changes, and those through which it finds them. `mayRename` rules a file out.
 * The last kind is found by leaving out half of the others at a time.
 */
export function chooseSources(
  makefile: string,
  reader: Reader,
  mayRename: (path: string) => boolean,
): string[] {
  const found = compileProject([asSourceName(makefile)], withPlainSources(reader, mayRename)).files;
  const all = found.map(({ path }) => asPlainName(path)).filter(mayRename);
  const reference = tryAsSources(all, reader);
  const wanted = findingsOf(reference);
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
    if (findingsOf(tryAsSources(rest, reader)) === wanted) kept = rest;
    else if (paths.length > 1)
      for (const half of [paths.slice(paths.length >> 1), paths.slice(0, paths.length >> 1)]) leaveOut(half);
  };
  if (spare.length) leaveOut(spare);
  return kept;
}
