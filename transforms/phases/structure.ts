import { lowerDefine } from '../lowering/lower-define.js';
import { lowerExtraPrerequisites } from '../lowering/lower-extra-prerequisites.js';
import { lowerGroupedTargets } from '../lowering/lower-grouped-targets.js';
import { lowerModifiers } from '../lowering/lower-modifiers.js';
import { lowerPrivate } from '../lowering/lower-private.js';
import { lowerUndefine } from '../lowering/lower-undefine.js';

/** The lowerings of rules and of variable definitions, in order. */
export default [
  // A private variable is set inside the group's turn, where `$@` is the member that was asked for.
  ...[lowerPrivate, lowerGroupedTargets, lowerExtraPrerequisites],
  // Each of these may write what the next one lowers.
  ...[lowerUndefine, lowerDefine, lowerModifiers],
];

export {
  lowerDefine,
  lowerExtraPrerequisites,
  lowerGroupedTargets,
  lowerModifiers,
  lowerPrivate,
  lowerUndefine,
};
