import { isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'colon-equals',
  about:
    'For `posix`: under `.POSIX`, a strict make such as pdpmake refuses `:=`, and GNU make 3.81 lacks `::=`.',
  examples: [
    {
      wrong: '#@make-version posix\n.POSIX:\nNAME := shop\nall:\n\t@echo $(NAME)\n',
      right: '#@make-version posix\n.POSIX:\nNAME = shop\nall:\n\t@echo $(NAME)\n',
      prints: 'shop\n',
    },
  ],
  applies: ({ target, facts }) => isPosix(target) && facts.special.has('.POSIX'),
  assignment(node, { report }) {
    // A `::=` with nothing to expand is lowered to `=`.
    if (node.operator === ':=' || (node.operator === '::=' && node.value.includes('$')))
      report(
        node,
        `under .POSIX, a strict POSIX make refuses the := that ${node.operator === ':=' ? 'this line has' : 'GNU make 3.81 needs here'}`,
        'write =, which expands the value at each use; or remove .POSIX',
      );
  },
});
