import { cannedUsesIn } from '../../../src/analysis/defines/canned-uses.js';
import { perProject } from '../../../src/analysis/source-facts.js';
import { defineCheck } from '../check.js';

const startsScript = /^[ \t]*#@multiline([ \t]+(raw|strategy=\w+))*[ \t]*$/im;

/** The variables whose body holds a script for the recipe's own shell. */
const scriptsOf = perProject(
  ({ variables }) =>
    new Set(variables.all().flatMap(({ text, node }) => (startsScript.test(text) ? node.name : []))),
);

export default defineCheck({
  id: 'tested-script',
  about: 'A recipe tests the status of a canned script, which turns its `set -e` off.',
  examples: [
    {
      wrong: 'define steps\n#@multiline\ncd /\npwd\nendef\nall:\n\t$(steps) && echo done\n',
      right: 'define steps\n#@multiline\ncd /\npwd\nendef\nall:\n\t$(steps)\n\techo done\n',
    },
  ],
  applies: ({ facts }) => scriptsOf(facts).size > 0,
  statement(node, { text, facts, report }) {
    if (node.type !== 'command' || !text.includes('$')) return;
    for (const { name, reference, isTested } of cannedUsesIn(node)) {
      const start = Math.max(0, text.indexOf(reference));
      if (isTested && scriptsOf(facts).has(name))
        report(
          { start, end: start + reference.length },
          `the shell turns set -e off where a status is tested, so the script in ${name} will run on past a failure`,
          'give it a recipe line of its own, or end its command with `;` and test $$? after that',
        );
    }
  },
});
