import type { Plugin } from 'unified';
import { cannedUsesIn } from '../../src/analysis/defines/canned-uses.js';
import { factsOf, perProject } from '../../src/analysis/source-facts.js';
import { report } from '../../src/report/report.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

/** The variables whose body holds a script for the recipe's own shell. */
const scriptsOf = perProject(
  ({ variables }) =>
    new Set(
      [...variables.names()].filter((name) =>
        variables
          .values(name)
          .some(({ text }) => /^[ \t]*#@multiline([ \t]+(raw|strategy=\w+))*[ \t]*$/im.test(text)),
      ),
    ),
);

/** Warns where a recipe tests the status of a canned script: the shell then runs it on past a failure. */
export const checkCannedUses: Plugin<[], Root> = () => (tree, file) => {
  const scripts = scriptsOf(factsOf(tree, file));
  if (!scripts.size) return;
  eachLine(tree, (node) => {
    if (node.type !== 'command' || !node.value.includes('$')) return;
    const text = makeText(node);
    for (const { name, reference, isTested } of cannedUsesIn(node)) {
      const position = within(node, text.slice(0, Math.max(0, text.indexOf(reference))), reference);
      if (isTested && scripts.has(name)) report(file, 'tested-script', { position }, name);
    }
  });
};
