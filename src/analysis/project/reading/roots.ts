import posix from 'path-browserify';
import type { Folders } from '../files.js';
import { readFrom, type Link, type Reading } from './reading.js';
import type { Environment } from './question.js';
import type { Source, Sources } from '../source.js';

export const isMakefileName = (path: string): boolean => /(^|\/)(GNUm|M|m)akefile(\.in)*$/.test(path);

/** make runs in the source's own folder, unless its includes show that it is meant for `make -f` from here. */
function readFromBestFolder(root: Source, sources: Sources, folders: Folders): Reading {
  const own = readFrom(root, posix.dirname(posix.normalize(root.path)), sources, folders);
  if (own.folder === '.' || own.excess || own.links.every(({ from, to }) => from !== root || to)) return own;
  // `-include config.mk` in sub/Makefile is often missing. A config.mk in the current folder is then no evidence.
  const counts = ({ from, to, node }: Link): boolean =>
    from === root &&
    to !== root &&
    (!isMakefileName(root.path) || (node.type === 'include' && node.keyword === 'include'));
  const found = ({ links }: Reading): number =>
    links.filter((link) => counts(link) && link.path !== undefined && folders.has(link.path)).length;
  const outer = readFrom(root, '.', sources, folders);
  return found(outer) > found(own) ? outer : own;
}

/** The likeliest to include the others come first, and the order of the arguments does not count. */
function byRank(named: Source[]): Source[] {
  const ranked = named.map((source) => {
    const path = posix.normalize(source.path);
    const includes = source.tree.children.filter(({ type }) => type === 'include').length;
    return { source, path, other: Number(!isMakefileName(path)), depth: path.split('/').length, includes };
  });
  ranked.sort(
    (a, b) => a.other - b.other || a.depth - b.depth || b.includes - a.includes || (a.path < b.path ? -1 : 1),
  );
  return ranked.map(({ source }) => source);
}

/** One reading for each named source that no other includes, and for each source that a recipe starts. */
export function readProject(named: Source[], sources: Sources, folders: Folders): Reading[] {
  const ranked = byRank(named);
  const trials = new Map<Source, Reading>();
  const reached = new Set<Source>();
  const started = new Map<Source, Environment>();
  for (const root of ranked) {
    if (reached.has(root)) continue;
    const queue = [readFromBestFolder(root, sources, folders)];
    for (const trial of queue) {
      if (trial.excess) return [trial];
      for (const source of trial.sources) {
        reached.add(source);
        if (!started.has(source)) trials.delete(source);
      }
      trials.set(trial.root, trial);
      for (const { to, folder, environment } of trial.starts) {
        if (started.has(to)) continue;
        if (!trials.has(to)) queue.push(readFrom(to, folder, sources, folders, environment));
        started.set(to, environment);
      }
    }
  }
  // A trial from the wrong root or folder may have handed a file the wrong recipe prefix.
  const isSpoilt = sources.forgetReadings();
  const readings = [...trials.values()].map((trial) => {
    const { root, folder } = trial;
    const environment = started.get(root);
    return isSpoilt || environment !== trial.environment
      ? readFrom(root, folder, sources, folders, environment)
      : trial;
  });
  const covered = new Set(readings.flatMap((reading) => [...reading.sources]));
  for (const root of ranked) {
    if (covered.has(root)) continue;
    const reading = readFromBestFolder(root, sources, folders);
    readings.push(reading);
    for (const source of reading.sources) covered.add(source);
  }
  return readings;
}
