import type { Plugin } from 'unified';
import { callHelper } from './spelling/helper-calls.js';
import { stateOf } from '../../src/report/state.js';
import { assignment, define, exportLines, text } from '../../src/syntax/build.js';
import type { Define, Root, Statement } from '../../src/syntax/tree.js';
import { replaceStatements } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';
import { noteLowered } from '../../src/report/lowering.js';

function withoutOperator(node: Define): Statement[] {
  const { operator = '=', name, value, modifiers, position, pragmas } = node;
  // 3.81 would take a comment for part of the name.
  const plain: Define = { ...define(name, value, modifiers), position, pragmas };
  if (operator === '=') return [plain];
  const override = modifiers.filter((word) => word === 'override');
  if (operator === '?=') {
    const first = { ...plain, modifiers: override };
    return [text(`ifeq ($(origin ${name}),undefined)`), first, text('endif'), ...exportLines(node)];
  }
  const holder = define(`mkpp.text.${name}`, value);
  if (operator === '+=')
    return [
      holder,
      text(callHelper('mkpp.appendText', name, `$(value ${holder.name})`, override.join(''))),
      ...exportLines(node),
    ];
  // The other operators read the holder at once, so the next `define` of this name may use it again.
  return [holder, { ...assignment(name, operator, `$(${holder.name})`, modifiers), position, pragmas }];
}

/** `define X =`, `:=`, `+=` and `?=`: 3.81 takes the operator for part of the name. */
export const lowerDefine: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  replaceStatements(tree, (node) => {
    if (node.type !== 'define' || !node.operator) return undefined;
    // An operator of 4.0 is lowered as an assignment, even where `define` could take one.
    const feature =
      node.operator === '!=' || node.operator === '::=' ? 'shell-assignment' : 'define-operator';
    if (!node.pragmas && !mustLower(target, feature)) return undefined;
    if (!node.pragmas)
      noteLowered(file, node, node.name, `define ${node.operator}`, 'has no such operator on define');
    return withoutOperator(node);
  });
};
