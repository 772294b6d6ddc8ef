import type { Plugin } from 'unified';
import { isRunnable, leavesItsBranch, segmentsOf } from '../../src/analysis/segments.js';
import { flagChoices, onlyPosixShells, shellOf } from '../../src/analysis/shells.js';
import { report } from '../../src/report/report.js';
import { draft } from '../../src/script/build.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { useDefaultFlags } from '../../src/emit/default-flags.js';
import type { Edit } from '../../src/script/types.js';
import { adopt } from '../../src/script/units.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment } from '../../src/syntax/build.js';
import { referenceEnd, splitWords } from '../../src/syntax/references.js';
import type { Template } from '../../src/syntax/template.js';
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

function lowerRule(rule: Rule, context: Context, needsSh: boolean): boolean {
  const { file, facts, target } = context;
  const drafts = segmentsOf(rule.children)
    .filter((lines) => needsOneShell(lines, context))
    .map((lines) =>
      isPosix(target)
        ? draft(lines, rule, context, { kind: 'script', foreign: shellOf(facts, rule) === 'foreign' })
        : draft(lines, rule, context, { kind: 'oneshell' }),
    );
  for (const { script } of drafts) {
    script.needsSh = needsSh;
    script.edits = script.edits.concat(joinedByMake(script.value));
  }
  adopt(rule, drafts, context);
  if (drafts.length) {
    const reason = `the lines become one command, because ${describeTarget(target)} lacks it`;
    explain(file, rule, { target: rule.targets, construct: '.ONESHELL', strategy: 'echo', reason });
  }
  return drafts.length > 0;
}

/** A lowered recipe echoes itself, so it has to be told what `.SILENT` covers. */
function noteSilence({ targets, prerequisites }: Rule): Statement {
  const covered = prerequisites || '.SILENT';
  return assignment(
    'mkpp.silenced',
    '+=',
    targets.includes('$') ? `$(if $(filter .SILENT,${targets}),${covered})` : covered,
  );
}

function withoutOneShell(rule: Rule): Statement[] {
  const others = splitWords(rule.targets).filter((name) => name !== '.ONESHELL');
  // Recipe lines below it are its own, and must not pass to the rule above.
  rule.targets = others.join(' ') || '.mkpp-oneshell';
  return others.length || rule.children.length ? [rule] : [];
}

/** `.ONESHELL`: each recipe becomes one command, under GNU's rules, which imply no `-e`. */
export const lowerOneShell: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const context = contextOf(tree, file);
  const { facts, target, oneShell } = context;
  const declarations = facts.special.get('.ONESHELL')?.map(({ rule }) => rule) ?? [];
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
  const wraps = lowered.length > 0 && !isPosix(target);
  for (const rule of declarations) {
    explain(file, rule, {
      target: '',
      construct: '.ONESHELL',
      strategy: 'lowered',
      reason: 'each recipe is lowered by itself',
    });
  }
  replaceStatements(tree, (node) => {
    if (node.type !== 'rule') return undefined;
    const silence = wraps && node.targets.includes('.SILENT') ? [noteSilence(node)] : [];
    return [...silence, ...(declarations.includes(node) ? withoutOneShell(node) : [node])];
  });
  if (wraps) useDefaultFlags(context);
  // A common preamble stops any make that does not list the feature.
  const isTested = tree.children.some((node) => 'value' in node && /oneshell.*\.FEATURES/.test(node.value));
  if (isTested) stateOf(file).prelude.push(assignment('.FEATURES', '+=', 'oneshell'));
};
