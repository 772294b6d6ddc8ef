import { formOf } from '../../../src/emit/scripts/choose.js';
import { placeOf } from '../../../src/script/place.js';
import { referencesWithin } from '../../../src/syntax/marked.js';
import { isPosix } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

export default defineCheck({
  id: 'unquotable-value',
  about: "For `posix`, a value holds `'`. POSIX make puts it between single quotes as it is.",
  examples: [
    {
      wrong: '#@make-version posix\nWHO = it\'s me\n#@multiline sh\nall:\n\techo "$(WHO)"\n',
      right: '#@make-version 3.81\nWHO = it\'s me\n#@multiline sh\nall:\n\techo "$(WHO)"\n',
    },
  ],
  applies: ({ target, isPlain }) => isPosix(target) && !isPlain,
  statement(script, context) {
    const { rule, facts, report } = context;
    if (script.type !== 'script' || !rule) return;
    const isJoined = script.kind !== 'line' && typeof formOf(script, rule, context) !== 'string';
    for (const use of isJoined ? [] : referencesWithin(script.value)) {
      const value = facts.variables.find(use.source, ({ text }) => text.includes("'"));
      if (value)
        report(
          placeOf(script, use),
          `POSIX make cannot quote ${use.source}, and its value on line ${value.line} holds a single quote (')`,
          'take the quote out of the value, or declare #@make-version 3.81',
        );
    }
  },
});
