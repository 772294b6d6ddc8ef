import type { Plugin } from 'unified';
import { isRunnable, leavesItsBranch, segmentsOf } from '../../src/analysis/segments.js';
import {
  flagChoices,
  getsLinesUnstripped,
  hasSeveralFlags,
  hasShellWithArguments,
  loweredMarker,
  onlyPosixShells,
  shellOf,
} from '../../src/analysis/shells.js';
import { report } from '../../src/report/report.js';
import { draft } from '../../src/script/build.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { useDefaultFlags } from '../../src/emit/default-flags.js';
import { branchLines, ifTaken } from '../../src/script/branches.js';
import { runsMake } from '../../src/script/flags.js';
import type { Edit, Script } from '../../src/script/types.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { addToEnd, addToStart } from '../../src/emit/frame.js';
import { assignment, text } from '../../src/syntax/build.js';
import { referenceEnd, splitWords } from '../../src/syntax/references.js';
import { asWritten, type Template } from '../../src/syntax/template.js';
import type { RecipeLine, Root, Rule, Statement } from '../../src/syntax/tree.js';
import { replaceStatements, rulesOf } from '../../src/syntax/walk.js';
import { describeTarget, isPosix, mustLower } from '../../src/versions.js';

/** One line that cannot expand to several runs the same with and without .ONESHELL. */
function needsOneShell(lines: RecipeLine[], { facts }: Context): boolean {
  const commands = lines.filter((line) => line.type === 'command');
  return commands.length > 1 || commands.some(({ value }) => facts.variables.mayBeMultiline(value));
}

/** In a recipe, make joins continued lines inside any `$(…)`, even the shell's and even between quotes. */
function joinedByMake(text: Template): Edit[] {
  if (!text.includes('\\\n')) return [];
  const edits: Edit[] = [];
  const opening = /\$[({]/g;
  for (let match; (match = opening.exec(text));) {
    const start = match.index;
    const close = referenceEnd(text, start);
    opening.lastIndex = close < 0 ? text.length : close;
    for (const { index, 0: gap } of text
      .slice(start, opening.lastIndex)
      .matchAll(/[ \t]?(?<!\\)\\\n[ \t]*/g)) {
      edits.push({ start: start + index, end: start + index + gap.length, text: ' ' });
    }
  }
  return edits;
}

/** make runs a recipe under `-n` if one of its lines names `$(MAKE)`. */
function noteRecursion(script: Script): void {
  const branches = new Set(
    branchLines(script.value).flatMap(({ text, branch }) => (runsMake(asWritten(text)) ? branch : [])),
  );
  if (branches.has(0)) script.recursion = 'always';
  else script.flags.computed = [...branches].map((branch) => ifTaken(branch, '+')).join('');
}

function lowerRule(rule: Rule, context: Context, needsSh: boolean): boolean {
  const { file, facts, target } = context;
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
    script.edits = script.edits.concat(joinedByMake(script.value));
    if (script.kind === 'oneshell') noteRecursion(script);
  }
  adopt(rule, drafts, context);
  if (drafts.length) {
    const reason = `the lines become one command, because ${describeTarget(target)} lacks it`;
    explain(file, rule, { target: rule.targets, construct: '.ONESHELL', strategy: 'echo', reason });
  }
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
  if (!hasSeveralFlags(facts)) return [rule];
  return [...['ifneq ($(MAKE_VERSION),3.82)', '.ONESHELL:', 'endif'].map(text), ...withoutOneShell(rule)];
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

  // The line that starts the real shell must not itself be traced, or read a profile.
  const isNoisy = flagChoices(facts).some(({ text }) =>
    /(^|\s)-[a-zA-Z]*[xvli]|xtrace|verbose|--login/.test(text),
  );
  const needsSh = isNoisy || !onlyPosixShells(facts);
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
    return !declarations.includes(rule) && lowerRule(rule, context, needsSh);
  });
  for (const rule of declarations) {
    const reason = 'each recipe is lowered by itself';
    explain(file, rule, { target: '', construct: '.ONESHELL', strategy: 'lowered', reason });
  }
  replaceStatements(tree, (node) =>
    node.type === 'rule' && declarations.includes(node) ? declarationFor(node, context) : undefined,
  );
  if (!isPosix(target) && rulesOf(tree).some(({ children }) => children.some(isRunnable))) {
    addToEnd(file, assignment(loweredMarker, '+=', '.ONESHELL'));
    if (lowered.length && needsSh) useDefaultFlags(context);
  }
  // A common preamble stops any make that does not list the feature.
  const isTested = tree.children.some((node) => 'value' in node && /oneshell.*\.FEATURES/.test(node.value));
  if (isTested) addToStart(file, assignment('.FEATURES', '+=', 'oneshell'));
};
