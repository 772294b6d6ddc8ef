import { posix } from 'node:path';
import { Project, type Member } from '../analysis/project/project.js';
import { isMakefileName } from '../analysis/project/roots.js';
import { isForConfigure } from '../analysis/project/source.js';
import { decode, mkpp, type Reader } from '../index.js';
import { hasHeader } from '../syntax/header.js';
import { entriesOf, readIfRegular } from './read.js';

/** Every `*.in` under the current folder. Hidden folders count, because builds keep fragments in `.make`. */
function templatesBelow(): string[] {
  const folders = ['.'];
  const found: string[] = [];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = posix.join(folder, entry.name);
      if (!entry.isDirectory()) {
        if (/.\.in$/.test(entry.name)) found.push(path);
      } else if (entry.name !== '.git' && entry.name !== 'node_modules') folders.push(path);
    }
  }
  return found.sort();
}

/** A source is known by the header of its result, or else by its name. */
function isSource(path: string, writesHeader: boolean): boolean {
  const generated = path.slice(0, -'.in'.length);
  const result = readIfRegular(generated);
  if (result && hasHeader(decode(result))) return true;
  if ((result && writesHeader) || !(isMakefileName(generated) || generated.endsWith('.mk'))) return false;
  const source = readIfRegular(path);
  return source !== undefined && !isForConfigure(decode(source));
}

/** The named sources, then every other that an include or a sub-make joins to one of them, in either direction. */
export function wholeProjects(named: string[], reader: Reader, writesHeader: boolean): string[] {
  const candidates = templatesBelow().filter((path) => isSource(path, writesHeader));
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
  // What lies outside the current folder is read, but it is not this project's to write.
  const isInside = (path: string): boolean => !path.startsWith('../') && !posix.isAbsolute(path);
  const others = [...sources].filter(({ role, path }) => role !== 'template' && isInside(path));
  return [...new Set([...named, ...others.map(({ path }) => path)])];
}
