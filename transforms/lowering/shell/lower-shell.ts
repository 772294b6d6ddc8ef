import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../../src/analysis/source-facts.js';
import { isHelper } from '../../../src/analysis/variables/mentions.js';
import { ignoredSettings, losesErrexit, onlyPosixShells } from '../../../src/analysis/shell/shells.js';
import { appendsFlags } from '../spelling/shell-flags.js';
import { restoreShell } from '../spelling/shell-switch.js';
import { contextOf } from '../../../src/script/context.js';
import { stateOf } from '../../../src/report/state.js';
import { renameVariables } from '../../../src/syntax/expressions/rewrite.js';
import { mapMakeText } from '../../../src/syntax/expressions/make-text.js';
import type { Line, Root } from '../../../src/syntax/tree.js';
import { eachLine } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';

/** For POSIX make each line starts the user's shell itself, so GNU make must not see these settings too. */
function hideSettings(tree: Root, prelude: Line[], facts: Facts): void {
  const names: Record<string, string> = {
    '.SHELLFLAGS': 'mkpp.SHELLFLAGS',
    ...(!onlyPosixShells(facts) && { SHELL: 'mkpp.SHELL' }),
  };
  const visit = (node: Line): void => {
    if (node.type === 'assignment' && Object.hasOwn(names, node.name)) node.name = names[node.name] ?? '';
    mapMakeText(node, (text) => renameVariables(text, names));
  };
  eachLine(tree, visit);
  prelude.forEach(visit);
}

/** Keeps what a lowering does to SHELL and .SHELLFLAGS from those who read them. */
export const lowerShell: Plugin<[], Root> = () => (tree, file) => {
  const { target, prelude } = stateOf(file);
  restoreShell(contextOf(tree, file));
  if (!target.declared) return;
  const facts = factsOf(tree, file);
  const isLowered = ignoredSettings(facts, target).length > 0;
  if (isPosix(target)) {
    if (isLowered) hideSettings(tree, prelude, facts);
  } else if ((isLowered || losesErrexit(facts, target)) && !appendsFlags(facts))
    eachLine(tree, (node) => {
      if (!isHelper(node)) mapMakeText(node, (text) => renameVariables(text, { SHELL: 'mkpp.plainShell' }));
    });
};
