import type { Plugin } from 'unified';
import { isRunnable } from '../../src/analysis/segments.js';
import { chooseStrategy, type Choice, type Traits } from '../../src/emit/choose.js';
import { largeText, weight } from '../../src/emit/echo.js';
import type { Job } from '../../src/emit/job.js';
import { spellScript } from '../../src/emit/script.js';
import { explain } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import type { Request, Script } from '../../src/script/types.js';
import { trimEnd } from '../../src/syntax/template.js';
import type { Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { supports } from '../../src/versions.js';

/** Chooses the strategies of one script, and notes them under their pragmas. */
function planFor(script: Script, choices: Map<Pragma, Choice>, context: Context): Omit<Job, 'first'> {
  const { target } = context;
  const large = weight(script.value) + script.borrowedBytes > largeText;
  const choose = ({ pragma, strategy, references = false }: Request): Choice => {
    const traits: Traits = { large, references, chunked: script.lists.length > 0 };
    return chooseStrategy(pragma.name, strategy, target, traits);
  };
  // The pragmas on one script share its text: a `strategy=` decides, and then any that needs a file.
  const forced = script.requests.filter(({ strategy }) => strategy);
  const wishes = (forced.length ? forced : script.requests).map(choose);
  const text = wishes.find(({ strategy }) => strategy === 'file') ?? wishes[0];
  for (const { pragma } of script.requests) {
    if (text && choices.get(pragma)?.strategy !== 'file') choices.set(pragma, text);
  }
  for (const list of script.lists) choices.set(list.pragma, choose(list));
  return {
    script,
    context,
    large,
    text: text?.strategy ?? (large && supports(target, 'file-write') ? 'file' : 'echo'),
    strategyOf: (list) => choose(list).strategy,
    alwaysFile: [...script.requests, ...script.lists].some(({ strategy }) => strategy === 'file'),
  };
}

/** Replaces the rule's scripts with recipe lines. */
function spellRule(rule: Rule, context: Context): void {
  const choices = new Map<Pragma, Choice>();
  const start = rule.children.find(isRunnable);
  rule.children = rule.children.flatMap((line) =>
    line.type === 'script'
      ? spellScript({ ...planFor(line, choices, context), first: line === start })
      : [line],
  );
  // What is left of `target: ; command`.
  const [first] = rule.children;
  if (rule.raws && !(first?.type === 'command' && first.inline) && !trimEnd(rule.raws.trailer)) {
    rule.raws.trailer = '';
    if (!rule.prerequisites) rule.raws.right = '';
  }
  choices.forEach(({ strategy, reason }, pragma) => {
    explain(context.file, pragma, { target: rule.targets, construct: `#@${pragma.name}`, strategy, reason });
  });
}

/** Spells every script as plain make, by the echo, file or foreach strategy. */
export const strategies: Plugin<[], Root> = () => (tree, file) => {
  const rules = rulesOf(tree).filter(({ children }) => children.some(({ type }) => type === 'script'));
  if (!rules.length) return;
  const context = contextOf(tree, file);
  for (const rule of rules) spellRule(rule, context);
};
