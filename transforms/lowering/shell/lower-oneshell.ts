import type { Plugin } from 'unified';
import { loweredNotes } from '../../../src/analysis/source-facts.js';
import { isRunnable, leavesItsBranch, segmentsOf } from '../../../src/analysis/recipes/segments.js';
import {
  getsLinesUnstripped,
  hasSeveralFlags,
  hasShellWithArguments,
  oneShellNeedsSh,
  shellOf,
} from '../../../src/analysis/shell/shells.js';
import { report, type Site } from '../../../src/report/report.js';
import { draft } from '../../../src/script/build.js';
import { contextOf, type Context } from '../../../src/script/context.js';
import { useDefaultFlags } from '../spelling/shell-flags.js';
import { branchLines, ifTaken } from '../../../src/script/branches.js';
import { joinedByMake } from '../../../src/script/continuations.js';
import { runsMake } from '../../../src/script/flags.js';
import type { Script } from '../../../src/script/types.js';
import { adopt } from '../../../src/script/units.js';
import { stateOf } from '../../../src/report/state.js';
import { addToStart } from '../../../src/emit/frame.js';
import { assignment, comment, text } from '../../../src/syntax/build.js';
import { leadingReference } from '../../../src/syntax/expressions/search.js';
import { splitWords } from '../../../src/syntax/references.js';
import { asWritten } from '../../../src/syntax/marked.js';
import type { RecipeLine, Root, Rule, Statement } from '../../../src/syntax/tree.js';
import { commandLinesOf, replaceStatements, rulesOf } from '../../../src/syntax/walk.js';
import { describeTarget, isPosix, mustLower } from '../../../src/versions.js';
import { explainLowered } from '../../../src/report/lowering.js';

/** One line that cannot expand to several runs the same with and without .ONESHELL. */
function needsOneShell(lines: RecipeLine[], { facts: { variables }, plainValues }: Context): boolean {
  const commands = lines.filter((line) => line.type === 'command');
  const showsLines = (text: string): boolean => variables.reach(text).computed || variables.showsLines(text);
  return (
    commands.length > 1 ||
    commands.some(({ value }) => (plainValues ? showsLines : variables.mayBeMultiline)(value))
  );
}

/** make runs a recipe under `-n` if one of its lines names `$(MAKE)`. */
function noteRecursion(script: Script): void {
  const branches = new Set(
    branchLines(script.value).flatMap(({ text, branch }) => (runsMake(asWritten(text)) ? branch : [])),
  );
  if (branches.has(0)) script.recursion = 'always';
  else script.flags.computed += [...branches].map((branch) => ifTaken(branch, '+')).join('');
}

/** Warns of the two kinds of recipe that one command cannot match. */
function checkRecipe(rule: Rule, { facts, file, target }: Context): void {
  const [first, ...later] = commandLinesOf(rule);
  if (!first || !later.length || isPosix(target)) return;
  const warn = (site: Site, why: string, fix: string): void => {
    report(file, 'inexact-lowering', site, '.ONESHELL', why, fix);
  };
  const tabbed = later.find(({ value }) => value.startsWith('\t'));
  if (tabbed && shellOf(facts, rule) === 'foreign')
    warn(
      tabbed,
      'make 4 takes a second tab off this line, and the output keeps it',
      'indent with spaces after the first tab',
    );
  if (!rule.children.some(({ type }) => type === 'conditional')) return;
  const start = leadingReference(first.value.replace(/^[\s@]*/, ''))?.source ?? '';
  if (facts.variables.find(start, ({ text }) => /^[\s@]*[-+][\s@+-]*$/.test(text)))
    warn(
      first,
      `beside a conditional, only make 3.81 would heed a - or + from ${start}`,
      'write the - or + on the line itself',
    );
}

function lowerRule(rule: Rule, context: Context, needsSh: boolean): boolean {
  const { facts, target } = context;
  const drafts = segmentsOf(rule.children)
    .filter((lines) => needsOneShell(lines, context))
    .map((lines) =>
      isPosix(target)
        ? draft(lines, rule, context, {
            kind: 'script',
            foreign: shellOf(facts, rule) === 'foreign' || getsLinesUnstripped(facts),
          })
        : draft(lines, rule, context, { kind: 'oneshell' }),
    );
  for (const { script } of drafts) {
    script.needsSh = needsSh;
    script.lowersOneShell = true;
    script.edits = script.edits.concat(joinedByMake(script.value));
    if (script.kind === 'oneshell') noteRecursion(script);
  }
  adopt(rule, drafts, context);
  return drafts.length > 0;
}

function withoutOneShell(rule: Rule): Statement[] {
  const others = splitWords(rule.targets).filter((name) => name !== '.ONESHELL');
  // Recipe lines below it are its own, and must not pass to the rule above.
  rule.targets = others.join(' ') || '.mkpp-oneshell';
  return others.length || rule.children.length ? [rule] : [];
}

/**
 * The line stays for GNU make, so that a file which includes the output still gets it on a make that has it; a
 * lowered recipe is one line, and runs the same either way. 3.82 would pass several .SHELLFLAGS as one.
 */
function declarationFor(rule: Rule, { facts, target }: Context): Statement[] {
  if (isPosix(target) || hasShellWithArguments(facts)) return withoutOneShell(rule);
  const note = comment(loweredNotes['.ONESHELL']);
  if (!hasSeveralFlags(facts)) return [note, rule];
  return [
    note,
    ...['ifneq ($(MAKE_VERSION),3.82)', '.ONESHELL:', 'endif'].map(text),
    ...withoutOneShell(rule),
  ];
}

/** `.ONESHELL`: each recipe becomes one command, under GNU's rules, which imply no `-e`. */
export const lowerOneShell: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const context = contextOf(tree, file);
  const { facts, target, oneShell } = context;
  const declarations = rulesOf(tree).filter(
    ({ targets }) => targets.includes('.ONESHELL') && splitWords(targets).includes('.ONESHELL'),
  );
  if (oneShell === 'maybe' && mustLower(target, 'oneshell')) {
    const why = `it is inside a conditional, so it stays as it is and ${describeTarget(target)} ignores it`;
    for (const rule of declarations)
      report(file, 'inexact-lowering', rule, '.ONESHELL', why, 'move it out of the conditional');
  }
  if (oneShell !== 'lowered') return;

  const needsSh = oneShellNeedsSh(facts);
  const lowered = rulesOf(tree).filter((rule, index, rules) => {
    if (leavesItsBranch(rule) && rules[index - 1]?.children.some(isRunnable)) {
      const why = 'a conditional decides which rule these recipe lines belong to';
      report(
        file,
        'inexact-lowering',
        { position: rule.children.find(isRunnable)?.position },
        '.ONESHELL',
        why,
        'write the whole recipe in each branch',
      );
    }
    checkRecipe(rule, context);
    return !declarations.includes(rule) && lowerRule(rule, context, needsSh);
  });
  for (const rule of declarations) {
    const reason = 'each recipe is lowered by itself';
    explainLowered(file, rule, '', '.ONESHELL', reason);
  }
  replaceStatements(tree, (node) =>
    node.type === 'rule' && declarations.includes(node) ? declarationFor(node, context) : undefined,
  );
  if (!isPosix(target) && lowered.length && needsSh) useDefaultFlags(context);
  // A common preamble stops any make that does not list the feature.
  const isTested = tree.children.some((node) => 'value' in node && /oneshell.*\.FEATURES/.test(node.value));
  if (isTested) addToStart(file, assignment('.FEATURES', '+=', 'oneshell'));
};
