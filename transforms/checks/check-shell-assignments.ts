import type { Plugin } from 'unified';
import { readsUnexpanded } from '../../src/analysis/defines/templates.js';
import { usesShellFunction } from '../../src/analysis/shell/shell-assignments.js';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import type { Obstacle } from '../../src/report/lowering.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { findBare } from '../../src/syntax/references.js';
import { joinContinuations } from '../../src/syntax/template.js';
import type { Assignment, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

const bareEcho = /^\s*echo(\s+(''|""))?\s*$/;

/** The ways in which a command shows that its output may end in a blank line. */
const blankEndings = [
  bareEcho,
  /^\s*echo\s.*\\n['"]\s*$/,
  /\\n\\n['"]/,
  /^\s*printf\s+['"]%s\\n['"].*\s(''|"")\s*$/,
  // git ends the message with a newline, and the entry with another.
  /--(format|pretty)=\S*%[Bbn]['"]?(\s|$)/,
];

/** The command that prints last. */
const lastOf = (commands: string): string =>
  commands.match(/(?:'[^']*'|"[^"]*"|\\.|[<>]&|[^;&|'"\\])+/g)?.findLast((part) => /\S/.test(part)) ?? '';

function doubtAbout({ name, value, targets, modifiers }: Assignment, facts: Facts): Obstacle | undefined {
  const command = facts.variables.resolve(joinContinuations(value));
  // With nothing before it, the one newline of a bare echo is the one that make drops.
  if (!bareEcho.test(command) && blankEndings.some((ending) => ending.test(lastOf(command))))
    return [
      'its output may end in blank lines, which make turns into spaces and $(shell …) drops',
      "end the command with | sed '/./!d', which gives up its blank lines on every make",
    ];
  if (targets === undefined) return undefined;
  const simple = `write ${name} := $(shell …)`;
  if (findBare(targets, '%') >= 0)
    return [
      'make runs the command for each target that the pattern fits, and the output runs it only once',
      `${simple} to run it once, or ${name} = $(shell …) to run it at each use`,
    ];
  return readsUnexpanded(facts, name) && !modifiers.includes('private')
    ? [`$(value ${name}) would show a reference`, `${simple}, which gives up expanding a $ in the output`]
    : undefined;
}

/** Warns of each `!=` for which `$(shell …)` may give something else. */
export const checkShellAssignments: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  eachLine(tree, (node) => {
    if (node.type !== 'assignment' || node.operator !== '!=') return;
    const facts = factsOf(tree, file);
    const doubt = usesShellFunction(facts, target) && doubtAbout(node, facts);
    if (doubt) report(file, 'inexact-lowering', node, '`!=`', ...doubt);
  });
};
