import fc from 'fast-check';
import { expect } from 'vitest';
import { generate } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { makesFor } from '../support/tools.js';
import { settings } from './text.js';

const casesPerMakefile = 10;

/** Each case is a target that writes the file `out-NAME`. */
async function check(cases, version, build) {
  const built = await Promise.all(cases.map((value, index) => build(value, `t${index}`)));
  const Makefile = generate(built.map(({ source }) => source).join(''), version);
  const files = Object.assign({ Makefile }, ...built.map((one) => one.files));
  const run = `${built.map(({ before = '' }) => before).join('\n')}\nmake -k ${built.map((_, index) => `t${index}`).join(' ')}`;
  for (const make of makesFor(version)) {
    const result = await runMake(make, files, run, { keepFiles: true });
    built.forEach(({ source, wanted }, index) => {
      const about = `${make.label}: ${JSON.stringify(cases[index])}\n${source}\n${result.stderr}`;
      expect(result.files[`out-t${index}`], about).toBe(wanted);
    });
    expect(result.litter, make.label).toEqual([]);
  }
}

/** Checks cases in groups that share a Makefile, since starting make is the slow part. */
export function holdsInGroups(arbitrary, quick, checkGroup) {
  const { numRuns, seed } = settings(quick);
  const group = fc.array(arbitrary, { minLength: casesPerMakefile, maxLength: casesPerMakefile });
  return fc.assert(
    fc.asyncProperty(group, checkGroup),
    // Shrinking a whole Makefile takes minutes, and the message names the case that failed.
    { seed, endOnFailure: true, numRuns: Math.ceil(numRuns / casesPerMakefile) },
  );
}

/** Runs a property on every make for the version. */
export const holdsOnEveryMake = (arbitrary, version, build) =>
  holdsInGroups(arbitrary, 40, (cases) => check(cases, version, build));
