import { pragmaWords } from '../../syntax/pragma-arguments.js';
import { pragmaLines } from '../../syntax/walk.js';
import { compareVersions, parseVersion } from '../../versions.js';
import type { Build } from './sharing.js';
import type { Source } from './source.js';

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

export function declarationIn({ tree, path }: Source): Declaration | undefined {
  const pragma = pragmaLines(tree).find(({ name }) => name === 'make-version');
  const version = pragma && parseVersion(pragmaWords(pragma).join(' '));
  return version === undefined ? undefined : { version, path };
}

/**
 * The version that each source of a build inherits: the root's, or else the oldest that is declared. A file that
 * only some makes read speaks for itself and for those that it includes.
 */
export function inheritedVersions({ root, sources, certainty }: Build): Map<Source, Declaration | undefined> {
  const general =
    declarationIn(root) ??
    oldestOf([...certainty.always].map(declarationIn)) ??
    oldestOf([...certainty.forAnyMake].map(declarationIn));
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
