import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { needsModifierLowering } from '../../src/analysis/versions/features.js';
import { reportNewer } from '../../src/report/lint.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten } from '../../src/report/lowering.js';
import type { Site } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { exportLines } from '../../src/syntax/build.js';
import type { Assignment, Define, Root, Statement } from '../../src/syntax/tree.js';
import { eachLine, isDefinition, replaceStatements } from '../../src/syntax/walk.js';
import { describeTarget, mustLower } from '../../src/versions.js';

/** An `export` or `unexport` line of its own would hold for every target. */
function refuseForTarget(file: VFile, { name, modifiers }: Assignment, site: Site): void {
  const make = describeTarget(stateOf(file).target);
  if (modifiers.includes('unexport')) {
    if (!gnuLacks(file, 'unexport-assignment') || staysAsWritten(file, site)) return;
    const instead = `drop unexport and start the commands with \`unset ${name};\`, which gives up hiding it from the prerequisites`;
    reportNewer(file, site, { what: '`unexport` for one target', feature: 'unexport-assignment', instead });
  } else {
    refuse(file, site, 'modifiers', `\`${modifiers.join(' ')}\``, [
      `${make} cannot say that for one target`,
      'drop override, which gives up winning over the command line',
    ]);
  }
}

function needsOwnLine(file: VFile, node: Assignment | Define): boolean {
  const { target } = stateOf(file);
  if (node.modifiers.includes('unexport') && mustLower(target, 'unexport-assignment'))
    return !node.modifiers.includes('private') || ('targets' in node && node.targets !== undefined);
  return (node.pragmas !== undefined || mustLower(target, 'modifiers')) && needsModifierLowering(node);
}

/** `export define`, `override export` and `unexport X = v`: the `export` or `unexport` gets a line of its own. */
export const lowerModifiers: Plugin<[], Root> = () => (tree, file) => {
  if (!tree.children.some((node) => isDefinition(node) && needsOwnLine(file, node))) return;
  const replacements = new Map<Statement, Statement[]>();
  eachLine(tree, (node, conditional) => {
    if (!isDefinition(node) || !needsOwnLine(file, node)) return;
    if (node.type === 'assignment' && node.targets !== undefined) {
      refuseForTarget(file, node, { position: node.position, conditional });
      return;
    }
    const construct = [...node.modifiers, ...(node.type === 'define' ? ['define'] : [])].join(' ');
    if (!node.pragmas) noteLowered(file, node, node.name, construct, 'needs the export on a line of its own');
    replacements.set(node, [node, ...exportLines(node)]);
    node.modifiers = node.modifiers.includes('override') ? ['override'] : [];
  });
  replaceStatements(tree, (node) => replacements.get(node));
};
