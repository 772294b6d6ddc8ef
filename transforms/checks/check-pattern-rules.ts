import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { PatternIndex, printPattern, readPattern, type Pattern } from '../../src/analysis/patterns.js';
import { report, sourceLine } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { within } from '../../src/syntax/positions.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { areAlternatives, eachInBranch, type Branches } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

interface PatternRule {
  rule: Rule;
  target: Pattern;
  /** The prerequisites that depend on the stem. The others are taken to exist. */
  sources: Pattern[];
  branches: Branches;
}

/**
 * The first earlier rule that fits wherever this one does, with a longer stem. One that needs other sources is
 * passed over, since they seldom exist too.
 */
function rivalOf(
  earlier: PatternIndex<PatternRule>,
  { target, sources, branches }: PatternRule,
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
          !areAlternatives(entry.branches, branches),
      );
      if (rival) return rival;
    }
  }
  return undefined;
}

/** Warns of a pattern rule that wins by its shorter stem since 3.82, and loses to an earlier one on 3.81. */
export const checkPatternRules: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'shortest-stem')) return;
  const { variables } = factsOf(tree, file);
  const patternsIn = (text: string): Pattern[] =>
    splitWords(variables.resolve(text)).flatMap((word) => readPattern(word.replace(/^\.\//, '')) ?? []);
  const earlier = new PatternIndex<PatternRule>();
  eachInBranch(tree, (rule, branches) => {
    if (rule.type !== 'rule' || rule.pattern !== undefined || !rule.targets.includes('%')) return;
    if (!rule.children.some(({ type }) => type === 'command')) return;
    const sources = patternsIn(rule.prerequisites);
    const rules = patternsIn(rule.targets).map((target) => ({ rule, target, sources, branches }));
    for (const specific of rules) {
      const general = rivalOf(earlier, specific);
      if (!general) continue;
      const position = within(rule, rule.raws?.indent ?? '', rule.targets);
      report(
        file,
        'pattern-order',
        { position },
        printPattern(specific.target),
        printPattern(general.target),
        sourceLine(file, general.rule),
      );
      break;
    }
    // Every make passes over `%:` when another pattern fits, unless it is terminal.
    for (const one of rules)
      if (printPattern(one.target) !== '%' || rule.separator === '::') earlier.add(one.target, one);
  });
};
