import type { Plugin } from 'unified';
import { letShellGiveWay } from '../spelling/shell-switch.js';
import { ignoredSettings, losesErrexit, loweredMarker } from '../../../src/analysis/shell/shells.js';
import { contextOf, type Context } from '../../../src/script/context.js';
import { draft } from '../../../src/script/build.js';
import { carryFlags, useDefaultFlags } from '../spelling/shell-flags.js';
import { adopt } from '../../../src/script/units.js';
import { stateOf } from '../../../src/report/state.js';
import { assignment } from '../../../src/syntax/build.js';
import { addToEnd } from '../../../src/emit/frame.js';
import type { Root, Rule } from '../../../src/syntax/tree.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../../src/versions.js';
import { hasText } from '../../../src/analysis/recipes/segments.js';
import { explainLowered } from '../../../src/report/lowering.js';

/** On POSIX make each line starts the shell itself. */
function wrapLines(rule: Rule, context: Context): void {
  const lines = rule.children.filter((line) => line.type === 'command' && hasText(line));
  adopt(
    rule,
    lines.map((line) => draft([line], rule, context, { kind: 'line', foreign: true })),
    context,
  );
}

/** `.SHELLFLAGS` for recipes, with or without `.ONESHELL`, and the `-e` of `.POSIX`; for POSIX make, `SHELL` too. */
export const lowerShellFlags: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  const { facts, target } = context;
  letShellGiveWay(context);
  if (!target.declared) return;
  const settings = ignoredSettings(facts, target);
  const errexit = losesErrexit(facts, target);
  for (const rule of isPosix(target) && settings.length ? rulesOf(tree) : []) wrapLines(rule, context);
  if (!settings.length && !errexit) return;
  if (!isPosix(target)) carryFlags(context);
  else if (settings.length) {
    useDefaultFlags(context);
    addToEnd(file, assignment(loweredMarker, '=', '.SHELLFLAGS'));
  }
  const reason = `${isPosix(target) ? 'each recipe applies it' : 'SHELL carries it'}, because ${describeTarget(target)} may ignore it`;
  for (const { node, targets = '', file: home } of stateOf(file).inBody ? [] : settings)
    if (home === file && node.type === 'assignment') explainLowered(file, node, targets, node.name, reason);
  for (const rule of errexit ? rulesOf(tree) : [])
    if (rule.targets === '.POSIX') explainLowered(file, rule, '', '.POSIX', reason);
};
