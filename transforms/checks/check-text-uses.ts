import type { Plugin } from 'unified';
import { holdsPragma } from '../../src/analysis/defines/body-kind.js';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import { namesMatching, variablesGivenBy } from '../../src/analysis/variables/given-whole.js';
import { nameGivenBy, textVariablesOf } from '../../src/analysis/variables/text-variables.js';
import { report } from '../../src/report/report.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import { referenceSpans } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

/** A text variable that comes out of a reference whole. A canned recipe with a pragma quotes its own. */
function textGivenBy(reference: string, facts: Facts): string | undefined {
  const texts = textVariablesOf(facts);
  const seen = new Set<string>();
  const queue = [reference];
  for (const next of queue) {
    for (const given of variablesGivenBy(next)) {
      for (const name of namesMatching(given.name, () => texts.names())) {
        if (texts.has(name)) return name;
        if (seen.has(name)) continue;
        seen.add(name);
        for (const { text, node } of facts.variables.values(name))
          if (!holdsPragma(node, facts)) queue.push(text);
      }
    }
  }
  return undefined;
}

/** Warns where a text variable reaches a recipe by a way on which mkpp cannot quote it. */
export const checkTextUses: Plugin<[], Root> = () => (tree, file) => {
  const facts = factsOf(tree, file);
  const texts = textVariablesOf(facts);
  if (!texts.size) return;
  const answers = new Map<string, string | undefined>();
  eachLine(tree, (node) => {
    const text = node.type === 'command' ? makeText(node) : '';
    for (const { start, end } of referenceSpans(text)) {
      const reference = text.slice(start, end);
      if (texts.has(nameGivenBy(reference))) continue;
      if (!answers.has(reference)) answers.set(reference, textGivenBy(reference, facts));
      const name = answers.get(reference);
      if (name)
        report(
          file,
          'indirect-text',
          { position: within(node, text.slice(0, start), reference) },
          name,
          'recipe',
        );
    }
  });
};
