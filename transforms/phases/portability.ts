import { checkPortability } from '../checks/check-portability.js';
import { versionTests } from '../checks/version-tests.js';

/** The checks of the source against the declared make, in order. */
export const portabilityChecks = [versionTests, checkPortability];

export { checkPortability, versionTests };
