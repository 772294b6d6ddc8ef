import {
  earlierLine,
  inMakesOrder,
  type Misplaced,
  type PatternLine,
} from '../../../src/analysis/project/pattern-order.js';
import { PatternIndex } from '../../../src/analysis/rules/pattern-index.js';
import { printPattern, readPattern, type Pattern } from '../../../src/syntax/expressions/patterns.js';
import { targetsOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import { areAlternatives, commandLinesOf } from '../../../src/syntax/walk.js';
import { mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

interface PatternRule {
  line: PatternLine;
  target: Pattern;
  /** The prerequisites that depend on the stem. The others are taken to exist. */
  sources: Pattern[];
}

/**
 * The first earlier rule that fits wherever this one does, with a longer stem. One that needs other sources is
 * passed over, since they seldom exist too.
 */
function rivalOf(
  earlier: PatternIndex<PatternRule>,
  { target, sources, line }: PatternRule,
): PatternRule | undefined {
  const own = new Set(sources.map((source) => printPattern(source)));
  const split = target.prefix.lastIndexOf('/') + 1;
  // A pattern with no slash is matched against the name without its folder.
  for (const folder of new Set(['', target.prefix.slice(0, split)])) {
    const name = { ...target, prefix: target.prefix.slice(folder.length) };
    for (const { entries, stem } of earlier.covering(name)) {
      if (folder + stem === '%') continue;
      const rival = entries.find(
        (entry) =>
          folder.length === (printPattern(entry.target).includes('/') ? 0 : split) &&
          entry.sources.every((source) => own.has(folder + printPattern(source, stem))) &&
          !areAlternatives(entry.line.branches, line.branches),
      );
      if (rival) return rival;
    }
  }
  return undefined;
}

const losingRules = inMakesOrder((lines, variables) => {
  const patternsIn = (text: string): Pattern[] =>
    splitWords(variables.resolve(text)).flatMap((word) => readPattern(word.replace(/^\.\//, '')) ?? []);
  const earlier = new PatternIndex<PatternRule>();
  const found: Misplaced<[specific: string, general: string]>[] = [];
  for (const line of lines) {
    const rule = line.node;
    if (rule.type !== 'rule' || rule.pattern !== undefined || !rule.targets.includes('%')) continue;
    if (!commandLinesOf(rule).length) continue;
    const sources = patternsIn(rule.prerequisites);
    const rules = patternsIn(rule.targets).map((target) => ({ line, target, sources }));
    for (const specific of rules) {
      const general = rivalOf(earlier, specific);
      if (!general) continue;
      found.push({
        late: line,
        early: general.line,
        detail: [printPattern(specific.target), printPattern(general.target)],
      });
      break;
    }
    // Every make passes over `%:` when another pattern fits, unless it is terminal.
    for (const one of rules)
      if (printPattern(one.target) !== '%' || rule.separator === '::') earlier.add(one.target, one);
  }
  return found;
});

export default defineCheck({
  id: 'pattern-order',
  about:
    '3.81 takes the first pattern rule that fits, where later makes take the one with the shortest stem.',
  examples: [
    {
      wrong:
        '#@make-version 3.81\n%.o: %.c\n\t$(CC) -c -o $@ $<\nlib/%.o: lib/%.c\n\t$(CC) -fPIC -c -o $@ $<\n',
      right:
        '#@make-version 3.81\nlib/%.o: lib/%.c\n\t$(CC) -fPIC -c -o $@ $<\n%.o: %.c\n\t$(CC) -c -o $@ $<\n',
    },
  ],
  applies: ({ target, canned }) => mustLower(target, 'shortest-stem') && !canned,
  file(tree, { file, report }) {
    for (const finding of losingRules(tree, file)) {
      // With `via`, the later rule is in a file that has no source, and the warning stands at its include.
      const { node, via, path } = finding.late;
      const [specific, general] = finding.detail;
      const place = earlierLine(finding);
      report(
        via ?? (node.type === 'rule' ? targetsOf(node) : node),
        `GNU make 3.81 takes the first pattern rule that fits, \`${general}\` on ${place}; later makes take \`${specific}\`${via ? ` in ${path}` : ''}, whose stem is shorter`,
        `move ${via ? `that rule of ${path}` : 'this rule'} above ${place}`,
      );
    }
  },
});
