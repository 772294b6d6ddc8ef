// Text that the makes read differently (PATH, # in a function, a blank expansion, $<), lowered and run on each.
import { expect, test } from 'vitest';
import { compile } from '../../../src/index.ts';
import { summary } from '../../support/cases.js';
import { runMake } from '../../support/sandbox.js';
import { makesFor } from '../../support/tools.js';

const tool = { 'bin/basename': '#!/bin/sh\necho own "$@"\n' };
const path = 'PATH := $(CURDIR)/bin:$(PATH)\n';
const checks = 'define need\n  $(if $($1),,$(error no $1))\n\n  $(eval seen += $1)\nendef\nA = 1\nB = 2\n';
const show = (text) => `all:\n\t@printf '%s\\n' '${text}'\n`;

/** The construct, the source, its output, and what else the case needs. */
const cases = [
  ['PATH', `export ${path}all: ; @basename a\n`, 'own a\n'],
  ['PATH', `${path}SHELL := /bin/bash\nall: ; @basename $(SHELL)\n`, 'own /bin/bash\n'],
  ['PATH', `${path}all: ; @basename a\n`, 'own a\n', { run: 'make SHELL=/bin/sh' }],
  ['PATH', `all: ${path}all: ; @basename a\n`, 'own a\n'],
  [
    'PATH',
    `define T\n$1: PATH := $$(CURDIR)/bin:$$(PATH)\n$1: ; @basename a\nendef\n$(eval $(call T,all))\n`,
    'own a\n',
  ],
  ['PATH', `export\n${path}all:\n\t@basename a\n\t@env | grep ^IFS= || true\n`, 'own a\n'],
  ['PATH', `${path}.SHELLFLAGS = -ec\nall:\n\t@basename a\n\t@$(SHELL) -c 'echo b'\n`, 'own a\nb\n'],
  ['PATH', `${path}CC = @basename\nall: a.o\n`, 'own -c -o a.o a.c\n', { run: 'touch a.c; make' }],

  ['# in a function', `A := $(subst a,#,bab) $(subst a,\\\\#,a)# c\n${show('$A')}`, 'b#b \\\\#\n'],
  ['# in a function', `A = $(shell x=abc; echo $\${#x} $$#)\nB = $(A:3=#)\n${show('$B')}`, '# 0\n'],
  [
    '# in a function',
    `ifeq ($(words # #),2) # c\nA = y\nendif\n-include $(subst #,,a#)\n${show('$A')}`,
    'y\n',
  ],
  ['# in a function', `define T\n$1 := $$(subst a,#,a)\nendef\n$(eval $(call T,A))\n${show('$A')}`, '#\n'],
  ['# in a function', `A != echo '$(subst a,#,a)'\nall: private B = $(subst a,#,a)\n${show('$A$B')}`, '##\n'],

  ['blank expansion', `${checks}$(call need,A) \${call need,B} # c\n${show('$(strip $(seen))')}`, 'A B\n'],
  [
    'blank expansion',
    `${checks}all = $(foreach v,A B,$(call need,$v))\n$(all)\n${show('$(strip $(seen))')}`,
    'A B\n',
  ],
  [
    'blank expansion',
    `${checks}define T\n$$(call need,$1)\nendef\n$(eval $(call T,B))\n${show('$(seen)')}`,
    'B\n',
  ],

  ...[
    [
      "all: ./bin/basename Makefile\n\t@echo $< $(<D) ${<F} $(<:name=x) '$$<'\n",
      'bin/basename bin basename bin/basex $<\n',
    ],
    ['D = bin\nall: $(D)/basename ; @echo $<\n', 'bin/basename\n'],
    ['#@heredoc\nall: Makefile\n\t@cat <<END\n\t$<\n\tEND\n', 'Makefile\n'],
    ['#@multiline\nall: Makefile\n\t@a=$<\n\techo $$a\n', 'Makefile\n'],
  ].map((row) => ['$<', ...row, { makeVersion: 'posix' }]),
];

test.concurrent.for(cases.map((row) => [row[0], row[1], row]))('%s: %j', async ([, , row]) => {
  const [construct, source, stdout, { makeVersion = '3.81', run = 'make' } = {}] = row;
  const { output, messages, explanations } = compile(source, { makeVersion });
  expect(summary(messages)).toEqual([]);
  const rows = explanations.filter((item) => item.construct === construct && item.strategy === 'lowered');
  expect(Math.min(...rows.map(({ line }) => line))).toBeLessThan(source.split('\n').length);
  expect(compile(output, { makeVersion }).output).toBe(output);
  for (const make of makesFor(makeVersion)) {
    const ran = await runMake(make, { ...tool, Makefile: output }, `chmod +x bin/*; ${run}`);
    expect(ran, make.label).toMatchObject({ stdout, stderr: '' });
  }
});

test.for([
  `SHELL := /usr/bin/env bash\n${path}`,
  'PATH ?= bin\n',
  '$(info #)\na: B = $(subst #,,a)\n',
  'define R\nall: ; @echo "a  b"\n\nendef\n$(R)\n$(eval $(R))\n',
  'define one\n$(info a) \\\n  $(info b)\nendef\n$(one)\n',
])('%j needs no lowering', (source) => {
  expect(compile(source, { makeVersion: '3.81', header: false }).output).toBe(source);
});
