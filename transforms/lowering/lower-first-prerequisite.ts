import posix from 'path-browserify';
import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import { holderOf } from '../../src/analysis/variables/readers.js';
import { suffixCount } from '../../src/analysis/rules/suffixes.js';
import { reportLowerable } from '../../src/report/lint.js';
import { noteLowered, staysAsWritten } from '../../src/report/lowering.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { mentionsIn, trailingReference } from '../../src/syntax/expressions/search.js';
import { replaceReferences } from '../../src/syntax/expressions/rewrite.js';
import { isPattern } from '../../src/syntax/expressions/patterns.js';
import { patsubst } from '../../src/syntax/expressions/functions.js';
import { lineOf } from '../../src/syntax/positions.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root, Rule } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

// POSIX gives `$<` a value only in an inference rule, and BSD make keeps to that.

const isFirst = (name: string): boolean => /^<[DF]?$/.test(name);

const readsFirst = (text: string): boolean =>
  text.includes('<') && mentionsIn(text).some(({ name }) => isFirst(name));

const holderOfFirst = holderOf(readsFirst);

/** The suffixes of `.x.y:` may come from a file that mkpp has not read. */
const isInference = ({ targets, prerequisites }: Rule, facts: Facts): boolean =>
  isPattern(targets) ||
  splitWords(facts.variables.resolve(targets)).some(
    (name) => suffixCount(facts, name) > 0 || (!prerequisites && /^\.[^/]+$/.test(name)),
  );

/** Make text that is sure to give the name which GNU make puts in `$<`. */
function firstOf(rule: Rule, { variables, file }: Facts): string | undefined {
  const word = (splitWords(rule.prerequisites)[0] ?? '').replace(/^(\.\/+)+/, '');
  // A variable that is the whole word may be given a list; one that is set below the rule has changed by then.
  const isSettled =
    !trailingReference(word) &&
    !variables.find(
      word,
      (value) => value.operator === '?=' || (value.file === file && value.line > lineOf(rule)),
    );
  const isName = /^(?!\.\/)[\w.,+@/-]+$/.test(variables.resolve(word));
  return isSettled && isName && !variables.has('VPATH') ? word : undefined;
}

const fillIn = (text: string, first: string): string =>
  replaceReferences(text, (reference) => {
    if (reference.type === 'call' || !isFirst(reference.name)) return undefined;
    if (reference.name === '<' && reference.type === 'variable') return first;
    if (first.includes('$')) return undefined;
    const part = reference.name.slice(1);
    const name = part === 'D' ? posix.dirname(first) : part ? posix.basename(first) : first;
    if (reference.type === 'variable') return name;
    const [from, to] = [reference.from.source, reference.to.source];
    return /^[\w.-]*$/.test(from + to) ? patsubst(`%${from}`, `%${to}`, name) : undefined;
  });

/** For `posix`, writes the first prerequisite in place of `$<` in an ordinary rule, or warns where it cannot. */
export const lowerFirstPrerequisite: Plugin<[], Root> = () => (tree, file) => {
  if (!isPosix(stateOf(file).target)) return;
  const facts = factsOf(tree, file);
  for (const rule of rulesOf(tree)) {
    if (isInference(rule, facts)) continue;
    for (const line of rule.children) {
      const site = line.position ? line : rule;
      if (line.type !== 'command' || staysAsWritten(file, site)) continue;
      const first = readsFirst(line.value) ? firstOf(rule, facts) : undefined;
      const value = first === undefined ? line.value : fillIn(line.value, first);
      if (value !== line.value) {
        noteLowered(file, site, rule.targets, '$<', 'may leave it empty in an ordinary rule');
        reportLowerable(file, site, '$< in an ordinary rule', 'gnu');
      }
      line.value = value;
      const holder = holderOfFirst(value, facts);
      if (holder || readsFirst(value)) report(file, 'first-prerequisite', site, holder);
    }
  }
};
