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
  ['$(call if,,,$(call mkpp.protect,$(TWO)))', " @it's\n\t-$b, (c"],
  ['$(call if,,,$(call mkpp.late,$$(subst a,b,a)$(mkpp.COMMA)$$$$))', 'b,$'],
  ['$(call mkpp.prefix, @ -+x-)', '@ - +'],
  ['$(call mkpp.command,$(TWO))', "it's\n\t-$b, (c"],
  ['$(call mkpp.commands,$(CONTINUED))', 'a\\\n-b\\\\\nc'],
  ['$(call mkpp.takePrefix,$(TWO))|$(mkpp.rest)', "@|it's\n\t-$b, (c"],
  ['$(call mkpp.bare,(a,b!z))|$(call mkpp.bare,(${if ,(}c)))', 'a,b!z|c)'],
  ['$(call mkpp.quoteUntabbed,$(TWO))', " @it'\\''s' '-$b, (c"],
  [
    '$(call mkpp.unquoted,a)$(mkpp.expanded)|$(call mkpp.unquoted,$$a)$(firstword $(mkpp.expanded))$(mkpp.expanded)',
    'a|$a|',
  ],
  ['$(call mkpp.linePerBatch,2,a,b  c\\ d e g, f)|$(call mkpp.linePerBatch,2,a,)', 'a b c\\ d e f\na g f|a '],
  ['$(call mkpp.linePerBatch,1,"<mkpp-j>,$(call mkpp.whole,a \tb) c.,")', '"a \tb"\n"c."'],
  ['$(call mkpp.linesInto,1,a,b c d,> f, e)', 'a b e > f\na c e >> f\na d e >> f'],
  [
    ['word '.repeat(2000), 'x'.repeat(131_072), `${'x'.repeat(200)} `.repeat(700), 'a/../'.repeat(30_000)]
      .map((text) => yes(`$(call mkpp.isLong,${text})`))
      .join(),
    'no,yes,yes,yes',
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

test.concurrent.for(gnuMakes)('mkpp.saveAny writes exactly its text on $label', async (make) => {
  const long = ['Zm9v+/', '0', "4'", '\\'].map((unit) => unit.repeat(150_000 / unit.length)).join(' ');
  const text = `${"it's 100% \\n \\0040 <mkpp> <mkpp>. é\t\f\n".repeat(9000)}${long}.`;
  const Makefile = withHelpers(`define V\n${text}\nendef\n$(call mkpp.saveAny,>out,$(V))\nall: ; @:\n`);
  const { files, stderr } = await runMake(make, { Makefile }, 'make', { keepFiles: true });
  expect(files.out === `${text}\n`, stderr).toBe(true);
});

test('each helper stands under a comment that is a whole sentence', () => {
  const isWhole = ({ about }) => /^# ([A-Z]|\$\().*\.$/.test(about);
  expect(runtime.filter((helper) => !isWhole(helper)).map(({ about }) => about)).toEqual([]);
});
