import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { referencesIn } from '../../../src/syntax/expressions/search.js';
import { isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'lazy-default-goal',
  isAboutVersions: true,
  about: 'make 3.81 does not expand the value of `.DEFAULT_GOAL`.',
  examples: [
    {
      wrong: '#@make-version 3.81\nGOAL = b\n.DEFAULT_GOAL = $(GOAL)\na b: ; @echo $@\n',
      right: '#@make-version 3.81\nGOAL = b\n.DEFAULT_GOAL := $(GOAL)\na b: ; @echo $@\n',
      prints: 'b\n',
    },
  ],
  applies: ({ target, facts }) =>
    isBefore(target, '3.82') && !isPosix(target) && facts.variables.has('.DEFAULT_GOAL'),
  assignment(node, { report }) {
    if (node.name === '.DEFAULT_GOAL' && node.operator === '=' && referencesIn(node.value).length)
      report(
        node,
        'GNU make 3.81 does not expand .DEFAULT_GOAL, and looks for a target with this very text as its name',
        'write :=, below the variables that it reads',
      );
  },
});
