import type { PluggableList } from 'unified';
import { allow } from '../pragmas/allow.js';
import { checkBareHeredocs } from '../checks/check-bare-heredocs.js';
import { checkDelimiters } from '../checks/check-delimiters.js';
import { checkDoubleColon } from '../checks/check-double-colon.js';
import { checkQuotable } from '../checks/check-quotable.js';
import { checkReach } from '../checks/check-reach.js';
import { checkSpelling } from '../checks/check-spelling.js';
import { checkTabs } from '../checks/check-tabs.js';
import { chunk } from '../pragmas/chunk.js';
import { heredoc } from '../pragmas/heredoc.js';
import { lowerOneShell } from '../lowering/lower-oneshell.js';
import { lowerRecipePrefix } from '../lowering/lower-recipeprefix.js';
import { lowerShellFlags } from '../lowering/lower-shellflags.js';
import { multiline } from '../pragmas/multiline.js';
import { pragmas } from '../pragmas/pragmas.js';
import { strategies } from '../output/strategies.js';
import { textVariables } from '../pragmas/text-variables.js';
import { portabilityChecks } from './portability.js';
import { structureLowerings } from './structure.js';
import { functionLowerings } from './functions.js';

/** Read the pragmas, and check the source as it was written. */
const checks: PluggableList = [
  ...[allow, checkSpelling, checkTabs, checkDelimiters, pragmas, checkReach],
  ...portabilityChecks,
];

const rewrites: PluggableList = [
  // Turn governed recipe lines into scripts, which say what they mean.
  ...[lowerRecipePrefix, multiline, heredoc, checkBareHeredocs, textVariables, chunk],
  ...[lowerOneShell, lowerShellFlags, checkDoubleColon, checkQuotable],
  // Spell the scripts as plain make.
  strategies,
  // Lower the rest, generated text too.
  ...structureLowerings,
  ...functionLowerings,
];

// `export *` passes over a default export, so the lists stay out of the public API.
export default { checks, rewrites };

export { allow, multiline, heredoc, chunk, pragmas, textVariables, strategies };
export { checkBareHeredocs, checkDelimiters, checkDoubleColon, checkQuotable };
export { checkReach, checkSpelling, checkTabs };
export { lowerOneShell, lowerRecipePrefix, lowerShellFlags };
export * from './portability.js';
export * from './structure.js';
export * from './functions.js';
