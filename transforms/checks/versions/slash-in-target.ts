import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { isPattern } from '../../../src/syntax/expressions/patterns.js';
import { allReferences, isCall, leadingReference } from '../../../src/syntax/expressions/search.js';
import { targetsOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Rule } from '../../../src/syntax/tree.js';
import { commandLinesOf, rulesOf } from '../../../src/syntax/walk.js';
import { mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

/** Unlike `namesIn`, this keeps each name as it is spelt. */
const writtenNames = (text: string, { variables }: Facts): string[] => splitWords(variables.resolve(text));

const allTargets = perProject(
  (facts) => new Set(facts.trees.flatMap(rulesOf).flatMap(({ targets }) => writtenNames(targets, facts))),
);

/** `$@` with more of a name after it, or taken apart. */
const buildsOnTarget = (text: string): boolean =>
  allReferences(text).some((reference) => {
    if (reference.type === 'call')
      return isCall(reference, 'dir', 'notdir') && leadingReference(reference.args[0])?.name === '@';
    if (reference.name !== '@') return /^@[DF]$/.test(reference.name);
    return reference.type === 'substitution' || /^["']?[\w$*]/.test(text.slice(reference.end));
  });

/**
 * A target whose final slash matters. 3.81 takes it off targets and prerequisites alike, so `out/:` with a recipe
 * that only makes the folder works.
 */
function slashedTarget(rule: Rule, facts: Facts): string | undefined {
  const commands = commandLinesOf(rule);
  if (!commands.length) return undefined;
  return writtenNames(rule.pattern ?? rule.targets, facts).find(
    (name) =>
      /[^/]\/$/.test(name) &&
      (isPattern(name) ||
        commands.some(({ value }) => buildsOnTarget(value)) ||
        allTargets(facts).has(name.slice(0, -1))),
  );
}

export default defineCheck({
  id: 'slash-in-target',
  isAboutVersions: true,
  about: '3.81 takes the final slash off a name.',
  examples: [
    {
      wrong: '#@make-version 3.81\n%/:\n\tmkdir -p $@\n',
      right: '#@make-version 3.81\n%/.:\n\tmkdir -p $@\n',
    },
  ],
  applies: ({ target }) => mustLower(target, 'slash-in-target'),
  rule(node, { facts, report }) {
    const name = slashedTarget(node, facts);
    if (!name) return;
    if (isPattern(name))
      report(
        targetsOf(node),
        `GNU make 3.81 takes the final slash off names, so \`${name}\` does not match what it does on later makes`,
        `write ${name}. here, and end each prerequisite that it builds in /. too`,
      );
    else
      report(
        targetsOf(node),
        `GNU make 3.81 takes the final slash off \`${name}\`, so there it and $@ are \`${name.slice(0, -1)}\``,
        `write ${name}. here and wherever it is a prerequisite, and $(@D)/ for $@ in the recipe`,
      );
  },
});
