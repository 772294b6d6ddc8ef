import type { Plugin } from 'unified';
import { factsOf } from '../../../src/analysis/source-facts.js';
import {
  isPlainAssignment,
  throughShell,
  usesShellFunction,
} from '../../../src/analysis/shell/shell-assignments.js';
import { unnoted } from '../spelling/notes.js';
import { balanced, toSource } from '../../../src/emit/quote.js';
import { stateOf } from '../../../src/report/state.js';
import { assignment, exportLines, text } from '../../../src/syntax/build.js';
import { joinContinuations, trimEnd } from '../../../src/syntax/blanks.js';
import { mapMarked, toMarked } from '../../../src/syntax/marked.js';
import { mark } from '../../../src/syntax/marked.js';
import type { Assignment, Root, Statement } from '../../../src/syntax/tree.js';
import { replaceStatements } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { noteLowered } from '../../../src/report/lowering.js';

/** `\#` means two things in a function call, so the `#` comes from a variable. */
const unescapeHashes = (literal: string): string =>
  literal.replace(/\\+#?/g, (found) =>
    found.endsWith('#') ? '\\'.repeat(Math.floor((found.length - 1) / 2)) + mark('$(mkpp.HASH)') : found,
  );

function shellCall(value: string): string {
  const marked = mapMarked(toMarked(throughShell(trimEnd(joinContinuations(value)))), unescapeHashes, mark);
  // `shell` takes one argument, so its commas need no hiding.
  return `$(shell ${balanced(toSource(marked))})`;
}

/** Called through `$(call)`, `$(if)` expands its argument a second time, as a recursive variable would. */
function forTarget(node: Assignment, call: string): Statement[] {
  const { name, targets = '' } = node;
  const modifiers = node.modifiers.filter((word) => word === 'private');
  const output = { ...assignment(`mkpp.output.${name}`, ':=', call, modifiers), targets };
  return [
    output,
    { ...node, targets: unnoted(targets), operator: '=', value: `$(call if,,,$(${output.name}))` },
  ];
}

function lower(node: Assignment): Statement[] {
  const call = shellCall(node.value);
  if (node.targets !== undefined) return forTarget(node, call);
  // `:=` would not do: after `!=` the variable is recursive, which `+=` and a `$` in the output can tell.
  const { indent = '', comment = '' } = node.raws ?? {};
  const override = node.modifiers.includes('override') ? 'override' : '';
  return [
    text(
      `${indent.replace(/^\t/, '    ')}$(call mkpp.assign,${node.name},${call},${override})${comment && ` ${comment}`}`,
    ),
    ...exportLines(node),
  ];
}

/** `!=` runs its command through `$(shell …)`, which is also how it comes to set `.SHELLSTATUS`. */
export const lowerShellAssignment: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  const isLowered = (): boolean => usesShellFunction(factsOf(tree, file), target);
  replaceStatements(tree, (node) => {
    if (node.type !== 'assignment' || node.operator !== '!=') return undefined;
    if (isPosix(target) ? isPlainAssignment(node) : !(node.pragmas ?? isLowered())) return undefined;
    noteLowered(file, node, node.name, '!=', 'runs the command with $(shell …)');
    return lower(node);
  });
};
