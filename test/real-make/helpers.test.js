// The helpers of runtime/ that compute text, called directly on every GNU make.
import { expect, test } from 'vitest';
import { helperNames, helpersFor } from '../../src/emit/helpers.ts';
import { runMake } from '../support/sandbox.js';
import { gnuMakes } from '../support/tools.js';

const withHelpers = (text) =>
  helpersFor(helperNames(text))
    .map(({ source }) => `${source}\n`)
    .join('') + text;

const values = `define TWO\n @it's\n\t-$$b, (c\nendef\nCONTINUED = -a\\$(mkpp.NL)-b\\\\$(mkpp.NL)-c\nBACKSLASH = \\$(mkpp.EMPTY)\n`;
const lines = '$(call mkpp.part,a$$) $(call mkpp.line, b)  $(call mkpp.line,$(TWO))';
const fenced = (text) => `$(call mkpp.line,${text})$(call mkpp.fenced,<<,EOF)`;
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
  ['$(foreach SHELL,bash mksh,$(call mkpp.stripped,@a$(mkpp.NL) -b))', 'a\nb a\n -b'],
  [`$(call mkpp.view,run,${lines})`, "a$ b\n @it's\n\t-$b, (c"],
  ['$(call mkpp.view,run,$(call mkpp.line,!z$(mkpp.NL)))$(call mkpp.view,run,$(call mkpp.part,a))', '!z\na'],
  ['$(call mkpp.batchesOf,3, a  !)|$(call mkpp.batchesOf,1,a b)', 'a!s!e!n|a!n b!n'],
  [`$(call mkpp.view,run,${fenced('_a')})|$(call mkpp.view,echo,${fenced('_a')})`, '_a\n<<%EOF|_a\n<<EOF'],
  ['$(call mkpp.absent,%%,a%%%b)', '%%%%'],
  ["$(call mkpp.word,'$(mkpp.NL))", `''\\'''"$mkpp_nl"''`],
  ['$(call mkpp.printLines,a$(mkpp.NL)b)', "printf '%s\\n' \\\n  'a' \\\n  'b'"],
  [`${yes('$(call mkpp.isFragile,a$(mkpp.NL)+b)')} ${yes('$(call mkpp.isFragile,a +b)')}`, 'yes no'],
  ['$(call mkpp.split,2,a b! c\\ d e)', 'a!sb!e!n c\\!sd!n e!n'],
  ['$(call mkpp.split,2,)|$(call mkpp.pack, )|$(call mkpp.pack,a !)', '!n||a!s!e!n'],
  ['$(foreach mkpp.batch,$(call mkpp.split,2,a !s c),<$(mkpp.words)>)', '<a !s> <c>'],
  ['$(call mkpp.batchLines,!n ,$(call mkpp.split,2,a b c), !s)', '!n a b !s\n!n c !s'],
  ['$(call mkpp.gaps,3,6,/)', '! ! / !'],
  ['$(call mkpp.runs,2,a b c)', 'ab!z c'],
  ['$(call mkpp.forPrintf,$(call mkpp.packText,$(TWO)!q\\))', " @it'\\''s\\n\\t-$b, (c!q\\\\"],
  ['$(call mkpp.without,a b,abcab) $(call mkpp.cutAfter,a b,abc)', 'c a b c'],
  [
    `${yes(`$(call mkpp.isShort,${'a '.repeat(500)})`)} ${yes(`$(call mkpp.isShort,${'a '.repeat(2048)})`)}`,
    'yes no',
  ],
  [
    `${yes(`$(call mkpp.fits,${'word '.repeat(2000)})`)} ${yes(`$(call mkpp.fits,${'x'.repeat(131_072)})`)}`,
    'yes no',
  ],
  [
    `${yes('$(call mkpp.isPlain,eval,a\\$(mkpp.NL)b)')} ${yes('$(call mkpp.isPlain,eval,a\\\\$(mkpp.NL)b)')}`,
    'yes no',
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
  const Makefile = withHelpers('all: ; +@: $(info <$(mkpp.isDry)$(call mkpp.echoes,)>)\n');
  const flags = ['', '-s', '--no-print-directory -n', '-q', '-I "sub -n" -j2 SHELL=/bin/sh'];
  const run = `mkdir "sub -n"; { ${flags.map((words) => `make ${words}`).join('; ')}; } | grep '^<'`;
  expect((await runMake(make, { Makefile }, run)).stdout).toBe('<yes>\n<no>\n<nyes>\n<nyes>\n<yes>\n');
});

test.concurrent.for(gnuMakes)('mkpp.save writes exactly its text on $label', async (make) => {
  const text = `${"it's 100% \\n !e\t\f\n".repeat(9000)}${'Zm9v+/'.repeat(25_000)}`;
  const Makefile = withHelpers(
    `define V\n${text}\nendef\n$(call mkpp.save,>,a b,$(V))$(call mkpp.save,>>,a b,é$(mkpp.NL))$(call mkpp.save,>,empty,)\nall: ; @:\n`,
  );
  const { files, stderr } = await runMake(make, { Makefile, empty: 'old' }, 'make', { keepFiles: true });
  expect([files['a b'] === `${text}é\n`, files.empty], stderr).toEqual([true, '']);
});
