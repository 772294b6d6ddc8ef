import { checkAppendedSpace } from '../checks/check-appended-space.js';
import { checkFlagLetters } from '../checks/check-flag-letters.js';
import { checkLazyExports } from '../checks/check-lazy-exports.js';
import { checkOptions } from '../checks/check-options.js';
import { checkPatternRules } from '../checks/check-pattern-rules.js';
import { checkPatternVariables } from '../checks/check-pattern-variables.js';
import { checkPortability } from '../checks/check-portability.js';
import { checkRuleNames } from '../checks/check-rule-names.js';
import { checkShellExports } from '../checks/check-shell-exports.js';
import { checkShellStatus } from '../checks/check-shell-status.js';
import { checkSpaces } from '../checks/check-spaces.js';
import { checkVersionGuards } from '../checks/check-version-guards.js';
import { versionTests } from '../checks/version-tests.js';

/** The checks of the source against the declared make, in order. */
export default [
  ...[versionTests, checkPortability, checkShellStatus, checkSpaces, checkVersionGuards],
  // What the declared make and a later one read differently.
  ...[checkPatternRules, checkPatternVariables, checkOptions, checkShellExports],
  ...[checkRuleNames, checkAppendedSpace, checkLazyExports, checkFlagLetters],
];

export { checkOptions, checkPatternRules, checkPatternVariables, checkPortability };
export { checkShellExports, checkShellStatus, checkSpaces, checkVersionGuards, versionTests };
