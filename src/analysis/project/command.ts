import { shellWord } from '../../syntax/shell/quote.js';
import type { Member } from './project.js';

/** Beyond this many files, a command that names each is no longer one to read. */
export const mostNames = 8;

/** The command that writes the whole project of a source, with one more file if that is given. */
export function commandFor({ project, builds: own }: Member, added?: string): string {
  const builds = [
    ...new Set(own.slice(0, mostNames + 1).flatMap(({ family }) => family.slice(0, mostNames + 1))),
  ];
  const flag = project.makeVersion === undefined ? '' : ` --make-version ${project.makeVersion}`;
  const isNameable = ({ path }: { path: string }): boolean => path.endsWith('.in');
  const isLarge = builds.some(({ sources }) => sources.size > mostNames) || builds.length > mostNames;
  // `--project` finds a whole family from one of its roots.
  const roots = own.slice(0, mostNames).map(({ root, family }) => family[0]?.root ?? root);
  const sources = isLarge ? roots : builds.flatMap(({ sources: all }) => [...all]);
  const paths = sources
    .filter((source) => source.role !== 'template' && isNameable(source))
    .map(({ path }) => path);
  const names = [...new Set([...paths, ...(added === undefined ? [] : [added])])].map(shellWord);
  return `mkpp${flag} --write ${isLarge ? '--project ' : ''}${names.join(' ')}`;
}
