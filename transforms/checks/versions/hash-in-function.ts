import { endsAtHash, hashesInReferences } from '../../../src/analysis/versions/features.js';
import { gnuLacks } from '../../../src/report/lowering.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'hash-in-function',
  isAboutVersions: true,
  about: 'Inside a function call, `\\#` loses its backslash before 4.3 and keeps it since.',
  examples: [
    {
      wrong: '#@make-version 3.81\nWORDS := $(subst \\#, ,$(TEXT))\n',
      right: '#@make-version 3.81\nhash := \\#\nWORDS := $(subst $(hash), ,$(TEXT))\n',
    },
  ],
  applies: ({ file }) => gnuLacks(file, 'hash-in-function'),
  statement(node, { text, report }) {
    const hash = endsAtHash(node) && hashesInReferences(text).find(({ isEscaped }) => isEscaped);
    if (hash)
      report(
        { start: hash.at, end: hash.at + 1 },
        'a \\# inside a function call gives # before GNU make 4.3, and keeps its backslash since',
        'set `hash := \\#` and write $(hash)',
      );
  },
});
