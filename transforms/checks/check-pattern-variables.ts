import type { Plugin } from 'unified';
import { PatternIndex, printPattern, readPattern, type Pattern } from '../../src/analysis/rules/patterns.js';
import { inMakesOrder, placeOf, type Misplaced, type Placed } from '../../src/analysis/project/order.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Assignment, Root } from '../../src/syntax/tree.js';
import { areAlternatives } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

interface Setting {
  node: Assignment;
  pattern: Pattern;
  line: Placed;
}

/** Whether two assignments give one result in either order. */
const commute = (first: Assignment, second: Assignment): boolean =>
  first.operator === second.operator
    ? first.value === second.value
    : [first.operator, second.operator].includes('?=') && ![first.operator, second.operator].includes('+=');

const lateSettings = inMakesOrder((lines, variables) => {
  const settings = lines.flatMap((line): Setting[] => {
    const { node } = line;
    if (node.type !== 'assignment' || !node.targets?.includes('%')) return [];
    const patterns = splitWords(variables.resolve(node.targets)).flatMap((word) => readPattern(word) ?? []);
    return patterns.map((pattern) => ({ node, pattern, line }));
  });
  /** By variable, the settings below the one in hand. */
  const later = new Map<string, PatternIndex<Setting>>();
  const found = new Map<Assignment, Misplaced<[name: string, general: string, specific: string]>>();
  for (const specific of settings.reverse()) {
    const { node, pattern, line } = specific;
    const index = later.get(node.name) ?? new PatternIndex<Setting>();
    later.set(node.name, index);
    const general = [...index.covering(pattern)].flatMap(({ entries, stem }) =>
      stem === '%' ? [] : entries,
    );
    for (const entry of general) {
      if (found.has(entry.node) || commute(node, entry.node)) continue;
      if (areAlternatives(line.branches, entry.line.branches)) continue;
      found.set(entry.node, {
        late: entry.line,
        early: line,
        detail: [node.name, printPattern(entry.pattern), printPattern(pattern)],
      });
    }
    index.add(pattern, specific);
  }
  return [...found.values()];
});

/** Warns of a variable set for a general pattern below a specific one: 3.81 applies it last, later makes first. */
export const checkPatternVariables: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'shortest-stem')) return;
  for (const finding of lateSettings(tree, file)) {
    const { node, via, path } = finding.late;
    report(file, 'pattern-variable-order', via ?? node, ...finding.detail, placeOf(finding), via && path);
  }
};
