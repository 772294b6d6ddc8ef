// What the generated Makefile costs its reader.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { goldens } from '../support/goldens.js';

const strict =
  'SHELL := bash\n.ONESHELL:\n.SHELLFLAGS := -eu -o pipefail -c\nV := $(shell echo a)\nall:\n\tcd /\n\techo $(V)\n';

/** The most bytes that each form may add to a small source. docs/strategies.md has the same table. */
const forms = [
  ['a joined script', '3.81', 150, '#@multiline\nall:\n\tcd /\n\tpwd\n'],
  ['a literal here-document', '3.81', 250, "#@heredoc\nall:\n\tcat <<'E' > $@\n\tit's\n\tE\n"],
  ['a script with references', '3.81', 1400, '#@multiline\nall:\n\tcd $(V)\n\tpwd\n'],
  ['a here-document with references', '3.81', 1400, "#@heredoc\nall:\n\tsort <<'E' > $@\n\t$(V)\n\tE\n"],
  ['one whose values are short', '4.0', 600, "V = 1\n#@heredoc\nall:\n\tcat <<'E' > $@\n\t$(V)\n\tE\n"],
  ['a copied one of any size', '4.0', 2800, '#@heredoc\nall:\n\tcat <<E > $@\n\t$^\n\tE\n'],
  ['any other of any size', '4.0', 3000, "#@heredoc\nall:\n\tsort <<'E'\n\t$^\n\tE\n"],
  ['a chunked command', '3.81', 1500, '#@chunk 500\nall:\n\trm -f $(V)\n'],
  ['the same in small batches', '3.81', 900, '#@chunk 20\nall:\n\trm -f $(V)\n'],
  ['a chunked command into a file', '3.81', 1700, '#@chunk 500\nall: $(V)\n\tcat $^ > $@\n'],
  ['a chunked command', '4.0', 3000, '#@chunk 500\nall:\n\trm -f $(V)\n'],
  ...['3.81', '4.0'].flatMap((version) => [
    ['a chunked command in a line', version, 3400, '#@chunk 500\nall: $(V)\n\tcat $^ | sort\n'],
    ['a list as a file', version, 3000, '#@chunk as-file\nall: $(V)\n\tcc -o $@ @$^\n'],
  ]),
  ['the strict preamble', '3.81', 3200, strict],
  ['the same with plain values', '3.81', 400, `#@assume plain-values\n${strict}`],
];

test.for(forms)('%s for %s adds at most %i bytes', ([, makeVersion, most, source]) => {
  const { output } = compile(source, { makeVersion, path: 'Makefile.in' });
  expect(Buffer.byteLength(output) - source.length).toBeLessThanOrEqual(most);
});

/** The helpers that an output defines, and that neither its other text nor a helper which that reaches names. */
function unreachable(output) {
  const code = output.replace(/^#.*\n/gm, '');
  const definition = /^(?:define (mkpp\.\w+)\n([^]*?)^endef|(mkpp\.\w+) [:?]?=((?:.*\\\n)*.*))/gm;
  const bodies = new Map([...code.matchAll(definition)].map(([, a, b, c, d]) => [a ?? c, b ?? d]));
  const queue = [code.replace(definition, '')];
  for (const text of queue) {
    for (const name of text.match(/mkpp\.[\w.]+/g) ?? []) {
      if (bodies.has(name)) queue.push(bodies.get(name));
      bodies.delete(name);
    }
  }
  // That one is for mkpp to read.
  return [...bodies.keys()].filter((name) => name !== 'mkpp.lowered');
}

const lowered = [
  '.EXTRA_PREREQS = Makefile\na: b\n\tcp $^ $@\n%.o: %.c\n\tcc $<\n',
  'a b &: c\n\ttouch a b\na: private V = 1\n',
  'undefine V\nV ?= $(file <x) $(shell y) $(.SHELLSTATUS)\n$(file >z,text)\nW != echo\n',
];

test('every helper in an output can be reached', () => {
  const outputs = [
    ...goldens.flatMap(({ read, versions }) =>
      versions.flatMap((version) => read(`Makefile.${version}`) ?? []),
    ),
    ...[...lowered, ...forms.map((form) => form[3])].map(
      (source) => compile(source, { makeVersion: '3.81' }).output,
    ),
  ];
  expect(unreachable('mkpp.a = $(mkpp.b)\nmkpp.b =\nx: ; $(mkpp.a.x)\n')).toEqual(['mkpp.a', 'mkpp.b']);
  for (const output of outputs) expect(unreachable(output), output).toEqual([]);
});

test('.EXTRA_PREREQS puts nothing above the user’s text, and expands no name that is written out', () => {
  const outputFor = (objects) =>
    compile(`.EXTRA_PREREQS = stamp\nO = a.o\napp: ${objects}\n\tcc $^\n%.o: %.c\n\tcc -c $<\n`, {
      makeVersion: '3.81',
      header: false,
    }).output;
  expect(outputFor('$(O)')).toMatch(/^\.EXTRA_PREREQS = stamp\nO = a\.o\napp: \$\(O\)\n[^]*wildcard/);
  expect(outputFor('a.o')).not.toContain('wildcard');
});

test.for(['3.81', '4.0'])('commas and lone brackets stay in the user’s text (%s)', (makeVersion) => {
  const lines = ['1) a, b $(V)', '(c, @prefix@'];
  const { output } = compile(`#@heredoc\nall:\n\tsort <<'E'\n\t${lines.join('\n\t')}\n\tE\n`, {
    makeVersion,
  });
  expect(output).toContain("'1) a, b $(call mkpp.quote,$(V))' \\\n\t  '(c, @prefix@' \\\n");
});
