import { oldestVersion, since, type Feature } from '../../versions.js';
import { entry, type Wording } from './entry.js';

/** One use of something that the declared make lacks. */
export interface NewerUse {
  what: string;
  /** `gnu` stands for what every GNU make has. */
  feature: Feature | 'gnu';
  /** The declared make, in words. */
  make: string;
  /** The edit that does without it. */
  instead?: string | undefined;
  /** The oldest version for which mkpp lowers it, if that is not the declared one. */
  loweredFor?: string | undefined;
  /** Set in a plain Makefile: how well mkpp would lower this use in a source, or why it could not. */
  lowering?: 'exact' | 'inexact' | 'none' | { why: string } | undefined;
}

export const byAdopting = 'run mkpp --init, and mkpp lowers it';

const verdicts = {
  exact: 'could lower it',
  inexact: 'could lower it, but not exactly',
  none: 'cannot lower it',
};

function wordUse({ what, feature, make, instead, loweredFor, lowering }: NewerUse): Wording {
  const version = feature === 'gnu' ? undefined : since(feature);
  const verdict =
    typeof lowering === 'object'
      ? `cannot lower this use, because ${lowering.why}`
      : lowering && verdicts[lowering];
  const need = `${what} needs GNU make${version ? ` ${version}` : ''}`;
  const ways = [
    instead,
    (lowering === 'exact' || lowering === 'inexact') && byAdopting,
    `declare #@make-version ${loweredFor ?? version ?? oldestVersion}`,
  ];
  return [
    verdict
      ? `${need}, but this Makefile is for ${make}; mkpp ${verdict}`
      : `${need}, but the output is for ${make}`,
    ways.filter(Boolean).join('; or '),
  ];
}

/** Lowering and portability. */
export const portabilityMessages = {
  'too-new': entry('portability', wordUse),
  'gnu-only': entry('portability', wordUse),
  'cannot-lower': entry('portability', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered: ${why}`,
    fix,
  ]),
  'inexact-lowering': entry('warning', (what: string, why: string, fix: string) => [
    `${what} cannot be lowered exactly: ${why}`,
    fix,
  ]),
  'first-prerequisite': entry('warning', (holder: string | undefined) => [
    `$<${holder ? `, which ${holder} reads,` : ''} is empty on BSD make outside an inference rule, and mkpp cannot put the file's name in its place`,
    "write the file's name in the recipe; or declare #@make-version 3.81",
  ]),
  'unreleased-version': entry('warning', (version: string, likely: string) => [
    `mkpp knows no GNU make ${version}; did you mean ${likely}?`,
    `declare ${likely}, or whichever release is the oldest that must run the output`,
  ]),
  'apple-make': entry('warning', (effect: string, fix: string) => [`Apple's make 3.81 ${effect}`, fix]),
};
