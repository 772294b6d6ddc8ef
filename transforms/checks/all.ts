import { catalogue } from '../../src/report/catalogue.js';
import type { Level } from '../../src/report/messages/entry.js';
import checkShellAssignment from '../lowering/shell/check-shell-assignment.js';
import checkShellStatus from '../lowering/shell/check-shell-status.js';
import type { Check } from './check.js';
import doubleColonInclude from './files/double-colon-include.js';
import unfollowedInclude from './files/unfollowed-include.js';
import unreachedInclude from './files/unreached-include.js';
import unreadTemplate from './files/unread-template.js';
import unreadableInclude from './files/unreadable-include.js';
import appendedText from './heredocs/appended-text.js';
import conditionalInText from './heredocs/conditional-in-text.js';
import continuedOpener from './heredocs/continued-opener.js';
import unindentedValue from './heredocs/unindented-value.js';
import builtinWithoutShell from './makes/builtin-without-shell.js';
import colonEquals from './makes/colon-equals.js';
import gnuVariable from './makes/gnu-variable.js';
import lastingCd from './makes/lasting-cd.js';
import lazyDefaultGoal from './makes/lazy-default-goal.js';
import loneDollar from './makes/lone-dollar.js';
import objectInFolder from './makes/object-in-folder.js';
import phonyInclude from './makes/phony-include.js';
import heredocWithoutPragma from './pragmas/heredoc-without-pragma.js';
import indirectText from './pragmas/indirect-text.js';
import misspeltPragma from './pragmas/misspelt-pragma.js';
import shebangInRecipe from './pragmas/shebang-in-recipe.js';
import singleDollar from './pragmas/single-dollar.js';
import testedScript from './pragmas/tested-script.js';
import unquotableValue from './pragmas/unquotable-value.js';
import unreadPragma from './pragmas/unread-pragma.js';
import bashSyntax from './recipes/bash-syntax.js';
import echoEscape from './recipes/echo-escape.js';
import loopHidesFailure from './recipes/loop-hides-failure.js';
import lostWithShell from './recipes/lost-with-shell.js';
import makeByName from './recipes/make-by-name.js';
import notOnMac from './recipes/not-on-mac.js';
import pipeHidesFailure from './recipes/pipe-hides-failure.js';
import earlyExpansion from './scripts/early-expansion.js';
import ignoredScript from './scripts/ignored-script.js';
import oneshellWithoutErrexit from './scripts/oneshell-without-errexit.js';
import rawVariable from './scripts/raw-variable.js';
import scriptVariable from './scripts/script-variable.js';
import shellWithoutErrexit from './scripts/shell-without-errexit.js';
import sqliteDotCommand from './scripts/sqlite-dot-command.js';
import uncheckedAnd from './scripts/unchecked-and.js';
import unclosedBlock from './scripts/unclosed-block.js';
import unknownInterpreter from './scripts/unknown-interpreter.js';
import interruptedRecipe from './text/interrupted-recipe.js';
import missingTab from './text/missing-tab.js';
import spacesInRecipe from './text/spaces-in-recipe.js';
import spoiledDelimiter from './text/spoiled-delimiter.js';
import unreadableText from './text/unreadable-text.js';
import unterminatedHeredoc from './text/unterminated-heredoc.js';
import appendedSpace from './versions/appended-space.js';
import escapedColon from './versions/escaped-colon.js';
import hashInFunction from './versions/hash-in-function.js';
import lazyExports from './versions/lazy-exports.js';
import letterInMakeflags from './versions/letter-in-makeflags.js';
import newerOption from './versions/newer-option.js';
import patternOrder from './versions/pattern-order.js';
import patternVariableOrder from './versions/pattern-variable-order.js';
import shellReadsExport from './versions/shell-reads-export.js';
import slashInTarget from './versions/slash-in-target.js';
import suffixPrerequisites from './versions/suffix-prerequisites.js';
import tooNew from './versions/too-new.js';
import versionGuard from './versions/version-guard.js';

/** The checks that the walk serves. Messages about one place come in this order. */
export const checks = [
  // Pragmas.
  ...[
    unreadPragma,
    misspeltPragma,
    shebangInRecipe,
    singleDollar,
    heredocWithoutPragma,
    testedScript,
    indirectText,
  ],
  // What a script or a here-document would hide, or do otherwise than it seems to.
  ...[
    uncheckedAnd,
    ignoredScript,
    earlyExpansion,
    scriptVariable,
    rawVariable,
    shellWithoutErrexit,
    unknownInterpreter,
    sqliteDotCommand,
    unclosedBlock,
    oneshellWithoutErrexit,
  ],
  ...[continuedOpener, conditionalInText, unindentedValue, appendedText],
  // Mistakes in any recipe.
  ...[lostWithShell, loopHidesFailure, pipeHidesFailure, makeByName, bashSyntax, echoEscape, notOnMac],
  // Text that make would misread. `missing-tab` and `unreadable-text` come before `spaces-in-recipe`, which yields to them.
  ...[unterminatedHeredoc, spoiledDelimiter, interruptedRecipe, missingTab, unreadableText, spacesInRecipe],
  // Included files.
  ...[unreachedInclude, unreadableInclude, unfollowedInclude],
  // What the declared make lacks, and how well that is lowered.
  ...[tooNew, checkShellAssignment, checkShellStatus, unreadTemplate],
  // What the declared make and a later one read differently.
  ...[
    hashInFunction,
    versionGuard,
    patternOrder,
    patternVariableOrder,
    newerOption,
    shellReadsExport,
    escapedColon,
    slashInTarget,
    suffixPrerequisites,
    appendedSpace,
    lazyExports,
    letterInMakeflags,
  ],
  ...[
    phonyInclude,
    lazyDefaultGoal,
    loneDollar,
    builtinWithoutShell,
    gnuVariable,
    colonEquals,
    lastingCd,
    objectInFolder,
  ],
];

/** The last two look at the scripts that lowerings have made too, so each is a plugin further down the pipeline. */
export const everyCheck = [...checks, doubleColonInclude, unquotableValue];

/** Every rule id with its level: the compiler's own, those of the checks, and those of `more`. */
export const ruleLevels = (more: Check[] = []): Map<string, Level> =>
  new Map([
    ...[...everyCheck, ...more].map(({ id, level = 'warning' }) => [id.toLowerCase(), level] as const),
    ...Object.entries(catalogue).map(([id, { level }]) => [id, level] as const),
  ]);

/** Whether `#@allow` and `--allow` take this id, in lower case: one of ShellCheck's codes, or any rule but an error. */
export const isAllowable = (id: string, levels: Map<string, Level>): boolean =>
  levels.has(id) ? levels.get(id) !== 'error' : /^sc\d{4}$/.test(id);
