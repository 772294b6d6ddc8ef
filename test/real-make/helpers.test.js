// The helpers of runtime/ that compute text, called directly on every GNU make.
import { expect, test } from 'vitest';
import { helperNames, helpersFor } from '../../src/emit/helpers.ts';
import { runtime } from '../../src/emit/runtime.generated.ts';
import { runMake } from '../support/sandbox.js';
import { gnuMakes } from '../support/tools.js';

const withHelpers = (text) =>
  helpersFor(helperNames(text))
    .map(({ source }) => `${source}\n`)
    .join('') + text;

const values = `define TWO\n @it's\n\t-$$b, (c\nendef\nCONTINUED = -a\\$(mkpp.NL)-b\\\\$(mkpp.NL)-c\nBACKSLASH = \\$(mkpp.EMPTY)\n`;
const yes = (source) => `$(if ${source},yes,no)`;

/** Make text, and what it gives. */
const cases = [
  ['$(call mkpp.sq,$(TWO))', " @it'\\''s\n\t-$b, (c"],
  ['$(call mkpp.quote,$(TWO))', " @it'\\''s' '\t-$b, (c"],
  ['$(call mkpp.literal,`$$\\x)', '\\`\\$\\\\x'],
  ['$(call mkpp.last,a$(BACKSLASH)) $(call mkpp.last,a\\\\)', 'a\\\\ a\\\\'],
  ["$(call mkpp.inert,1$(mkpp.CLOSE)') $(call mkpp.inert,$$(a))", "1$(printf '\\51')$(printf '\\47') $(a)"],
  ['$(call if,,,$(call mkpp.protect,$(TWO)))', " @it's\n\t-$b, (c"],
  ['$(call if,,,$(call mkpp.late,$$(subst a,b,a)$(mkpp.COMMA)$$$$))', 'b,$'],
  ['$(call mkpp.prefix, @ -+x-)', '@ - +'],
  ['$(call mkpp.command,$(TWO))', "it's\n\t-$b, (c"],
  ['$(call mkpp.commands,$(CONTINUED))', 'a\\\n-b\\\\\nc'],
  ['$(call mkpp.takePrefix,$(TWO))|$(mkpp.rest)', "@|it's\n\t-$b, (c"],
  ['$(call mkpp.bare,(a,b!z))|$(call mkpp.bare,(${if ,(}c)))', 'a,b!z|c)'],
  ['$(call mkpp.quoteUntabbed,$(TWO))', " @it'\\''s' '-$b, (c"],
  [
    '$(call mkpp.unquoted,a)$(mkpp.expand)|$(call mkpp.unquoted,$$a)$(firstword $(mkpp.expand))$(mkpp.expand)',
    'a|$a|',
  ],
  ['$(call mkpp.inBatches,3,a ,b  c d, e)', 'a b c d e'],
  ['$(call mkpp.split,2,a b! c\\ d e)', 'a!sb!e!n c\\!sd!n e!n'],
  ['$(call mkpp.split,2,)|$(call mkpp.pack, )|$(call mkpp.pack,a !)', '!n||a!s!e!n'],
  ['$(foreach mkpp.batch,$(call mkpp.split,2,a !s c),<$(mkpp.words)>)', '<a !s> <c>'],
  ['$(call mkpp.commandsFor,!n ,$(call mkpp.split,2,a b c), !s,;)', '!n a b !s;!n c !s'],
  ['$(call mkpp.gaps,3,6,/)', '! ! / !'],
  ['$(call mkpp.runsOf,2,a! b c)', "a!b'' c"],
  ['$(call mkpp.escape,$(TWO)\\)', '\\0040@it\\0047s\\n\\t-$b,\\0040(c\\\\'],
  ['$(call mkpp.cutAfter,a b,abc)', 'a b c'],
  [
    ['a'.repeat(1000), 'a'.repeat(4096), 'a/../'.repeat(1000), 'a b']
      .map((text) => yes(`$(call mkpp.isName,${text})`))
      .join(),
    'yes,no,no,no',
  ],
  [
    ['word '.repeat(2000), 'x'.repeat(131_072), `${'x'.repeat(200)} `.repeat(700)]
      .map((text) => yes(`$(call mkpp.tooLong,${text})`))
      .join(),
    'no,yes,yes',
  ],
];

test.concurrent.for(gnuMakes)('each helper gives its text on $label', async (make) => {
  const Makefile = withHelpers(
    `${values}${cases.map(([source]) => `$(info ${source}=end=)\n`).join('')}all: ; @:\n`,
  );
  const { stdout, stderr } = await runMake(make, { Makefile }, 'make');
  const results = stdout.split('=end=\n');
  expect(
    cases.map(([source], index) => [source, results[index]]),
    stderr,
  ).toEqual(cases);
});

test.concurrent.for(gnuMakes)('the options are read from any MAKEFLAGS on $label', async (make) => {
  const Makefile = withHelpers(
    'all: ; +@: $(info <$(call mkpp.isSkipped,)$(findstring s,$(mkpp.switches))>)\n',
  );
  const flags = ['', '-s', '--no-print-directory -n', '-q', '-I "sub -n" -j2 SHELL=/bin/sh'];
  const run = `mkdir "sub -n"; { ${flags.map((words) => `make ${words}`).join('; ')}; } | grep '^<'`;
  expect((await runMake(make, { Makefile }, run)).stdout).toBe('<>\n<s>\n<n>\n<n>\n<>\n');
});

test.concurrent.for(gnuMakes)('mkpp.writeText writes exactly its text on $label', async (make) => {
  const long = ['Zm9v+/', '0', "4'", '\\'].map((unit) => unit.repeat(150_000 / unit.length)).join(' ');
  const text = `${"it's 100% \\n \\0040 ! !e é\t\f\n".repeat(9000)}${long}.`;
  const Makefile = withHelpers(`define V\n${text}\nendef\n$(call mkpp.writeText,>out,$(V))\nall: ; @:\n`);
  const { files, stderr } = await runMake(make, { Makefile }, 'make', { keepFiles: true });
  expect(files.out === `${text}\n`, stderr).toBe(true);
});

test('each helper stands under a comment that is a whole sentence', () => {
  const isWhole = ({ about }) => /^# ([A-Z]|\$\().*\.$/.test(about);
  expect(runtime.filter((helper) => !isWhole(helper)).map(({ about }) => about)).toEqual([]);
});
