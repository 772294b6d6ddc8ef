import { lineOf } from '../../../src/syntax/positions.js';
import { defineCheck } from '../check.js';
import { governedEnds, lacksPrefix, resumes } from './recipe-ends.js';

export default defineCheck({
  id: 'interrupted-recipe',
  level: 'error',
  about: 'Under a pragma, a line ends the recipe, yet more recipe lines follow.',
  examples: [
    {
      wrong: '#@multiline\nall:\n\tcd /\nNAME = shop\n\tpwd\n',
      right: 'NAME = shop\n#@multiline\nall:\n\tcd /\n\tpwd\n',
    },
  ],
  file(_, context) {
    for (const end of governedEnds(context)) {
      const { rule, next } = end;
      if (resumes(end) && !lacksPrefix(end) && lineOf(next) === (rule.position?.end.line ?? 0) + 1)
        context.report(
          next,
          'this line ends the recipe above it, yet more recipe lines follow',
          'move it out of the recipe, or start it with a tab',
        );
    }
  },
});
