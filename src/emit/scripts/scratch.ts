import type { Context } from '../../script/context.js';
import { requireVersion } from '../../report/state.js';
import { text } from '../../syntax/build.js';
import { mark, type Marked } from '../../syntax/marked.js';
import { since } from '../../versions.js';
import { addToEnd } from '../frame.js';
import type { Job } from './job.js';
import { callWith } from '../quote.js';

// Scratch files; see runtime/scratch.mk. What the sources show is decided here, so that make need not ask.

/** The variables that name a folder for scratch files. One that the Makefile sets may lie in the user's tree. */
export function hideOwnFolders({ file, facts }: Context): void {
  const names = ['TMPDIR', 'TEMP'].filter((name) => facts.variables.has(name));
  if (names.length) addToEnd(file, text(`mkpp.unset = unset ${names.join(' ')};`));
}

/** Gives the file what it needs to write this job's scratch file. */
export function prepareScratch({ context, byFile, large }: Job): void {
  hideOwnFolders(context);
  if (byFile) requireVersion(context.file, since('file-write'));
  // On make 4 each writer does what mkpp.writeFile does. On make 3, mkpp.saveAny can do the work of mkpp.saveWords.
  const writer = byFile ? '?= mkpp.writeFile' : large ? '= mkpp.saveAny' : '?= mkpp.saveWords';
  addToEnd(context.file, text(`mkpp.writer ${writer}`));
}

/** Calls a helper that may write a scratch file. `prefix` is make text for the line's `@`, `-` and `+`. */
export function scratchCall(job: Job, helper: string, argument: Marked, prefix: string): Marked {
  prepareScratch(job);
  const args = [argument, ...(/[^-]/.test(prefix) ? [mark(prefix)] : [])];
  return job.script.needsSh ? callWith('mkpp.underSh', helper, ...args) : callWith(helper, ...args);
}
