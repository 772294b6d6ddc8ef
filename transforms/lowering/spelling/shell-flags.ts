import { perFile, loweredNotes, type Facts } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import {
  defaultFlags,
  flagSettings,
  onlyPosixShells,
  shellAssignments,
} from '../../../src/analysis/shell/shells.js';
import type { Context } from '../../../src/script/context.js';
import { assignment, comment, text } from '../../../src/syntax/build.js';
import { makeText } from '../../../src/syntax/expressions/make-text.js';
import { lineOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Assignment, Statement } from '../../../src/syntax/tree.js';
import { replaceStatements } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { addToEnd, addToStart } from '../../../src/emit/frame.js';

// GNU make 3.81 always runs `$(SHELL) -c COMMAND`, so there SHELL itself must bring .SHELLFLAGS.

/** Gives .SHELLFLAGS the value that it starts with from 3.82 on, for `+=` and for mkpp's own commands. */
export function useDefaultFlags({ file, facts, target }: Context): void {
  const settings = flagSettings(facts);
  const node = assignment('.SHELLFLAGS', isPosix(target) ? '=' : '?=', defaultFlags(facts));
  if (!isPosix(target)) (settings.length || facts.special.has('.POSIX') ? addToStart : addToEnd)(file, node);
  // POSIX make has no `?=`, so only the file that first builds on the default may set it: in any other, that
  // would undo the flags of the file that includes it.
  else if (
    settings[0]?.file === file &&
    (settings[0].operator === '+=' || settings[0].conditional || settings[0].text.includes('SHELLFLAGS'))
  )
    addToStart(file, node);
}

/** Make text for the flags without their `-c`, if the project's one assignment shows how to take it off. */
function flagsToAppend(facts: Facts): string | undefined {
  const [only, other] = flagSettings(facts);
  if (!only) return '-e';
  const words = splitWords(only.text);
  // SHELL may get them more than once, and bash takes no long option after a short one.
  if (other || !/^:*=$/.test(only.operator) || /\$|--/.test(only.text)) return undefined;
  const withoutC = '$(.SHELLFLAGS:-c=)';
  if (words.at(-1) === '-c') return withoutC;
  const endsInC =
    /^-[a-z]+c$/.test(words.at(-1) ?? '') && !words.slice(0, -1).some((word) => word.endsWith('c'));
  return endsInC ? `$(patsubst %c,%,${withoutC})` : undefined;
}

const runsCommands = (facts: Facts): boolean =>
  ['$(shell', '${shell', '!='].some((word) => projectMentions(facts, word));

/** Whether a `$(shell …)` may run between the lines that set the flags and the SHELL. */
function runsInBetween(facts: Facts): boolean {
  const first = flagSettings(facts)[0]?.line ?? 0;
  const last = shellAssignments(facts).at(-1);
  const tree = facts.trees.find(({ children }) => last && children.includes(last.node));
  const mayRun = (node: Statement): boolean => node.type === 'include' || /\$|!=/.test(makeText(node));
  const isBetween = (node: Statement): boolean => lineOf(node) > first && lineOf(node) <= (last?.line ?? 0);
  return runsCommands(facts) && !!tree?.children.some((node) => isBetween(node) && mayRun(node));
}

/** The usual preamble: the flags can just be added to SHELL, since nothing sets or reads it after that. */
export const appendsFlags = perFile((facts) => {
  const { variables } = facts;
  const settings = [...flagSettings(facts), ...shellAssignments(facts)];
  const home = flagSettings(facts)[0] ?? facts.special.get('.POSIX')?.[0];
  const isRead =
    ['$(SHELL', '${SHELL'].some((word) => projectMentions(facts, word)) || variables.isExported('SHELL');
  return (
    settings.every(
      ({ targets, conditional, file }) => targets === undefined && !conditional && file === home?.file,
    ) &&
    !home?.conditional &&
    onlyPosixShells(facts) &&
    !isRead &&
    !variables.open &&
    !runsInBetween(facts) &&
    flagsToAppend(facts) !== undefined
  );
});

const isSetting = (node: Statement): node is Assignment =>
  node.type === 'assignment' && /^(SHELL|\.SHELLFLAGS)$/.test(node.name) && node.operator !== '?=';

const isPosixRule = (node: Statement): boolean =>
  node.type === 'rule' && splitWords(node.targets).includes('.POSIX');

const on381 = (...lines: Statement[]): Statement[] => [
  text('ifeq ($(MAKE_VERSION),3.81)'),
  ...lines,
  text('endif'),
];

/**
 * Adds the flags to the SHELL of every target, which holds whatever a later file does to the variable. The global
 * one gets them only for `$(shell …)`; `override` would keep that file from setting it.
 */
function appending(facts: Facts): Statement[] {
  const line = `SHELL += ${flagsToAppend(facts) ?? ''}`;
  const global = runsCommands(facts)
    ? [line, 'ifneq ($(origin SHELL),file)', `override ${line}`, 'endif']
    : [];
  return [comment(loweredNotes['.SHELLFLAGS']), ...on381(...[...global, `%: override ${line}`].map(text))];
}

const passFlags = '$(mkpp.passFlags)';

/** What follows an assignment, so that 3.81 goes on starting the shell through mkpp.flagPasser. */
function linesAfter(node: Assignment): Statement[] {
  const { name, targets, operator, value } = node;
  const modifiers = node.modifiers.filter((word) => word === 'private');
  const copy = { ...assignment('mkpp.writtenShell', operator, value, modifiers), targets };
  if (name === 'SHELL' && targets !== undefined) {
    const passer = { ...assignment(name, '=', '$(mkpp.flagPasser)', [...modifiers, 'override']), targets };
    return on381(copy, passer);
  }
  return name === 'SHELL' && operator === '+=' ? [copy, text(passFlags)] : [text(passFlags)];
}

/** Has 3.81 run every command with .SHELLFLAGS. */
export function carryFlags(context: Context): void {
  const { tree, facts, file } = context;
  if (appendsFlags(facts)) {
    const last = tree.children.findLastIndex((node) => isSetting(node) || isPosixRule(node));
    if (last >= 0) tree.children.splice(last + 1, 0, ...appending(facts));
    return;
  }
  const note = [comment(loweredNotes['.SHELLFLAGS'])];
  replaceStatements(tree, (node) => {
    const lines = isSetting(node) ? linesAfter(node) : isPosixRule(node) ? [text(passFlags)] : undefined;
    return lines && [node, ...note.splice(0), ...lines];
  });
  if (note.length) return;
  // A second run looks for the comment outside the templates.
  if (context.stages > 1) addToStart(file, comment(loweredNotes['.SHELLFLAGS']));
  useDefaultFlags(context);
  // A file that mkpp has not read may set SHELL.
  if (facts.variables.open && facts.includes.length) addToEnd(file, text(passFlags));
}
