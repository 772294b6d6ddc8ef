import { checkPortability } from '../checks/check-portability.js';

/** The checks of the source against the declared make, in order. */
export const portabilityChecks = [checkPortability];

export { checkPortability };
