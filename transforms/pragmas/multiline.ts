import type { Plugin } from 'unified';
import { isRunnable, segmentsOf } from '../../src/analysis/recipes/segments.js';
import { shellOf } from '../../src/analysis/shell/shells.js';
import { textDefinedBy } from '../../src/analysis/variables/text-variables.js';
import { forcedStrategy } from '../../src/emit/scripts/choose.js';
import { useDefaultFlags } from '../lowering/spelling/shell-flags.js';
import { defineText } from '../../src/emit/text-variable.js';
import { report, sourceLine } from '../../src/report/report.js';
import { draft, type Draft } from '../../src/script/build.js';
import { contextOf, joinsRecipes, pragmasIn, rulesWith, type Context } from '../../src/script/context.js';
import { interpreterFor } from '../../src/script/interpreter.js';
import { laterPrefixes } from '../../src/script/later-prefixes.js';
import { adopt } from '../../src/script/units.js';
import { takesShellScript } from '../../src/syntax/shell/interpreters.js';
import { toMarked } from '../../src/syntax/marked.js';
import { lineOf } from '../../src/syntax/positions.js';
import { pragmaArguments, pragmaOn } from '../../src/syntax/parser/pragma-arguments.js';
import type { Pragma, RecipeLine, Root, Rule } from '../../src/syntax/tree.js';
import { replaceStatements } from '../../src/syntax/walk.js';

/** A run of lines that becomes a script, and the line at which the pragma takes effect. */
interface Stretch {
  lines: RecipeLine[];
  start: RecipeLine;
}

function regionsOf(rule: Rule, pragma: Pragma, context: Context): Stretch[] {
  const from = rule.children.findIndex((line) => lineOf(line) > lineOf(pragma));
  // Under .ONESHELL the lines above the pragma share the script's shell.
  const segments = segmentsOf(joinsRecipes(context) ? rule.children : rule.children.slice(from));
  const regions: Stretch[] = [];
  for (const lines of segments) {
    const start = lines.find((line) => lineOf(line) > lineOf(pragma));
    if (start) regions.push({ lines, start });
  }
  return regions;
}

function joinRecipe(rule: Rule, pragma: Pragma, context: Context): void {
  const { file, facts } = context;
  const { raw, words } = pragmaArguments(pragma);
  const strategy = forcedStrategy(file, pragma);
  const foreign = shellOf(facts, rule) === 'foreign';
  const inOwnShell = foreign && !words.length;
  if (inOwnShell) useDefaultFlags(context);
  const shell = !inOwnShell && takesShellScript(words);
  const interpreter = inOwnShell
    ? { command: toMarked('$(SHELL) $(.SHELLFLAGS)') }
    : interpreterFor(words, facts.variables);
  // The whole recipe gets one SHELL, and the script needs it to be sh.
  if (foreign && rule.children.some((line) => isRunnable(line) && lineOf(line) < lineOf(pragma))) {
    report(file, 'needs-posix-shell', pragma, 'multiline');
  }

  const drafts = regionsOf(rule, pragma, context).map(({ lines, start }): Draft => {
    const unit = draft(lines, rule, context, { kind: 'script', region: { raw, shell, interpreter, start } });
    const { script } = unit;
    script.requests.push({ pragma, strategy });
    script.needsSh = foreign;
    const later = script.syntax && laterPrefixes(script.value, script.syntax);
    script.edits = script.edits.concat(later?.edits ?? []);
    script.ignored = later?.ignored ?? [];
    // One line that runs make is no reason to run all the others under `make -n`.
    if (script.recursion ?? later?.plus) script.recursion = 'jobserver';
    if (script.flags.literal.includes('+')) script.recursion = 'always';
    return unit;
  });
  adopt(rule, drafts, context);
}

/** `#@multiline [raw] [COMMAND…]` */
export const multiline: Plugin<[], Root> = () => (tree, file) => {
  const context = contextOf(tree, file);
  replaceStatements(tree, (node) => {
    const text = node.type === 'define' && pragmaOn(node, 'multiline') && textDefinedBy(node, undefined);
    if (!text) return undefined;
    forcedStrategy(file, text.pragma, true);
    return [defineText(text, context)];
  });
  for (const rule of rulesWith(context, 'multiline')) {
    const [pragma, ...others] = pragmasIn(rule, 'multiline');
    for (const other of others)
      report(file, 'duplicate-pragma', other, 'multiline', sourceLine(file, pragma ?? other));
    if (pragma) joinRecipe(rule, pragma, context);
  }
};
