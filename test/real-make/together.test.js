import { expect, test } from 'vitest';
import { generate, text } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, isAtLeast, makesFor } from '../support/tools.js';

const rule = (line) => text`
  #@heredoc
  $(NAME):
  →@cat <<EOF
  →${line} $@
  →EOF
`;

test.for(['3.81', '4.0'])('one generated file includes another (%s)', async (version) => {
  const files = {
    Makefile: generate(`NAME = a\n${rule('outer')}NAME = b\ninclude inner.mk\n`, version),
    'inner.mk': generate(rule('inner'), version),
  };
  expect(files.Makefile.toString()).toContain('include inner.mk');
  for (const make of makesFor(version)) {
    expect((await runMake(make, files, 'make a b')).stdout, make.label).toBe('outer a\ninner b\n');
  }
});

test.for([
  ['3.82', '.ONESHELL:\n'],
  ['4.0', 'A != echo\n'],
  ['4.2', 'A = $(file <x)\n'],
  ['4.3', 'x y &: ; true\n'],
  ['4.4', 'A = $(let a,b,c)\n'],
])('output that needs %s stops any older make, and no other', async ([version, line]) => {
  const Makefile = generate(`all: ; @echo ran\n${line}`, '4.4');
  for (const make of gnuMakes) {
    const { stdout, stderr } = await runMake(make, { Makefile }, 'make');
    if (isAtLeast(make.version, version)) expect(stdout, make.label).toBe('ran\n');
    else expect(stderr, make.label).toContain(`needs GNU make ${version} or later`);
  }
});
