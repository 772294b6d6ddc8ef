import {
  earlierLine,
  inMakesOrder,
  type Misplaced,
  type PatternLine,
} from '../../../src/analysis/project/pattern-order.js';
import { PatternIndex } from '../../../src/analysis/rules/pattern-index.js';
import { printPattern, readPattern, type Pattern } from '../../../src/syntax/expressions/patterns.js';
import { keptIn } from '../../../src/syntax/maps.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Assignment } from '../../../src/syntax/tree.js';
import { areAlternatives } from '../../../src/syntax/walk.js';
import { mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

interface Setting {
  node: Assignment;
  pattern: Pattern;
  line: PatternLine;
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
    const index = keptIn(later, node.name, () => new PatternIndex());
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

export default defineCheck({
  id: 'pattern-variable-order',
  about:
    'A variable is set for a general pattern below a specific one. 3.81 applies it last, and later makes first.',
  examples: [
    {
      wrong: '#@make-version 3.81\nlib/%.o: CFLAGS = -O3\n%.o: CFLAGS = -O2\n',
      right: '#@make-version 3.81\n%.o: CFLAGS = -O2\nlib/%.o: CFLAGS = -O3\n',
    },
  ],
  applies: ({ target, canned }) => mustLower(target, 'shortest-stem') && !canned,
  file(tree, { file, report }) {
    for (const finding of lateSettings(tree, file)) {
      const { node, via, path } = finding.late;
      const [name, general, specific] = finding.detail;
      const place = earlierLine(finding);
      report(
        via ?? node,
        `GNU make 3.81 sets ${name} for \`${general}\`${via ? ` in ${path}` : ''} after \`${specific}\` on ${place}, in the order written; later makes apply the shorter stem last`,
        `move ${via ? `that line of ${path}` : 'this line'} above ${place}`,
      );
    }
  },
});
