import type { Plugin } from 'unified';
import { leavesItsBranch } from '../../src/analysis/segments.js';
import { chooseStrategy, type Choice, type Traits } from '../../src/emit/choose.js';
import { largeText, weight } from '../../src/emit/echo.js';
import { Job } from '../../src/emit/job.js';
import { spellScript, type Plan } from '../../src/emit/script.js';
import { contextOf, type Context } from '../../src/script/context.js';
import type { Request, Script } from '../../src/script/types.js';
import { explain, requireVersion, stateOf } from '../../src/report/state.js';
import { precedesRule } from '../../src/syntax/parse.js';
import { trimEnd } from '../../src/syntax/template.js';
import type { Define, Pragma, RecipeLine, Root, Rule, Statement } from '../../src/syntax/tree.js';
import { since, supports } from '../../src/versions.js';

/** Chooses the strategies of one script, and notes them under their pragmas. */
function planFor(script: Script, choices: Map<Pragma, Choice>, { target }: Context): Plan {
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
  const unasked = large && script.kind !== 'oneshell' && supports(target, 'file-write') ? 'file' : 'echo';
  return { text: text?.strategy ?? unasked, large, of: (request) => choose(request).strategy };
}

/** Replaces the rule's scripts with recipe lines, and returns the variables that those use. */
function spellRule(rule: Rule, context: Context): Define[] {
  const { file } = context;
  const choices = new Map<Pragma, Choice>();
  const defines: Define[] = [];
  const children: RecipeLine[] = [];
  for (const line of rule.children) {
    const job = line.type === 'script' ? new Job(line, rule.targets, context) : undefined;
    for (const spelled of job ? spellScript(job, planFor(job.script, choices, context)) : [line])
      children.push(spelled);
    if (job?.defines.length) defines.push(...job.defines);
    if (job?.usesFileFunction) requireVersion(file, since('file-write'));
  }
  rule.children = children;
  // What is left of `target: ; command`.
  const [first] = rule.children;
  if (rule.raws && !(first?.type === 'command' && first.inline) && !trimEnd(rule.raws.trailer)) {
    rule.raws.trailer = '';
    if (!rule.prerequisites) rule.raws.right = '';
  }
  choices.forEach(({ strategy, reason }, pragma) => {
    explain(file, pragma, { target: rule.targets, construct: `#@${pragma.name}`, strategy, reason });
  });
  return defines;
}

const introducesRule = (node: Statement | undefined): boolean =>
  node !== undefined && (node.type === 'comment' || precedesRule(node));

/** Spells every script as plain make, by the echo, file or foreach strategy. */
export const strategies: Plugin<[], Root> = () => (tree, file) => {
  const hasScript = (node: Statement): node is Rule =>
    node.type === 'rule' && node.children.some(({ type }) => type === 'script');
  if (!tree.children.some(hasScript)) return;
  const context = contextOf(tree, file);
  const result: Statement[] = [];
  for (const node of tree.children) {
    if (hasScript(node)) {
      const defines = spellRule(node, context);
      let at = result.length;
      // A shebang stays first.
      while (at > 0 && introducesRule(result[at - 1]) && !(at === 1 && result[0]?.type === 'comment')) at--;
      if (leavesItsBranch(node)) stateOf(file).prelude.push(...defines);
      else if (defines.length) result.splice(at, 0, ...defines);
    }
    result.push(node);
  }
  tree.children = result;
};
