import { splitWords } from '../../../src/syntax/references.js';
import { rulesOf } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

/** GNU make's own variables that BSD make or pdpmake leaves empty, each with the portable way. */
const ways = new Map([
  ['RM', 'set RM = rm -f'],
  ['CURDIR', 'set CURDIR != pwd'],
  ['CXX', 'set CXX = c++'],
  ['CPP', 'set CPP = $(CC) -E'],
  ['OUTPUT_OPTION', 'write -o $@'],
  ['COMPILE.c', 'write $(CC) $(CFLAGS) -c'],
  ['LINK.c', 'write $(CC) $(CFLAGS) $(LDFLAGS)'],
  ['LINK.o', 'write $(CC) $(LDFLAGS)'],
  ['MAKEFILE_LIST', "write the file's name"],
  ['MAKECMDGOALS', 'give each goal a rule of its own, and use $@'],
]);

export default defineCheck({
  id: 'gnu-variable',
  about:
    'For `posix`: only GNU make sets or reads this variable. Elsewhere `$(RM) ./prog` runs the program, and the first rule is the default whatever `.DEFAULT_GOAL` says.',
  examples: [
    {
      wrong: '#@make-version posix\nclean:\n\t$(RM) prog\n',
      right: '#@make-version posix\nRM = rm -f\nclean:\n\t$(RM) prog\n',
      prints: 'rm -f prog\n',
    },
  ],
  applies: ({ target }) => isPosix(target),
  mentions: [...ways.keys()],
  expression(reference, { facts, report }) {
    const way = reference.type === 'call' ? undefined : ways.get(reference.name);
    if (way && !facts.variables.has(reference.name))
      report(
        reference,
        `${reference.name} is GNU make's own, and may be empty on BSD make or a strict POSIX make`,
        way,
      );
  },
  assignment(node, { tree, report }) {
    if (node.name !== '.DEFAULT_GOAL') return;
    const first = rulesOf(tree).find(({ targets }) => !targets.startsWith('.'));
    if (splitWords(first?.targets ?? '')[0] !== node.value.trim())
      report(
        node,
        'BSD make and strict POSIX makes ignore .DEFAULT_GOAL, and make the first target',
        `put the rule for ${node.value.trim()} first`,
      );
  },
});
