import type { Plugin } from 'unified';
import { isRunnable } from '../../src/analysis/segments.js';
import { ignoredSettings, losesErrexit, loweredMarker } from '../../src/analysis/shells.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { draft } from '../../src/script/build.js';
import { carryFlags, useDefaultFlags } from '../../src/emit/shell-flags.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment } from '../../src/syntax/build.js';
import { referencesIn } from '../../src/syntax/references.js';
import { splitPrefix } from '../../src/syntax/shell/prefix.js';
import { bringsPrefix } from '../../src/analysis/prefixes.js';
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
function startCommands(rule: Rule, before: string, needs: (flags: string, rest: string) => boolean): void {
  for (const line of rule.children) {
    if (line.type !== 'command') continue;
    const { flags, rest } = splitPrefix(line.value);
    if (rest && needs(flags, rest)) line.value = flags + before + rest;
  }
}

/** `.POSIX` gives the shell `-e` from 3.82 on, but from 4.4 on not for a line whose failure is ignored. */
function lowerErrexit(rule: Rule, { facts, target }: Context): void {
  const bringsNone = (rest: string): boolean =>
    !rest.startsWith('$') || bringsPrefix(facts.variables, referencesIn(rest)[0] ?? '') === 'never';
  const isList = (rest: string): boolean => bringsNone(rest) && facts.variables.resolve(rest).includes(';');
  if (isPosix(target))
    startCommands(
      rule,
      'set -e; ',
      (flags, rest) => !flags.includes('-') && isList(rest) && !/^set -e|mkpp[._]/.test(rest),
    );
  else startCommands(rule, '$(mkpp.lenient)', (flags, rest) => flags.includes('-') && isList(rest));
}

/** `.SHELLFLAGS` for recipes, with or without `.ONESHELL`, and the `-e` of `.POSIX`; for POSIX make, `SHELL` too. */
export const lowerShellFlags: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const context = contextOf(tree, file);
  const { facts, target } = context;
  const settings = ignoredSettings(facts, target);
  const errexit = losesErrexit(facts, target);
  if (!settings.length && !errexit) return;
  for (const rule of rulesOf(tree)) {
    if (errexit && !(isPosix(target) && settings.length)) lowerErrexit(rule, context);
    if (isPosix(target) && settings.length) wrapLines(rule, context);
  }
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
