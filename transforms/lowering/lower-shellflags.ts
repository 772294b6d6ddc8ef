import type { Plugin } from 'unified';
import { isRunnable, segmentsOf } from '../../src/analysis/segments.js';
import { ignoredSettings, loweredMarker } from '../../src/analysis/shells.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { draft } from '../../src/script/build.js';
import { useDefaultFlags } from '../../src/emit/default-flags.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment, command } from '../../src/syntax/build.js';
import { wholeLine } from '../../src/syntax/positions.js';
import type { RecipeLine, Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { describeTarget, isPosix } from '../../src/versions.js';

const hasText = (line: RecipeLine): boolean =>
  isRunnable(line) && (line.type !== 'command' || /[^ \t]/.test(line.value));

/** On GNU make the lines stay as they are, and a last one, which expands to nothing, sets their shell. */
function passFlags(rule: Rule): void {
  const ends = segmentsOf(rule.children).flatMap((lines) => {
    const startsShell = lines.some(
      (line) => line.type === 'script' && (line.kind === 'oneshell' || line.needsSh),
    );
    return lines.some(hasText) && !startsShell ? lines.slice(-1) : [];
  });
  rule.children = rule.children.flatMap((line) =>
    ends.includes(line) ? [line, command('$(mkpp.useFlags)', '\t')] : line,
  );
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

/** `.SHELLFLAGS` for recipes, with or without `.ONESHELL`; for POSIX make, `SHELL` too. */
export const lowerShellFlags: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const context = contextOf(tree, file);
  const { facts, target } = context;
  const settings = ignoredSettings(facts, target);
  if (!settings.length) return;
  for (const rule of rulesOf(tree)) {
    if (isPosix(target)) wrapLines(rule, context);
    else passFlags(rule);
  }
  useDefaultFlags(context);
  stateOf(file).prelude.push(assignment(loweredMarker, '=', '.SHELLFLAGS'));
  for (const setting of settings) {
    const construct = facts.variables.values('SHELL').includes(setting) ? 'SHELL' : '.SHELLFLAGS';
    const reason = `each recipe applies it, because ${describeTarget(target)} may not`;
    explain(
      file,
      { position: wholeLine(setting.line, '') },
      { target: setting.targets ?? '', construct, strategy: 'lowered', reason },
    );
  }
};
