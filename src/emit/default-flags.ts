import { defaultFlags, flagSettings } from '../analysis/shells.js';
import type { Context } from '../script/context.js';
import { assignment } from '../syntax/build.js';
import { isPosix } from '../versions.js';
import { addToEnd, addToStart } from './frame.js';

/** Gives .SHELLFLAGS the value that it starts with from 3.82 on, for `+=` and for mkpp's own commands. */
export function useDefaultFlags({ file, facts, target }: Context): void {
  const settings = flagSettings(facts);
  const node = assignment('.SHELLFLAGS', isPosix(target) ? '=' : '?=', defaultFlags(facts));
  if (!isPosix(target)) (settings.length || facts.special.has('.POSIX') ? addToStart : addToEnd)(file, node);
  // POSIX make has no `?=`, so only the file that first builds on the default may set it: in any other, that
  // would undo the flags of the file that includes it.
  else if (
    settings[0]?.file === file &&
    (settings[0].operator === '+=' || settings[0].conditional || settings[0].text.includes('SHELLFLAGS'))
  )
    addToStart(file, node);
}
