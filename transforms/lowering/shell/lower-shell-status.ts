import type { Plugin } from 'unified';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { isHelper, projectMentions } from '../../../src/analysis/variables/mentions.js';
import { tracksStatus } from '../../../src/analysis/shell/shell-status.js';
import { onlyPosixShells } from '../../../src/analysis/shell/shells.js';
import { stateOf } from '../../../src/report/state.js';
import { passToHelper, replaceCalls } from '../../../src/syntax/expressions/calls.js';
import type { Root } from '../../../src/syntax/tree.js';
import { eachLine, subjectOf } from '../../../src/syntax/walk.js';
import { describeTarget } from '../../../src/versions.js';
import { explainLowered } from '../../../src/report/lowering.js';

/** `.SHELLSTATUS`: any `$(shell …)` of the project may be the last before it is read, so each one sets it. */
export const lowerShellStatus: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const facts = factsOf(tree, file);
  if (!tracksStatus(facts, target)) return;
  const readsParent = projectMentions(facts, 'PPID') && onlyPosixShells(facts);
  const helper = readsParent ? '$(mkpp.shellAsChild)' : '$(mkpp.shellWithStatus)';
  const reason = `each command sets it, because ${describeTarget(target)} does not`;
  eachLine(tree, (node, _, rule) => {
    if (isHelper(node) || !replaceCalls(node, 'shell', (call) => passToHelper(helper, call))) return;
    // A lowered `!=` has its own row.
    const source = node.position ? node : rule;
    if (source) explainLowered(file, source, subjectOf(rule ?? node), '.SHELLSTATUS', reason);
  });
};
