import { targetsWithRecipe } from '../../../src/analysis/rules/recipes.js';
import { namesIn } from '../../../src/analysis/rules/targets.js';
import { perProject } from '../../../src/analysis/source-facts.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { defineCheck } from '../check.js';

/** What `.PHONY` lists, also inside a conditional. */
const phonyOf = perProject(({ trees, variables }) => {
  const listed = trees.flatMap(rulesOf).filter(({ targets }) => targets === '.PHONY');
  return new Set(listed.flatMap(({ prerequisites }) => namesIn(prerequisites, variables)));
});

export default defineCheck({
  id: 'phony-include',
  isAboutVersions: true,
  about:
    'Before 4.4, make runs the recipe of a `.PHONY` file that it includes on every start. That resets a saved configuration.',
  examples: [
    {
      wrong:
        "#@make-version 3.81\n-include conf.mk\nall: ; @echo $(OPT)\n.PHONY: conf.mk\nconf.mk: ; @echo 'OPT = -O2' > $@\n",
      right:
        "#@make-version 3.81\n-include conf.mk\nall: ; @echo $(OPT)\n.PHONY: configure\nconfigure: ; @echo 'OPT = -O2' > conf.mk\n",
      prints: '\n',
    },
  ],
  applies: ({ target, facts }) => isBefore(target, '4.4') && facts.includes.length > 0,
  include(node, { facts, report }) {
    const name = namesIn(node.value, facts.variables).find(
      (included) => phonyOf(facts).has(included) && targetsWithRecipe(facts).has(included),
    );
    if (name !== undefined)
      report(
        node,
        `${name} is phony, so GNU make before 4.4 runs its recipe on every start, and later makes never do`,
        `give that recipe a phony target of another name; or take ${name} out of .PHONY`,
      );
  },
});
