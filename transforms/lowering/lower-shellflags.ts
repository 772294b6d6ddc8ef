import type { Plugin } from 'unified';
import { isRunnable, segmentsOf } from '../../src/analysis/segments.js';
import { ignoredSettings, losesErrexit, loweredMarker } from '../../src/analysis/shells.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { draft } from '../../src/script/build.js';
import { useDefaultFlags } from '../../src/emit/default-flags.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment, command } from '../../src/syntax/build.js';
import { referencesIn } from '../../src/syntax/references.js';
import { splitPrefix } from '../../src/syntax/shell/prefix.js';
import { bringsPrefix } from '../../src/analysis/prefixes.js';
import { addToEnd } from '../../src/emit/frame.js';
import type { RecipeLine, Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../src/versions.js';

const useFlags = '$(mkpp.useFlags)';

const hasText = (line: RecipeLine): boolean =>
  isRunnable(line) && (line.type !== 'command' || /[^ \t]/.test(line.value));

/** On GNU make the lines stay as they are, and a last reference, which expands to nothing, sets their shell. */
function passFlags(rule: Rule, { oneShell }: Context): void {
  const ends = new Set<RecipeLine>();
  for (const lines of segmentsOf(rule.children)) {
    const last = lines.at(-1);
    if (!last || !lines.some(hasText) || lines.some((line) => line.type === 'script' && line.needsSh))
      continue;
    if (last.type === 'script') last.needsFlags = true;
    // Under .ONESHELL a line of its own would show in the echo.
    else if (last.type === 'command' && oneShell !== 'no' && !/(?<!\$)(\$\$)*\$$/.test(last.value))
      last.value += useFlags;
    else ends.add(last);
  }
  rule.children = rule.children.flatMap((line) => (ends.has(line) ? [line, command(useFlags, '\t')] : line));
}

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
    if (!isPosix(target)) passFlags(rule, context);
    else if (settings.length) wrapLines(rule, context);
  }
  if (settings.length || !isPosix(target)) {
    useDefaultFlags(context);
    addToEnd(file, assignment(loweredMarker, isPosix(target) ? '=' : '+=', '.SHELLFLAGS'));
  }
  const reason = `each recipe applies it, because ${describeTarget(target)} may not`;
  for (const { node, targets = '', file: home } of stateOf(file).inBody ? [] : settings)
    if (home === file && node.type === 'assignment')
      explain(file, node, { target: targets, construct: node.name, strategy: 'lowered', reason });
  for (const rule of errexit ? rulesOf(tree) : [])
    if (rule.targets === '.POSIX')
      explain(file, rule, { target: '', construct: '.POSIX', strategy: 'lowered', reason });
};
