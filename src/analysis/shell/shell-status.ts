import { isPosix, mustLower, type Target } from '../../versions.js';
import type { Facts } from '../source-facts.js';
import { projectMentions } from '../variables/mentions.js';

/** Whether each command that make runs while expanding must set `.SHELLSTATUS` itself. */
export const tracksStatus = (facts: Facts, target: Target): boolean =>
  !isPosix(target) && mustLower(target, 'shellstatus') && projectMentions(facts, '.SHELLSTATUS');
