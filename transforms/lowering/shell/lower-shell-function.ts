import type { Plugin } from 'unified';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { isHelper } from '../../../src/analysis/variables/mentions.js';
import { oneShellOf } from '../../../src/analysis/shell/shells.js';
import { stateOf } from '../../../src/report/state.js';
import { passToHelper, replaceCalls } from '../../../src/syntax/expressions/calls.js';
import type { Root } from '../../../src/syntax/tree.js';
import { eachLine } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';

/** Under .ONESHELL, a current make keeps the newlines in the command of a `$(shell …)`. */
export const lowerShellFunction: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared || isPosix(target)) return;
  const facts = factsOf(tree, file);
  if (oneShellOf(facts, target) !== 'lowered') return;
  const hasLines = (command: string): boolean =>
    /(?<!\\)\n|mkpp\.NL/.test(command) || facts.variables.showsLines(command);
  eachLine(tree, (node) => {
    if (isHelper(node)) return;
    replaceCalls(node, 'shell', (call) =>
      hasLines(call.args.join()) ? passToHelper('$(mkpp.shellKeepingLines)', call) : undefined,
    );
  });
};
