import { suffixCount } from '../../../src/analysis/rules/suffixes.js';
import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { targetsOf } from '../../../src/syntax/positions.js';
import { splitWords } from '../../../src/syntax/references.js';
import { commandLinesOf } from '../../../src/syntax/walk.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'suffix-prerequisites',
  about: 'GNU make ignores the prerequisites of a suffix rule, and from 4.3 on complains of them.',
  examples: [
    {
      wrong: '#@make-version 3.81\n.c.o: config.h\n\t$(CC) -c -o $@ $<\n',
      right: '#@make-version 3.81\n.c.o:\n\t$(CC) -c -o $@ $<\nmain.o: config.h\n',
    },
  ],
  applies: ({ target }) => isBefore(target, '4.3'),
  rule(node, { facts, report }) {
    if (!node.prerequisites || !commandLinesOf(node).length) return;
    const name = splitWords(facts.variables.resolve(node.targets)).find(
      (word) => suffixCount(facts, word) === 2,
    );
    if (!name || !facts.variables.resolve(node.prerequisites)) return;
    report(
      targetsOf(node),
      facts.special.has('.POSIX')
        ? `under .POSIX, \`${name}\` with prerequisites is no suffix rule from GNU make 4.3 on; older makes ignore the prerequisites`
        : `GNU make ignores the prerequisites of the suffix rule \`${name}\`, and from 4.3 on warns of them at every run`,
      'take them off this line, and give them to the files that it builds: main.o util.o: config.h',
    );
  },
});
