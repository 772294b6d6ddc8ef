/** Which GNU make brought which feature, from its NEWS. A new version of make is one more row. */
const releases = [
  ['3.81', []],
  [
    '3.82',
    [
      'oneshell',
      'shellflags',
      'recipeprefix',
      'define-operator',
      'modifiers',
      'private',
      'undefine',
      'shortest-stem',
      'slash-in-target',
      // GNU's 3.81 has these two, but Apple's does not.
      'continuations',
      'path-search',
    ],
  ],
  [
    '4.0',
    [
      'shell-assignment',
      'posix-assignment',
      'file-write',
      'load',
      'guile',
      'oneshell-flags',
      'output-sync',
      'escaped-colon',
    ],
  ],
  ['4.1', ['file-create']],
  ['4.2', ['file-read', 'shellstatus', 'blank-expansion']],
  ['4.3', ['grouped-targets', 'extra-prereqs', 'hash-in-function']],
  [
    '4.4',
    ['let', 'intcmp', 'escaped-assignment', 'wait', 'notintermediate', 'unexport-assignment', 'shell-export'],
  ],
  ['4.4.1', ['private-export']],
] as const;

export type Feature = (typeof releases)[number][1][number];

export const oldestVersion = releases[0][0];

/** The oldest make that must run the output. */
export interface Target {
  /** A GNU version, or `posix`. */
  version: string;
  /** Without a declaration only the pragmas are expanded: nothing is checked or lowered. */
  declared: boolean;
  /** `posix` takes in GNU make 3.81, so it has none. */
  features: Feature[];
}

/** A version has up to four parts, each below 1,000. */
const rank = (version: string): number =>
  version.split('.').reduce((sum, part, index) => sum + Number(part) * 1000 ** (3 - index), 0);

/** Part by part, so 3.82 is newer than 3.9. */
export const compareVersions = (left: string, right: string): number => rank(left) - rank(right);

/** The version in its usual spelling, or undefined if mkpp cannot write for it. */
export function parseVersion(text: string): string | undefined {
  if (text.toLowerCase() === 'posix') return 'posix';
  if (!/^\d{1,3}(\.\d{1,3}){0,3}$/.test(text) || compareVersions(text, oldestVersion) < 0) return undefined;
  return text.includes('.') ? text : `${text}.0`;
}

export const since = (feature: Feature): string =>
  releases.find(([, features]) => (features as readonly Feature[]).includes(feature))?.[0] ?? oldestVersion;

export const isPosix = (target: Target): boolean => target.version === 'posix';

export function targetFor(version: string, declared: boolean): Target {
  const known = releases.filter(([release]) => version !== 'posix' && compareVersions(release, version) <= 0);
  return { version, declared, features: known.flatMap(([, features]): readonly Feature[] => features) };
}

export const supports = (target: Target, feature: Feature): boolean => target.features.includes(feature);

export const mustLower = (target: Target, feature: Feature): boolean =>
  target.declared && !supports(target, feature);

/** `$(filter)` patterns for every `MAKE_VERSION` before this release. */
export function olderVersionPatterns(version: string): string[] {
  const patterns = releases
    .filter(([release]) => compareVersions(release, version) < 0)
    .flatMap(([release]) => (release.startsWith('3.') ? [] : [release, `${release}.%`]));
  return compareVersions(version, '4.0') < 0 ? ['3.7%', '3.80%', '3.81%'] : ['3.%', ...patterns];
}

export const describeTarget = (target: Target): string =>
  isPosix(target) ? 'POSIX make' : `GNU make ${target.version}`;
