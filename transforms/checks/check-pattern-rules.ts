import type { Plugin } from 'unified';
import { PatternIndex, printPattern, readPattern, type Pattern } from '../../src/analysis/rules/patterns.js';
import { inMakesOrder, placeOf, type Misplaced, type Placed } from '../../src/analysis/project/order.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { within } from '../../src/syntax/positions.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { areAlternatives } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

interface PatternRule {
  line: Placed;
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
    if (!rule.children.some(({ type }) => type === 'command')) continue;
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

/** Warns of a pattern rule that wins by its shorter stem since 3.82, and loses to an earlier one on 3.81. */
export const checkPatternRules: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'shortest-stem')) return;
  for (const finding of losingRules(tree, file)) {
    const { node, via, path } = finding.late;
    const position =
      via || node.type !== 'rule' ? via?.position : within(node, node.raws?.indent ?? '', node.targets);
    report(file, 'pattern-order', { position }, ...finding.detail, placeOf(finding), via && path);
  }
};
