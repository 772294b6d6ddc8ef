import { unified, type PluggableList } from 'unified';
import { checkCannedUses } from '../checks/check-canned-uses.js';
import { checkTextUses } from '../checks/check-text-uses.js';
import { collectShell } from '../checks/collect-shell.js';
import { bodies, type BodiesOptions } from '../pragmas/bodies.js';
import { allow } from '../pragmas/allow.js';
import { assume } from '../pragmas/assume.js';
import { checkBareHeredocs } from '../checks/check-bare-heredocs.js';
import { checkDelimiters } from '../checks/check-delimiters.js';
import { checkDollars } from '../checks/check-dollars.js';
import { checkLowerable } from '../checks/check-lowerable.js';
import { checkShebangs } from '../checks/check-shebangs.js';
import { checkDoubleColon } from '../checks/check-double-colon.js';
import { checkQuotable } from '../checks/check-quotable.js';
import { checkReach } from '../checks/check-reach.js';
import { checkSpelling } from '../checks/check-spelling.js';
import { checkTabs } from '../checks/check-tabs.js';
import { chunk } from '../pragmas/chunk.js';
import { heredoc } from '../pragmas/heredoc.js';
import { lowerContinuations } from '../lowering/lower-continuations.js';
import { lowerOneShell } from '../lowering/lower-oneshell.js';
import { lowerRecipePrefix } from '../lowering/lower-recipeprefix.js';
import { lowerShellFlags } from '../lowering/lower-shellflags.js';
import { multiline } from '../pragmas/multiline.js';
import { pragmas } from '../pragmas/pragmas.js';
import { strategies } from '../output/strategies.js';
import { textVariables } from '../pragmas/text-variables.js';
import portabilityChecks from './portability.js';
import structureLowerings from './structure.js';
import functionLowerings from './functions.js';

const processorOf = (plugins: PluggableList): ReturnType<BodiesOptions['canned']> =>
  unified().use(plugins).freeze() as unknown as ReturnType<BodiesOptions['canned']>;

const readPragmas: PluggableList = [allow, checkSpelling, checkShebangs, checkTabs, checkDelimiters, pragmas];

/** Turn governed recipe lines into scripts, which say what they mean. */
const scripts: PluggableList = [
  checkTextUses,
  checkCannedUses,
  multiline,
  heredoc,
  checkDollars,
  collectShell,
  checkBareHeredocs,
  textVariables,
  chunk,
];

/** Spell the scripts as plain make, and lower the rest, generated text too. */
const lowerings: PluggableList = [
  ...[lowerOneShell, lowerShellFlags, lowerContinuations, checkDoubleColon, checkQuotable, strategies],
  ...structureLowerings,
  ...functionLowerings,
];

// A body goes through the same plugins as a file, apart from those that concern a file as a whole.
const inBodies: BodiesOptions = { canned: () => cannedProcessor, template: () => templateProcessor };
const cannedProcessor = processorOf([...readPragmas, ...scripts, strategies]);
const templateProcessor = processorOf([
  ...readPragmas,
  ...portabilityChecks,
  checkLowerable,
  [bodies, inBodies],
  ...scripts,
  ...lowerings,
]);

/** Read the pragmas, and check the source as it was written. */
const checks: PluggableList = [assume, ...readPragmas, checkReach, ...portabilityChecks, checkLowerable];

const rewrites: PluggableList = [lowerRecipePrefix, [bodies, inBodies], ...scripts, ...lowerings];

// `export *` passes over a default export, so the lists stay out of the public API.
export default { checks, rewrites };

export {
  allow,
  bodies,
  checkTextUses,
  collectShell,
  multiline,
  heredoc,
  chunk,
  pragmas,
  textVariables,
  strategies,
};
export { checkBareHeredocs, checkDelimiters, checkDoubleColon, checkQuotable };
export { checkCannedUses, checkReach, checkSpelling, checkTabs };
export { lowerOneShell, lowerRecipePrefix, lowerShellFlags };
export * from './portability.js';
export * from './structure.js';
export * from './functions.js';
