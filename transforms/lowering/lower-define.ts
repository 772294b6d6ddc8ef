import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { evalsIn, templateLines } from '../../src/analysis/evals.js';
import { factsOf } from '../../src/analysis/facts.js';
import { callHelper } from '../../src/emit/rules.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment, define, exportLines, text } from '../../src/syntax/build.js';
import { lineOf } from '../../src/syntax/positions.js';
import type { Define, Root, Statement } from '../../src/syntax/tree.js';
import { replaceStatements } from '../../src/syntax/walk.js';
import { describeTarget, mustLower } from '../../src/versions.js';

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
    return [holder, text(callHelper('mkpp.appendText', name, override.join(''))), ...exportLines(node)];
  // The other operators read the holder at once, so the next `define` of this name may use it again.
  return [holder, { ...assignment(name, operator, `$(${holder.name})`, modifiers), position, pragmas }];
}

/** In a `define` that `$(eval …)` reads, an inner `define X =` only has to lose its `=`. */
function lowerNested(tree: Root, file: VFile): void {
  const nested = /^( *(?:override +)?define +[^\s=]*[^\s=:+?!]) *=[ \t]*$/gm;
  const outer = tree.children
    .filter((node) => node.type === 'define')
    .filter(({ value }) => value.search(nested) >= 0);
  const templates = outer.length ? templateLines(evalsIn(tree, factsOf(tree, file))) : undefined;
  for (const node of outer.filter((candidate) => templates?.has(lineOf(candidate)))) {
    node.value = node.value.replace(nested, '$1');
    const reason = 'an inner define loses its =';
    explain(file, node, { target: node.name, construct: 'define =', strategy: 'lowered', reason });
  }
}

/** `define X =`, `:=`, `+=` and `?=`: 3.81 takes the operator for part of the name. */
export const lowerDefine: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (mustLower(target, 'define-operator')) lowerNested(tree, file);
  replaceStatements(tree, (node) => {
    if (node.type !== 'define' || !node.operator) return undefined;
    // An operator of 4.0 is lowered as an assignment, even where `define` could take one.
    const feature =
      node.operator === '!=' || node.operator === '::=' ? 'shell-assignment' : 'define-operator';
    if (!node.pragmas && !mustLower(target, feature)) return undefined;
    const reason = `${describeTarget(target)} has no such operator on define`;
    if (!node.pragmas)
      explain(file, node, {
        target: node.name,
        construct: `define ${node.operator}`,
        strategy: 'lowered',
        reason,
      });
    return withoutOperator(node);
  });
};
