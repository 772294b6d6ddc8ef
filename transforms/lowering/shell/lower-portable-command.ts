import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf, type Facts } from '../../../src/analysis/source-facts.js';
import { isHelper } from '../../../src/analysis/variables/mentions.js';
import { isPlainAssignment, throughShell } from '../../../src/analysis/shell/shell-assignments.js';
import { flagChoices, shellChoices } from '../../../src/analysis/shell/shells.js';
import type { Value } from '../../../src/analysis/variables/variables.js';
import { report } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import { assignment, text } from '../../../src/syntax/build.js';
import { lineOf } from '../../../src/syntax/positions.js';
import { joinContinuations, trimEnd } from '../../../src/syntax/blanks.js';
import { mapMarked, toMarked } from '../../../src/syntax/marked.js';
import type { Assignment, Root } from '../../../src/syntax/tree.js';
import { replaceStatements } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { explainLowered } from '../../../src/report/lowering.js';

/** BSD make and pdpmake run the command with `sh -c`, whatever SHELL and .SHELLFLAGS have been set to. */
function commandOf(node: Assignment, facts: Facts, file: VFile): string {
  const isInForce = (value: Value): boolean =>
    value.targets === undefined && (value.file !== file || value.line < lineOf(node));
  const shell = shellChoices(facts).some(isInForce);
  const flags = flagChoices(facts).some(isInForce);
  if (!shell && !flags) return throughShell(node.value);
  const quoted = facts.variables.find(
    node.value,
    (value) => value.operator !== '!=' && value.text.includes("'"),
  );
  if (quoted) {
    const why = `POSIX make cannot quote the ' in ${quoted.node.name} for your SHELL`;
    report(
      file,
      'cannot-lower',
      node,
      '`!=`',
      why,
      `write " in place of ' in ${quoted.node.name}, where the shell also expands $ and \``,
    );
  }
  const word = mapMarked(
    toMarked(trimEnd(joinContinuations(node.value))),
    (literal) => literal.replaceAll('$', '$$$$').replaceAll("'", "'\\''"),
    (reference) => reference,
  );
  return `${shell ? '$(SHELL)' : 'sh'} ${flags ? '$(.SHELLFLAGS)' : '-c'} '${word}'`;
}

/** Whether an earlier run has written the second line. Its helpers may stand between the two. */
function isFinished({ children }: Root, index: number, name: string): boolean {
  for (let node; (node = children[++index]);) {
    if (node.type === 'assignment' && node.name === name) return true;
    if (node.type !== 'comment' && node.type !== 'blank' && !isHelper(node)) break;
  }
  return false;
}

/**
 * `!=` for `posix`. With no space before it, every make has the operator but GNU make 3, which sets `NAME!`. A
 * second line has that one run the command; its call stands in a name, which every make expands at once.
 */
export const lowerPortableCommand: Plugin<[], Root> = () => (tree, file) => {
  if (!isPosix(stateOf(file).target)) return;
  replaceStatements(tree, (node, index) => {
    if (node.type !== 'assignment' || node.operator !== '!=' || !isPlainAssignment(node)) return undefined;
    const finish = assignment(`mkpp.ran$(call mkpp.runAssignment,${node.name})`, '=', '');
    if (isFinished(tree, index, finish.name)) return undefined;
    const reason = 'a second line runs the command on GNU make 3';
    explainLowered(file, node, node.name, '!=', reason);
    const value = commandOf(node, factsOf(tree, file), file);
    const raws = { indent: '', colon: '', modifiers: '', right: ' ', comment: '', ...node.raws, left: '' };
    return [{ ...node, value, raws }, text(`${finish.name} =`)];
  });
};
