import { targetsWithRecipe } from '../../../src/analysis/rules/recipes.js';
import { namesIn } from '../../../src/analysis/rules/targets.js';
import { targetsOf } from '../../../src/syntax/positions.js';
import { isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'object-in-folder',
  about:
    'For `posix`: the built-in rule of BSD make and of pdpmake has no `-o`, so it compiles `src/a.c` to `a.o`.',
  examples: [
    {
      wrong: '#@make-version posix\nall:\n\t@echo $(CC)\napp: src/a.o\n\t$(CC) -o $@ src/a.o\n',
      right:
        '#@make-version posix\nall:\n\t@echo $(CC)\napp: src/a.o\n\t$(CC) -o $@ src/a.o\n.c.o:\n\t$(CC) $(CFLAGS) -c -o $@ $<\n',
      prints: 'true\n',
    },
  ],
  create({ target, facts }) {
    const hasOwnRule = (): boolean => [...targetsWithRecipe(facts)].some((name) => /^\.\w+\.o$/.test(name));
    if (!isPosix(target) || facts.variables.open || hasOwnRule()) return undefined;
    let isTold = false;
    return {
      rule(node, { report }) {
        if (isTold) return;
        const names = namesIn(node.prerequisites, facts.variables);
        const object = names.find(
          (name) => /^[^$]+\/[^$]+\.o$/.test(name) && !targetsWithRecipe(facts).has(name),
        );
        isTold = object !== undefined;
        if (object)
          report(
            targetsOf(node),
            `BSD make's built-in rule would write ${object} in the current folder`,
            'add a rule .c.o: with the recipe $(CC) $(CFLAGS) -c -o $@ $<',
          );
      },
    };
  },
});
