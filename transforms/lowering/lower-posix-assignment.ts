import type { Plugin } from 'unified';
import { explain, stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { describeTarget, isPosix, mustLower } from '../../src/versions.js';

/** `::=` is `:=` by another name. */
export const lowerPosixAssignment: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  for (const node of tree.children) {
    if (node.type !== 'assignment' || node.operator !== '::=') continue;
    if (!(node.pragmas ?? mustLower(target, 'posix-assignment'))) continue;
    // A strict POSIX make has no `:=`, and with nothing to expand `=` says the same.
    node.operator = isPosix(target) && !node.value.includes('$') ? '=' : ':=';
    const reason = `written ${node.operator} for ${describeTarget(target)}`;
    explain(file, node, { target: node.name, construct: '::=', strategy: 'lowered', reason });
  }
};
