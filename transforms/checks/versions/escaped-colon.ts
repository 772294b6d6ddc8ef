import type { Facts } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { holderOf } from '../../../src/analysis/variables/readers.js';
import { allReferences, isCall } from '../../../src/syntax/expressions/search.js';
import type { Reference } from '../../../src/syntax/expressions/tree.js';
import { targetsOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Rule } from '../../../src/syntax/tree.js';
import { mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

const usesColon = (call: Reference): boolean =>
  isCall(call, 'shell', 'subst', 'patsubst') &&
  (call.name === 'shell' || call.args[0].source.startsWith('\\:'));

/** A word with `\:` that is no argument of a command, and is not being taken out. */
const wordWithColon = (text: string): string | undefined =>
  text.includes('\\:')
    ? splitWords(text).find((word) => word.includes('\\:') && !allReferences(word).some(usesColon))
    : undefined;

const holderOfColon = holderOf((value) => wordWithColon(value) !== undefined);

/** A prerequisite with `\:`, in the rule or in a list that it names. */
function escapedColon({ targets, prerequisites }: Rule, facts: Facts): string | undefined {
  // A task that is not phony still runs, unless a file has its name.
  if (targets === '.PHONY' || !projectMentions(facts, '\\:')) return undefined;
  const holder = holderOfColon(prerequisites, facts);
  return wordWithColon(prerequisites) ?? (holder && `$(${holder})`);
}

export default defineCheck({
  id: 'escaped-colon',
  isAboutVersions: true,
  about: 'Before 4.0, `\\:` in a prerequisite keeps its backslash, and so names another target.',
  examples: [
    {
      wrong: '#@make-version 3.81\nall: db\\:seed\ndb\\:seed:\n\techo seeded\n',
      right: '#@make-version 3.81\nall: db-seed\ndb\\:seed: db-seed\ndb-seed:\n\techo seeded\n',
    },
  ],
  applies: ({ target }) => mustLower(target, 'escaped-colon'),
  rule(node, { facts, report }) {
    const name = escapedColon(node, facts);
    if (name)
      report(
        targetsOf(node),
        `before GNU make 4.0 a \\: in the prerequisite \`${name}\` keeps its backslash, so it does not name the target with a colon`,
        'give that target a name with no colon and depend on that; a rule such as `db\\:seed: db-seed` keeps the old name for the command line',
      );
  },
});
