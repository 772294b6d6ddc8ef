import type { Plugin } from 'unified';
import { isRunnable, segmentsOf } from '../src/analysis/segments.js';
import { shellOf } from '../src/analysis/shells.js';
import { report } from '../src/diagnostics.js';
import { forcedStrategy } from '../src/emit/choose.js';
import { draft, type Draft, type Region } from '../src/script/build.js';
import { contextOf, joinsRecipes, pragmasIn, rulesWith, type Context } from '../src/script/context.js';
import { useDefaultFlags } from '../src/script/default-flags.js';
import { interpreterFor } from '../src/script/interpreter.js';
import { laterPrefixes } from '../src/script/later-prefixes.js';
import { defineText } from '../src/script/text-variable.js';
import { adopt } from '../src/script/units.js';
import { takesShellScript } from '../src/syntax/interpreters.js';
import { lineOf } from '../src/syntax/positions.js';
import { pragmaArguments, pragmaOn } from '../src/syntax/pragma-arguments.js';
import { toTemplate } from '../src/syntax/template.js';
import type { Define, Pragma, RecipeLine, Root, Rule } from '../src/syntax/tree.js';
import { replaceStatements } from '../src/syntax/walk.js';

/** The runs of lines that become scripts, each with the line at which the pragma takes effect. */
function regionsOf(rule: Rule, pragma: Pragma, context: Context): [RecipeLine[], RecipeLine][] {
  const from = rule.children.findIndex((line) => lineOf(line) > lineOf(pragma));
  const governed = new Set(rule.children.slice(Math.max(from, 0)));
  // Under .ONESHELL the lines above the pragma share the script's shell.
  return segmentsOf(joinsRecipes(context) ? rule.children : [...governed]).flatMap((lines) => {
    const start = lines.find((line) => governed.has(line));
    return start ? [[lines, start] as [RecipeLine[], RecipeLine]] : [];
  });
}

function joinRecipe(rule: Rule, pragma: Pragma, context: Context): void {
  const { file, facts } = context;
  const { raw, words } = pragmaArguments(pragma);
  const strategy = forcedStrategy(file, pragma);
  const foreign = shellOf(facts, rule) === 'foreign';
  const region: Omit<Region, 'start'> = { raw, shell: takesShellScript(words) };
  region.interpreter = interpreterFor(words, facts.variables);
  if (foreign && !words.length) {
    Object.assign(region, { shell: false, interpreter: { command: toTemplate('$(SHELL) $(.SHELLFLAGS)') } });
    useDefaultFlags(context);
  }
  // The whole recipe gets one SHELL, and the script needs it to be sh.
  if (foreign && rule.children.some((line) => isRunnable(line) && lineOf(line) < lineOf(pragma))) {
    report(file, 'needs-posix-shell', pragma, 'multiline');
  }

  const drafts = regionsOf(rule, pragma, context).map(([lines, start]): Draft => {
    const unit = draft(lines, rule, context, { kind: 'script', region: { ...region, start } });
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

function keepText(node: Define, pragma: Pragma, context: Context): Define {
  const { raw, words } = pragmaArguments(pragma);
  forcedStrategy(context.file, pragma, true);
  const interpreter = interpreterFor(words, context.facts.variables)?.command;
  return defineText({ node, pragma, raw, interpreter, lines: node.value.split('\n').slice(0, -1) }, context);
}

/** `#@multiline [raw] [COMMAND…]` */
export const multiline: Plugin<[], Root> = () => (tree, file) => {
  replaceStatements(tree, (node) => {
    const pragma = node.type === 'define' && pragmaOn(node, 'multiline');
    return pragma ? [keepText(node, pragma, contextOf(tree, file))] : undefined;
  });
  for (const rule of rulesWith(tree, 'multiline')) {
    const [pragma, ...others] = pragmasIn(rule, 'multiline');
    for (const other of others) report(file, 'duplicate-pragma', other, 'multiline', lineOf(pragma));
    if (pragma) joinRecipe(rule, pragma, contextOf(tree, file));
  }
};
