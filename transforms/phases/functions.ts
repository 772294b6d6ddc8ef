import { lowerPosixAssignment } from '../lowering/lower-posix-assignment.js';
import { lowerShellAssignment } from '../lowering/lower-shell-assignment.js';
import { lowerShellFunction } from '../lowering/lower-shell-function.js';
import { lowerShell } from '../lowering/lower-shell.js';

/** The lowerings of operators, functions and options, in order. */
export const functionLowerings = [lowerPosixAssignment, lowerShellAssignment, lowerShellFunction, lowerShell];

export { lowerPosixAssignment, lowerShellAssignment, lowerShellFunction, lowerShell };
