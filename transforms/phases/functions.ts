import { lowerBlankLines } from '../lowering/lower-blank-lines.js';
import { lowerFile } from '../lowering/lower-file.js';
import { lowerFirstPrerequisite } from '../lowering/lower-first-prerequisite.js';
import { lowerHash } from '../lowering/lower-hash.js';
import { lowerOutputSync } from '../lowering/lower-output-sync.js';
import { lowerPath } from '../lowering/lower-path.js';
import { lowerPortableCommand } from '../lowering/lower-portable-command.js';
import { lowerPosixAssignment } from '../lowering/lower-posix-assignment.js';
import { lowerShellAssignment } from '../lowering/lower-shell-assignment.js';
import { lowerShellFunction } from '../lowering/lower-shell-function.js';
import { lowerShellStatus } from '../lowering/lower-shell-status.js';
import { lowerShell } from '../lowering/lower-shell.js';

/** The lowerings of operators, functions and options, in order. */
export default [
  ...[lowerHash, lowerBlankLines, lowerPath, lowerFirstPrerequisite],
  ...[lowerOutputSync, lowerPosixAssignment, lowerPortableCommand, lowerShellAssignment, lowerFile],
  // A call that sets .SHELLSTATUS applies .SHELLFLAGS itself, so that lowering comes first.
  ...[lowerShellStatus, lowerShellFunction, lowerShell],
];

export { lowerFile, lowerOutputSync, lowerPortableCommand, lowerPosixAssignment };
export { lowerShell, lowerShellAssignment, lowerShellFunction, lowerShellStatus };
