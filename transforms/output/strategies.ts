import type { Plugin } from 'unified';
import { chooseStrategy, formOf, isLarge, type Choice } from '../../src/emit/scripts/choose.js';
import type { Job } from '../../src/emit/scripts/job.js';
import { spellScript } from '../../src/emit/scripts/script.js';
import { explain } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import type { Joiner } from '../../src/script/joining/join.js';
import type { Request, Script } from '../../src/script/types.js';
import { trimEnd } from '../../src/syntax/blanks.js';
import type { Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { supports } from '../../src/versions.js';

function withForm(choice: Choice, form: Joiner | string): Choice {
  if (typeof form !== 'string')
    return { strategy: 'joined', reason: 'its lines mean the same with ; \\ between them' };
  return {
    ...choice,
    reason: `general form, because ${form}${choice.strategy === 'file' ? `; ${choice.reason}` : ''}`,
  };
}

/** Chooses the form and the strategies of one script, and notes them under their pragmas. */
function jobFor(script: Script, rule: Rule, choices: Map<Pragma, Choice>, context: Context): Job {
  const { target, file } = context;
  const large = isLarge(script);
  const chunked = script.lists.some(({ use }) => use !== 'file');
  const choose = ({ pragma, strategy, references = false }: Request): Choice =>
    chooseStrategy(pragma.name, strategy, target, { large, references, chunked });
  const form = script.kind === 'line' ? undefined : formOf(script, rule, context);
  // The pragmas on one script share its text: a `strategy=` decides, and then any that needs a file.
  const forced = script.requests.filter(({ strategy }) => strategy);
  const wishes = (forced.length ? forced : script.requests).map(choose);
  const text = wishes.find(({ strategy }) => strategy === 'file') ?? wishes[0];
  for (const { pragma } of script.requests) {
    if (!text || choices.get(pragma)?.strategy === 'file') continue;
    choices.set(pragma, form && pragma.name === 'multiline' ? withForm(text, form) : text);
  }
  for (const list of script.lists) choices.set(list.pragma, choose(list));
  if (form && script.lowersOneShell) {
    const choice = withForm({ strategy: 'echo', reason: '' }, form);
    explain(file, rule, { target: rule.targets, construct: '.ONESHELL', ...choice });
  }
  const textByFile = text ? text.strategy === 'file' : large && supports(target, 'file-write');
  return {
    script,
    context,
    large,
    join: typeof form === 'string' ? undefined : form,
    textByFile,
    byFile: textByFile || script.lists.some((list) => choose(list).strategy === 'file'),
    alwaysFile: [...script.requests, ...script.lists].some(({ strategy }) => strategy === 'file'),
  };
}

/** Replaces the rule's scripts with recipe lines. */
function spellRule(rule: Rule, context: Context): void {
  const choices = new Map<Pragma, Choice>();
  rule.children = rule.children.flatMap((line) =>
    line.type === 'script' ? spellScript(jobFor(line, rule, choices, context)) : [line],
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

/** Spells every script as plain make: joined, or by the echo, file or foreach strategy. */
export const strategies: Plugin<[], Root> = () => (tree, file) => {
  const rules = rulesOf(tree).filter(({ children }) => children.some(({ type }) => type === 'script'));
  if (!rules.length) return;
  const context = contextOf(tree, file);
  for (const rule of rules) spellRule(rule, context);
};
