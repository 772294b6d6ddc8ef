import { lowerFile } from '../lowering/lower-file.js';
import { lowerOutputSync } from '../lowering/lower-output-sync.js';
import { lowerPortableCommand } from '../lowering/lower-portable-command.js';
import { lowerPosixAssignment } from '../lowering/lower-posix-assignment.js';
import { lowerShellAssignment } from '../lowering/lower-shell-assignment.js';
import { lowerShellFunction } from '../lowering/lower-shell-function.js';
import { lowerShellStatus } from '../lowering/lower-shell-status.js';
import { lowerShell } from '../lowering/lower-shell.js';

/** The lowerings of operators, functions and options, in order. */
export default [
  ...[lowerOutputSync, lowerPosixAssignment, lowerPortableCommand, lowerShellAssignment, lowerFile],
  // A call that sets .SHELLSTATUS applies .SHELLFLAGS itself, so that lowering comes first.
  ...[lowerShellStatus, lowerShellFunction, lowerShell],
];

export { lowerFile, lowerOutputSync, lowerPortableCommand, lowerPosixAssignment };
export { lowerShell, lowerShellAssignment, lowerShellFunction, lowerShellStatus };
