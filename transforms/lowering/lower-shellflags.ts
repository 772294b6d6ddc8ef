import type { Plugin } from 'unified';
import { isRunnable } from '../../src/analysis/recipes/segments.js';
import { openingCommands } from '../../src/analysis/rules/survey.js';
import { letShellGiveWay } from '../../src/emit/shell-switch.js';
import {
  flagSettings,
  hasPosixFlags,
  ignoredSettings,
  losesErrexit,
  loweredMarker,
  shellOf,
} from '../../src/analysis/shell/shells.js';
import { isBefore } from '../../src/analysis/versions/version-names.js';
import { report } from '../../src/report/report.js';
import { contextOf, joinsRecipes, type Context } from '../../src/script/context.js';
import { draft } from '../../src/script/build.js';
import { carryFlags, useDefaultFlags } from '../../src/emit/shell-flags.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment } from '../../src/syntax/build.js';
import { referencesIn } from '../../src/syntax/references.js';
import { splitPrefix } from '../../src/syntax/shell/prefix.js';
import { bringsPrefix } from '../../src/analysis/recipes/prefixes.js';
import { addToEnd } from '../../src/emit/frame.js';
import type { RecipeLine, Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../src/versions.js';

const hasText = (line: RecipeLine): boolean =>
  isRunnable(line) && (line.type !== 'command' || /[^ \t]/.test(line.value));

/** On POSIX make each line starts the shell itself. */
function wrapLines(rule: Rule, context: Context): void {
  const lines = rule.children.filter((line) => line.type === 'command' && hasText(line));
  adopt(
    rule,
    lines.map((line) => draft([line], rule, context, { kind: 'line', foreign: true })),
    context,
  );
}

/** Puts `before` ahead of each command that needs it, after its `@`, `-` and `+`. */
function startCommands(
  lines: RecipeLine[],
  before: string,
  needs: (flags: string, rest: string) => boolean,
): void {
  for (const line of lines) {
    if (line.type !== 'command') continue;
    const { flags, rest } = splitPrefix(line.value);
    if (rest && needs(flags, rest)) line.value = flags + before + rest;
  }
}

/** Whether a line shows several commands, and no value may put a prefix before the first. */
const isList = (rest: string, { facts: { variables } }: Context, hasMore = false): boolean =>
  (!rest.startsWith('$') || bringsPrefix(variables, referencesIn(rest)[0] ?? '') === 'never') &&
  (hasMore || rest.includes(';') || variables.find(rest, ({ text }) => text.includes(';')) !== undefined);

/** POSIX make takes in GNU make 3.81, which gives the shell no `-e`. */
function addErrexit(rule: Rule, context: Context): void {
  startCommands(
    rule.children,
    'set -e; ',
    (flags, rest) => !flags.includes('-') && isList(rest, context) && !/^set -e|mkpp[._]/.test(rest),
  );
}

/** From 4.4 on, `.POSIX` gives the shell no `-e` for a line that is written with a `-`. */
function dropErrexit(rule: Rule, context: Context): void {
  const { facts, target } = context;
  if (shellOf(facts, rule) === 'foreign') return;
  for (const line of rule.children)
    if (line.type === 'script') line.lenient = !line.errexit && !line.interpreter;
  if (!isBefore(target, '4.4')) return;
  // Under .ONESHELL only the first line's prefix counts, and it counts for all.
  const isJoined = joinsRecipes(context);
  const hasMore = isJoined && rule.children.filter(hasText).length > 1;
  startCommands(
    isJoined ? openingCommands(rule) : rule.children,
    isPosix(target) ? 'set +e; ' : '$(mkpp.lenient)',
    (flags, rest) => flags.includes('-') && isList(rest, context, hasMore) && !/^set \+e|mkpp[._]/.test(rest),
  );
}

/** Whether a `-` takes the `-e` away depends on whether `.SHELLFLAGS` is set, which a conditional leaves open. */
function checkErrexit(rule: Rule, { facts, file, target }: Context): void {
  if (!isBefore(target, '4.4') || flagSettings(facts).some(({ conditional }) => !conditional)) return;
  const line = rule.children.find(
    (node) => node.type === 'command' && /^[\s@+]*-(?![\s@+]*set \+e;).*;/.test(node.value),
  );
  const why =
    'if the conditional around .SHELLFLAGS is not taken, this line keeps the -e that its - takes away on make 4.4';
  if (line) report(file, 'inexact-lowering', line, '.POSIX', why, 'write set +e; after the -');
}

/** `.SHELLFLAGS` for recipes, with or without `.ONESHELL`, and the `-e` of `.POSIX`; for POSIX make, `SHELL` too. */
export const lowerShellFlags: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const { facts, target } = context;
  letShellGiveWay(context);
  if (!target.declared) return;
  const settings = ignoredSettings(facts, target);
  const errexit = losesErrexit(facts, target);
  for (const rule of isPosix(target) && (settings.length || errexit) ? rulesOf(tree) : [])
    (settings.length ? wrapLines : addErrexit)(rule, context);
  for (const rule of facts.special.has('.POSIX') ? rulesOf(tree) : [])
    if (hasPosixFlags(facts, rule)) dropErrexit(rule, context);
    else checkErrexit(rule, context);
  if (!settings.length && !errexit) return;
  if (!isPosix(target)) carryFlags(context);
  else if (settings.length) {
    useDefaultFlags(context);
    addToEnd(file, assignment(loweredMarker, '=', '.SHELLFLAGS'));
  }
  const reason = `${isPosix(target) ? 'each recipe applies it' : 'SHELL carries it'}, because ${describeTarget(target)} may ignore it`;
  for (const { node, targets = '', file: home } of stateOf(file).inBody ? [] : settings)
    if (home === file && node.type === 'assignment')
      explain(file, node, { target: targets, construct: node.name, strategy: 'lowered', reason });
  for (const rule of errexit ? rulesOf(tree) : [])
    if (rule.targets === '.POSIX')
      explain(file, rule, { target: '', construct: '.POSIX', strategy: 'lowered', reason });
};
