// Every plugin between reading the version and finishing the file, in the order in which they run.
import { unified, type PluggableList, type Plugin } from 'unified';
import type { Root } from '../src/syntax/tree.js';
import { checkDoubleColon, checkLines, checkQuotable, checkScripts, moreChecks } from './checks/plugins.js';
import { versionTests } from './input/version-tests.js';
import { lowerExtraPrerequisites } from './lowering/extra-prerequisites/lower-extra-prerequisites.js';
import { lowerFile } from './lowering/file/lower-file.js';
import { lowerGroupedTargets } from './lowering/grouped-targets/lower-grouped-targets.js';
import { lowerBlankLines } from './lowering/lower-blank-lines.js';
import { lowerDefine } from './lowering/lower-define.js';
import { lowerFirstPrerequisite } from './lowering/lower-first-prerequisite.js';
import { lowerHash } from './lowering/lower-hash.js';
import { lowerModifiers } from './lowering/lower-modifiers.js';
import { lowerOutputSync } from './lowering/lower-output-sync.js';
import { lowerPosixAssignment } from './lowering/lower-posix-assignment.js';
import { lowerRecipePrefix } from './lowering/lower-recipeprefix.js';
import { lowerPrivate } from './lowering/private/lower-private.js';
import { lowerBareCommands } from './lowering/shell/lower-bare-commands.js';
import { lowerContinuations } from './lowering/shell/lower-continuations.js';
import { lowerErrexit } from './lowering/shell/lower-errexit.js';
import { lowerOneShell } from './lowering/shell/lower-oneshell.js';
import { lowerPath } from './lowering/shell/lower-path.js';
import { lowerPortableCommand } from './lowering/shell/lower-portable-command.js';
import { lowerShellAssignment } from './lowering/shell/lower-shell-assignment.js';
import { lowerShellFunction } from './lowering/shell/lower-shell-function.js';
import { lowerShellStatus } from './lowering/shell/lower-shell-status.js';
import { lowerShell } from './lowering/shell/lower-shell.js';
import { lowerShellFlags } from './lowering/shell/lower-shellflags.js';
import { lowerUndefine } from './lowering/undefine/lower-undefine.js';
import { collectShell } from './output/collect-shell.js';
import { strategies } from './output/strategies.js';
import { allow } from './pragmas/allow.js';
import { assume } from './pragmas/assume.js';
import { rewriteBodies, type BodiesOptions } from './pragmas/bodies.js';
import { chunk } from './pragmas/chunk.js';
import { heredoc } from './pragmas/heredoc.js';
import { indent } from './pragmas/indent.js';
import { multiline } from './pragmas/multiline.js';
import { pragmas } from './pragmas/pragmas.js';
import { textVariables } from './pragmas/text-variables.js';

/** Turn governed recipe lines into scripts, which say what they mean. */
const scripts: PluggableList = [multiline, heredoc, checkScripts, collectShell, textVariables, indent, chunk];

/** Spell the scripts as plain make, and lower the rest, generated text too. */
const lowerings: PluggableList = [
  ...[lowerOneShell, lowerShellFlags, lowerErrexit, lowerContinuations],
  ...[checkDoubleColon, checkQuotable, strategies],
  // A private variable is set inside the group's turn, where `$@` is the member that was asked for.
  ...[lowerPrivate, lowerGroupedTargets, lowerExtraPrerequisites],
  // Each of these may write what the next one lowers.
  ...[lowerUndefine, lowerDefine, lowerModifiers],
  ...[lowerHash, lowerBlankLines, lowerPath, lowerFirstPrerequisite],
  ...[lowerOutputSync, lowerPosixAssignment, lowerPortableCommand, lowerShellAssignment, lowerFile],
  lowerBareCommands,
  // A call that sets .SHELLSTATUS applies .SHELLFLAGS itself, so that lowering comes first.
  ...[lowerShellStatus, lowerShellFunction, lowerShell],
];

const processorOf = (plugins: PluggableList): ReturnType<BodiesOptions['canned']> =>
  unified().use(plugins).freeze() as unknown as ReturnType<BodiesOptions['canned']>;

/** Pragmas and lowerings inside a `define`, whose body goes through the same plugins as a file. */
export const bodies: Plugin<[Partial<BodiesOptions>?], Root> = (options) =>
  rewriteBodies({ canned: () => cannedProcessor, template: () => templateProcessor, ...options });

const checkSteps: PluggableList = [allow, versionTests, checkLines, pragmas];
const rewrites: PluggableList = [bodies, ...scripts, ...lowerings];
const cannedProcessor = processorOf([allow, checkLines, pragmas, ...scripts, strategies]);
const templateProcessor = processorOf([...checkSteps, ...rewrites]);

/** Read the pragmas, and check the source as it was written. */
export const checkSource: PluggableList = [moreChecks, assume, ...checkSteps];

/** Rewrite the source for the declared make. */
export const rewriteSource: PluggableList = [lowerRecipePrefix, ...rewrites];
