import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { referencesIn } from '../../src/syntax/expressions/search.js';
import type { Root } from '../../src/syntax/tree.js';
import { describeTarget, isPosix, mustLower } from '../../src/versions.js';
import { explainLowered } from '../../src/report/lowering.js';

/** `::=` is `:=` by another name. */
export const lowerPosixAssignment: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  for (const node of tree.children) {
    if (node.type !== 'assignment' || node.operator !== '::=') continue;
    if (!(node.pragmas ?? mustLower(target, 'posix-assignment'))) continue;
    const { variables, special } = factsOf(tree, file);
    const appended =
      isPosix(target) &&
      variables
        .values(node.name)
        .find(({ operator, text }) => operator === '+=' && referencesIn(text).length);
    // A strict POSIX make has no `:=`, and with nothing to expand `=` says the same.
    const isLiteral = !node.value.includes('$') && (!appended || special.has('.POSIX'));
    node.operator = isPosix(target) && isLiteral ? '=' : ':=';
    if (appended) {
      const why = `BSD make would expand ${node.name} += ${appended.text} at each use, and not at once`;
      const fix = `write that line as ${node.name} ::= $(${node.name}) ${appended.text}`;
      report(file, 'inexact-lowering', node, '::=', why, fix);
    }
    const reason = `written ${node.operator} for ${describeTarget(target)}`;
    explainLowered(file, node, node.name, '::=', reason);
  }
};
