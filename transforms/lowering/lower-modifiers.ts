import type { Plugin } from 'unified';
import { needsModifierLowering } from '../../src/analysis/features.js';
import { report } from '../../src/report/report.js';
import { explain, stateOf } from '../../src/report/state.js';
import { exportLines } from '../../src/syntax/build.js';
import type { Root } from '../../src/syntax/tree.js';
import { replaceStatements } from '../../src/syntax/walk.js';
import { describeTarget, mustLower } from '../../src/versions.js';

/** `export define` and `override export`: 3.81 gets the `export` on a line of its own. */
export const lowerModifiers: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  replaceStatements(tree, (node) => {
    if (node.type !== 'assignment' && node.type !== 'define') return undefined;
    if (!(node.pragmas ?? mustLower(target, 'modifiers')) || !needsModifierLowering(node)) return undefined;
    const construct = [...node.modifiers, ...(node.type === 'define' ? ['define'] : [])].join(' ');
    if (node.type === 'assignment' && node.targets !== undefined) {
      const why = `${describeTarget(target)} cannot say that for one target`;
      report(
        file,
        'cannot-lower',
        node,
        `\`${construct}\``,
        why,
        'keep one of export and override, or declare #@make-version 3.82',
      );
      return undefined;
    }
    const reason = `${describeTarget(target)} needs the export on a line of its own`;
    if (!node.pragmas) explain(file, node, { target: node.name, construct, strategy: 'lowered', reason });
    const exports = exportLines(node);
    node.modifiers = node.modifiers.includes('override') ? ['override'] : [];
    return [node, ...exports];
  });
};
