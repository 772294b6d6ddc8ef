import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { ignoredSettings, losesErrexit, oneShellOf } from '../../src/analysis/shells.js';
import { stateOf } from '../../src/report/state.js';
import { isHelper } from '../../src/analysis/mentions.js';
import { callHelper, replaceCalls } from '../../src/syntax/calls.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

const isDeferred = (node: Line): boolean =>
  node.type === 'command' ||
  ((node.type === 'assignment' || node.type === 'define') && node.operator !== ':=');

/** A current make runs `$(shell …)` with .SHELLFLAGS too, from the line that sets them, and under .ONESHELL. */
export const lowerShellFunction: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared || isPosix(target)) return;
  const facts = factsOf(tree, file);
  const settings = ignoredSettings(facts, target);
  const hasFlags = settings.length > 0 || losesErrexit(facts, target);
  const keepsLines = oneShellOf(facts, target) === 'lowered';
  if (!hasFlags && !keepsLines) return;
  const hasLines = (command: string): boolean =>
    /(?<!\\)\n|mkpp\.NL/.test(command) ||
    facts.variables.find(command, ({ multiline }) => multiline) !== undefined;
  // Another file of the project may have set them before this one is read.
  let isSet =
    !settings.length || stateOf(file).inBody !== undefined || settings.some((value) => value.file !== file);
  eachLine(tree, (node) => {
    if (isHelper(node)) return;
    replaceCalls(node, 'shell', (call) => {
      if (keepsLines && hasLines(call.args.join())) return callHelper('$(mkpp.shellWithLines)', call);
      return hasFlags && (isSet || isDeferred(node)) ? callHelper('$(mkpp.shellWithFlags)', call) : undefined;
    });
    isSet ||= node.type === 'assignment' && node.name === '.SHELLFLAGS';
  });
};
