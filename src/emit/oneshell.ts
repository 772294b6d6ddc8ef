import { branchLines, ifTaken } from '../script/branches.js';
import { edited } from '../script/edits.js';
import { runsMake } from '../script/flags.js';
import { textReference } from './file.js';
import type { Job } from './job.js';
import { toSource } from './quote.js';

/** A lowered .ONESHELL recipe: its lines go into a variable, and a helper applies GNU's rules to them. */
export function spellOneShell(job: Job): string {
  const value = edited(job.script.value, job.edits);
  // make cannot see a `$(MAKE)` that has moved into a variable.
  const branches = new Set(
    branchLines(value).flatMap(({ text, branch }) => (runsMake(toSource(text)) ? branch : [])),
  );
  const plus = branches.has(0) ? '+' : [...branches].map((branch) => ifTaken(branch, '+')).join('');
  return `${branches.has(0) ? '+' : ''}$(call mkpp.oneshell,${plus}${textReference(job, value)})`;
}
