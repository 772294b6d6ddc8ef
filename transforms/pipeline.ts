// Every plugin between reading the version and finishing the file, in the order in which they run.
import { unified, type PluggableList, type Plugin } from 'unified';
import type { Root } from '../src/syntax/tree.js';
import { checkAppendedSpace } from './checks/check-appended-space.js';
import { checkBareHeredocs } from './checks/check-bare-heredocs.js';
import { checkCannedUses } from './checks/check-canned-uses.js';
import { checkDelimiters } from './checks/check-delimiters.js';
import { checkDollars } from './checks/check-dollars.js';
import { checkDoubleColon } from './checks/check-double-colon.js';
import { checkFlagLetters } from './checks/check-flag-letters.js';
import { checkLazyExports } from './checks/check-lazy-exports.js';
import { checkOptions } from './checks/check-options.js';
import { checkPatternRules } from './checks/check-pattern-rules.js';
import { checkPatternVariables } from './checks/check-pattern-variables.js';
import { checkPortability } from './checks/check-portability.js';
import { checkQuotable } from './checks/check-quotable.js';
import { checkReach } from './checks/check-reach.js';
import { checkRuleNames } from './checks/check-rule-names.js';
import { checkShebangs } from './checks/check-shebangs.js';
import { checkShellAssignments } from './checks/check-shell-assignments.js';
import { checkShellExports } from './checks/check-shell-exports.js';
import { checkShellStatus } from './checks/check-shell-status.js';
import { checkSpaces } from './checks/check-spaces.js';
import { checkSpelling } from './checks/check-spelling.js';
import { checkTabs } from './checks/check-tabs.js';
import { checkTextUses } from './checks/check-text-uses.js';
import { checkUnreadPragmas } from './checks/check-unread-pragmas.js';
import { checkUnreadTemplates } from './checks/check-unread-templates.js';
import { checkVersionGuards } from './checks/check-version-guards.js';
import { collectShell } from './checks/collect-shell.js';
import { versionTests } from './checks/version-tests.js';
import { lowerBareCommands } from './lowering/lower-bare-commands.js';
import { lowerBlankLines } from './lowering/lower-blank-lines.js';
import { lowerContinuations } from './lowering/lower-continuations.js';
import { lowerDefine } from './lowering/lower-define.js';
import { lowerErrexit } from './lowering/lower-errexit.js';
import { lowerExtraPrerequisites } from './lowering/lower-extra-prerequisites.js';
import { lowerFile } from './lowering/lower-file.js';
import { lowerFirstPrerequisite } from './lowering/lower-first-prerequisite.js';
import { lowerGroupedTargets } from './lowering/lower-grouped-targets.js';
import { lowerHash } from './lowering/lower-hash.js';
import { lowerModifiers } from './lowering/lower-modifiers.js';
import { lowerOneShell } from './lowering/lower-oneshell.js';
import { lowerOutputSync } from './lowering/lower-output-sync.js';
import { lowerPath } from './lowering/lower-path.js';
import { lowerPortableCommand } from './lowering/lower-portable-command.js';
import { lowerPosixAssignment } from './lowering/lower-posix-assignment.js';
import { lowerPrivate } from './lowering/lower-private.js';
import { lowerRecipePrefix } from './lowering/lower-recipeprefix.js';
import { lowerShellAssignment } from './lowering/lower-shell-assignment.js';
import { lowerShellFunction } from './lowering/lower-shell-function.js';
import { lowerShellStatus } from './lowering/lower-shell-status.js';
import { lowerShell } from './lowering/lower-shell.js';
import { lowerShellFlags } from './lowering/lower-shellflags.js';
import { lowerUndefine } from './lowering/lower-undefine.js';
import { strategies } from './output/strategies.js';
import { allow } from './pragmas/allow.js';
import { assume } from './pragmas/assume.js';
import { bodies, type BodiesOptions } from './pragmas/bodies.js';
import { chunk } from './pragmas/chunk.js';
import { heredoc } from './pragmas/heredoc.js';
import { multiline } from './pragmas/multiline.js';
import { pragmas } from './pragmas/pragmas.js';
import { textVariables } from './pragmas/text-variables.js';

const readPragmas: PluggableList = [
  allow,
  checkUnreadPragmas,
  checkSpelling,
  checkShebangs,
  checkTabs,
  checkDelimiters,
  pragmas,
];

/** Check the source against the declared make. */
const portability: PluggableList = [
  ...[versionTests, checkPortability, checkShellAssignments, checkShellStatus],
  ...[checkSpaces, checkVersionGuards, checkUnreadTemplates],
  // What the declared make and a later one read differently.
  ...[checkPatternRules, checkPatternVariables, checkOptions, checkShellExports],
  ...[checkRuleNames, checkAppendedSpace, checkLazyExports, checkFlagLetters],
];

/** Turn governed recipe lines into scripts, which say what they mean. */
const scripts: PluggableList = [
  ...[checkTextUses, checkCannedUses, multiline, heredoc, checkDollars, collectShell],
  ...[checkBareHeredocs, textVariables, chunk],
];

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

// The body of a `define` goes through the same plugins as a file, apart from those that concern a file as a whole.
const inBodies: BodiesOptions = { canned: () => cannedProcessor, template: () => templateProcessor };
const rewrites: PluggableList = [[bodies, inBodies], ...scripts, ...lowerings];
const cannedProcessor = processorOf([...readPragmas, ...scripts, strategies]);
const templateChecker = processorOf([...readPragmas, ...portability]);
// unified keeps each plugin on the stack while the next runs, and templates nest. So the checks run apart.
const checkTemplate: Plugin<[], Root> = () => (tree, file) => void templateChecker.runSync(tree, file);
const templateProcessor = processorOf([checkTemplate, ...rewrites]);

/** Read the pragmas, and check the source as it was written. */
export const checkSource: PluggableList = [assume, ...readPragmas, checkReach, ...portability];

/** Rewrite the source for the declared make. */
export const rewriteSource: PluggableList = [lowerRecipePrefix, ...rewrites];
