import { posix } from 'node:path';
import { asPlainName } from '../analysis/project/plain/plain-files.js';
import { Project, type Member } from '../analysis/project/project.js';
import { isMakefileName } from '../analysis/project/reading/roots.js';
import { isForConfigure } from '../analysis/project/source.js';
import { decode, mkpp, type Reader } from '../index.js';
import { hasHeader } from '../syntax/header.js';
import { pathBelow } from './disk/paths.js';
import { entriesOf, readIfRegular } from './disk/read.js';
import { Makers } from './ownership/makers.js';
import { boundaryAt, foreignAmong } from './ownership/own-files.js';

/** Every `*.in` under these folders. Hidden folders count, because builds keep fragments in `.make`. */
function inFilesBelow(roots: string[]): string[] {
  const folders = new Set(roots);
  const found: string[] = [];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = posix.join(folder, entry.name);
      if (!entry.isDirectory()) {
        if (/.\.in$/.test(entry.name)) found.push(path);
      } else if (entry.name !== '.git' && !boundaryAt(path)) folders.add(path);
    }
  }
  return found.sort();
}

/** A source is known by the header of its result, or else by its name. */
export function isSource(path: string, writesHeader: boolean): boolean {
  const generated = asPlainName(path);
  const result = readIfRegular(generated);
  if (result && hasHeader(decode(result))) return true;
  if ((result && writesHeader) || !(isMakefileName(generated) || generated.endsWith('.mk'))) return false;
  const source = readIfRegular(path);
  return source !== undefined && !isForConfigure(decode(source));
}

/** The named sources, then every other that an include or a sub-make joins to one of them, in either direction. */
export function wholeProjects(named: string[], reader: Reader, writesHeader: boolean): string[] {
  // A named file may lie in a submodule, and then the files beside it are its own.
  const roots = [...new Set(['.', ...named.flatMap((path) => pathBelow('.', posix.dirname(path)) || [])])];
  const ownAmong = (paths: string[], makers?: Makers): string[] => {
    const candidates = paths.map((source) => ({ source, output: asPlainName(source) }));
    const foreign = foreignAmong(candidates, roots, makers);
    return paths.filter((path) => !foreign.has(path));
  };
  const candidates = ownAmong(inFilesBelow(roots).filter((path) => isSource(path, writesHeader)));
  const project = new Project([...named, ...candidates], reader, (file) => mkpp.parse(file));
  const sources = new Set(named.flatMap((path) => project.named.get(path) ?? []));
  const builds = new Set<Member['builds'][number]>();
  for (const source of sources) {
    for (const build of project.members.get(source)?.builds ?? []) {
      for (const relative of builds.has(build) ? [] : build.family) {
        for (const other of relative.sources) sources.add(other);
        builds.add(relative);
      }
    }
  }
  const others = [...sources].flatMap(({ role, path }) =>
    role === 'template' || named.includes(path) ? [] : path,
  );
  return [...new Set([...named, ...(others.length ? ownAmong(others, new Makers(project)) : [])])];
}
