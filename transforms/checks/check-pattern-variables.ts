import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { PatternIndex, printPattern, readPattern, type Pattern } from '../../src/analysis/patterns.js';
import { report, sourceLine } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Assignment, Root } from '../../src/syntax/tree.js';
import { areAlternatives, eachInBranch, type Branches } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

interface Setting {
  node: Assignment;
  pattern: Pattern;
  branches: Branches;
}

/** Whether two assignments give one result in either order. */
const commute = (first: Assignment, second: Assignment): boolean =>
  first.operator === second.operator
    ? first.value === second.value
    : [first.operator, second.operator].includes('?=') && ![first.operator, second.operator].includes('+=');

/** Warns of a variable set for a general pattern below a specific one: 3.81 applies it last, later makes first. */
export const checkPatternVariables: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'shortest-stem')) return;
  const { variables } = factsOf(tree, file);
  const settings: Setting[] = [];
  eachInBranch(tree, (node, branches) => {
    if (node.type !== 'assignment' || !node.targets?.includes('%')) return;
    for (const word of splitWords(variables.resolve(node.targets))) {
      const pattern = readPattern(word);
      if (pattern) settings.push({ node, pattern, branches });
    }
  });
  /** By variable, the settings below the one in hand. */
  const later = new Map<string, PatternIndex<Setting>>();
  const warned = new Set<Assignment>();
  for (const specific of settings.reverse()) {
    const { node, pattern, branches } = specific;
    const index = later.get(node.name) ?? new PatternIndex<Setting>();
    later.set(node.name, index);
    const general = [...index.covering(pattern)].flatMap(({ entries, stem }) =>
      stem === '%' ? [] : entries,
    );
    for (const entry of general) {
      if (warned.has(entry.node) || commute(node, entry.node)) continue;
      if (areAlternatives(branches, entry.branches)) continue;
      warned.add(entry.node);
      report(
        file,
        'pattern-variable-order',
        entry.node,
        node.name,
        printPattern(entry.pattern),
        printPattern(pattern),
        sourceLine(file, node),
      );
    }
    index.add(pattern, specific);
  }
};
