import { pragmaWords } from '../../syntax/parser/pragma-arguments.js';
import { parse } from '../../syntax/parser/parse.js';
import { pragmaLines } from '../../syntax/walk.js';
import { compareVersions, parseVersion } from '../../versions.js';
import type { Build } from './sharing.js';
import type { Source } from './source.js';
import { pragmasOf } from '../source-facts.js';

/** A `#@make-version`, and the source that holds it. */
export interface Declaration {
  version: string;
  path: string;
}

export const isOlder = (a: string, b: string): boolean =>
  a !== b && (a === 'posix' || (b !== 'posix' && compareVersions(a, b) < 0));

export const oldestOf = (all: (Declaration | undefined)[]): Declaration | undefined =>
  all.reduce(
    (best, next) => (!best || (next && isOlder(next.version, best.version)) ? next : best),
    undefined,
  );

export function declarationIn({ tree, path, file }: Source): Declaration | undefined {
  const [pragma] = pragmasOf(tree, file, 'make-version');
  const version = pragma && parseVersion(pragmaWords(pragma).join(' '));
  return version === undefined ? undefined : { version, path };
}

/**
 * The version that each source of a build inherits: the root's, or else the oldest that is declared, or else the one
 * that is `handed` to it. A file that only some makes read speaks for itself and for those that it includes.
 */
function inheritedVersions(
  { root, sources, certainty }: Build,
  handed?: Declaration,
): Map<Source, Declaration | undefined> {
  const oldestIn = (group: Set<Source>): Declaration | undefined =>
    oldestOf([...group].filter((source) => certainty.named.has(source)).map(declarationIn));
  const general =
    declarationIn(root) ?? oldestIn(certainty.always) ?? oldestIn(certainty.forAnyMake) ?? handed;
  const inherited = new Map<Source, Declaration | undefined>();
  const handedOn = new Map<Source | undefined, Declaration | undefined>();
  for (const source of sources) {
    const isAlways = certainty.always.has(source);
    const version = handedOn.get(certainty.includerOf(source)) ?? general;
    inherited.set(source, isAlways ? general : version);
    if (!isAlways) handedOn.set(source, declarationIn(source) ?? version);
  }
  return inherited;
}

/** For each build, what its sources inherit. A sub-make is handed the oldest version of those that start it. */
export function versionsIn(builds: Build[]): Map<Build, ReturnType<typeof inheritedVersions>> {
  const byRoot = new Map(builds.map((build) => [build.root, build]));
  const handed = new Map<Build, Declaration | undefined>();
  const versions = new Map<Build, ReturnType<typeof inheritedVersions>>();
  const queue = [...builds];
  for (const build of queue) {
    const inherited = inheritedVersions(build, handed.get(build));
    versions.set(build, inherited);
    for (const { from, to } of build.starts) {
      const started = byRoot.get(to);
      if (!started) continue;
      const version = oldestOf([handed.get(started), inherited.get(from), declarationIn(from)]);
      if (version === handed.get(started)) continue;
      handed.set(started, version);
      queue.push(started);
    }
  }
  return versions;
}

export const declaresVersion = (text: string): boolean =>
  text.includes('#@') && pragmaLines(parse(text)).some(({ name }) => name === 'make-version');
