import { isBefore } from '../../../src/analysis/versions/version-names.js';
import { isCall } from '../../../src/syntax/expressions/search.js';
import { Expression, type Reference } from '../../../src/syntax/expressions/tree.js';
import { defineCheck } from '../check.js';

/** The `$(MAKEFLAGS)` that the text starts with, perhaps stripped, or without its long options: the variables stay in. */
function flagsIn(text: Expression | undefined): Reference | undefined {
  const [first] = text?.references ?? [];
  if (!first || !/^(\s|\\\n)*-?$/.test(text?.source.slice(0, first.start - text.start) ?? ''))
    return undefined;
  if (first.type === 'variable') return first.name === 'MAKEFLAGS' ? first : undefined;
  const keepsVariables =
    isCall(first, 'strip', 'filter-out') && (first.name === 'strip' || first.args[0].source.trim() === '--%');
  return keepsVariables ? flagsIn(first.args.at(-1)) : undefined;
}

export default defineCheck({
  id: 'letter-in-makeflags',
  isAboutVersions: true,
  about:
    "From 4.4 on, `MAKEFLAGS` also holds the command line's variables, so a search for one letter finds too much.",
  examples: [
    {
      wrong: '#@make-version 3.81\nQUIET := $(findstring s,$(MAKEFLAGS))\n',
      right:
        '#@make-version 3.81\nQUIET := $(findstring s,$(filter-out --% -I% -O%,$(filter -%,$(MFLAGS))))\n',
    },
  ],
  applies: ({ target }) => isBefore(target, '4.4'),
  mentions: ['MAKEFLAGS'],
  expression(call, { report }) {
    if (!isCall(call, 'findstring')) return;
    const [{ source: letter }, text] = call.args;
    const flags = /^[A-Za-z]$/.test(letter) && flagsIn(text);
    if (flags)
      report(
        { start: call.start, end: flags.end },
        `this finds any ${letter} in MAKEFLAGS, which from GNU make 4.4 on always holds the command line's variables too`,
        `search the short options alone: $(findstring ${letter},$(filter-out --% -I% -O%,$(filter -%,$(MFLAGS))))`,
      );
  },
});
