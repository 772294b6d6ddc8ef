import { holdsPragma } from '../../../src/analysis/defines/body-kind.js';
import { templatesOf } from '../../../src/analysis/defines/templates.js';
import type { Facts } from '../../../src/analysis/source-facts.js';
import { namesMatching, variablesGivenBy } from '../../../src/analysis/variables/given-whole.js';
import { nameGivenBy, textVariablesOf } from '../../../src/analysis/variables/text-variables.js';
import { referencesIn } from '../../../src/syntax/expressions/search.js';
import { remembered } from '../../../src/syntax/maps.js';
import { defineCheck } from '../check.js';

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

export default defineCheck({
  id: 'indirect-text',
  about: 'A text variable reaches a recipe in a way that mkpp cannot quote, or `$(eval …)` reads it.',
  examples: [
    {
      wrong: '#@multiline\ndefine USAGE\nit\'s\nhere\nendef\nHELP = $(USAGE)\nhelp:\n\techo "$(HELP)"\n',
      right: '#@multiline\ndefine USAGE\nit\'s\nhere\nendef\nhelp:\n\techo "$(USAGE)"\n',
    },
  ],
  create({ facts, report }) {
    const texts = textVariablesOf(facts);
    if (!texts.size) return undefined;
    const textIn = remembered((source: string) => textGivenBy(source, facts));
    return {
      statement(node, { text }) {
        if (
          node.type === 'define' &&
          node.pragmas?.some(({ name }) => name !== 'chunk') &&
          templatesOf(facts).has(node.name)
        )
          report(
            node.pragmas[0] ?? node,
            `this makes ${node.name} a text variable, but $(eval …) reads it as a template`,
            'put the pragma inside the define, above its rule',
          );
        for (const reference of node.type === 'command' ? referencesIn(text) : []) {
          const { source } = reference;
          if (texts.has(nameGivenBy(source))) continue;
          const name = textIn(source);
          if (name)
            report(
              reference,
              `the text variable ${name} reaches the recipe by a way on which mkpp cannot quote it`,
              `name it in the recipe itself, as $(${name}); for a canned recipe, put the pragma inside its define`,
            );
        }
      },
    };
  },
});
