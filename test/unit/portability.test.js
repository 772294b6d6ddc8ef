// What the checks against the declared make report, and what they leave alone.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { summary } from '../support/cases.js';

const rule = (head) => `${head}\n\ttrue\n`;
const stops = (test) => `${test}\n$(error too old)\nendif\n`;

/** The source, the version, and the messages. */
const rows = [
  ['A = $(guile 1)\n', '3.82', '1 error too-new'],
  ['ifdef A\nB = $(let a,1,$a)\nendif\n', '3.81', '2 warning too-new'],
  [
    'ifeq ($(MAKE_VERSION),4.4)\nifdef A\nB :::= 1\nendif\nelse\nload a\nendif\nload b\n',
    '3.81',
    '8 error too-new',
  ],
  [
    'NEW := $(filter load,$(.FEATURES))\nifdef A\nload a\nelse ifdef NEW\nload b\nendif\n',
    '3.81',
    '3 warning too-new',
  ],
  ['ifeq ($(CMAKE_VERSION),4.4)\nload a\nendif\n', '3.81', '2 warning too-new'],
  ['include a.mk\nA := $(.SHELLSTATUS)\n', '4.1', '2 warning inexact-lowering'],
  ['define T\nA :::= $$(let a,1,$$a)\nendef\n$(eval $(T))\n', '4.3', '2 error too-new', '2 error too-new'],
  ['define T\nifdef B\nA = $(let a,1,$a)\nendif\nendef\n$(eval $(T))\n', '4.3', '3 warning too-new'],
  ['define T\nifeq ($$(MAKE_VERSION),4.4)\nA :::= 1\nendif\nendef\n$(eval $(T))\n', '4.3'],
  ['define T\nifeq ($(MAKE_VERSION),4.4)\nA :::= 1\nendif\nendef\n$(eval $(T))\n', '4.3'],
  ['ifeq ($(MAKE_VERSION),4.4)\n$(eval A :::= 1)\n$(eval MAKEFLAGS += -O)\nendif\n', '3.81'],
  ['A = 1\n$(eval MAKEFLAGS += -O)\n', '3.81', '2 warning newer-option'],
  [
    'define T\n%.o: %.c\n\ttrue\n$1/%.o: $1/%.c\n\ttrue\nendef\n$(eval $(call T,a))\n',
    '3.81',
    '4 warning pattern-order',
  ],
  ['ifeq ($(intcmp 2,1,,,y),y)\nA = $(intcmp $1,$2)\nendif\nB = $(intcmp 1,2)\n', '3.81', '4 error too-new'],
  ['HAS := $(let a,y,$a)\nifdef HAS\nA = $(let b,$1,$b)\nendif\n', '3.81'],
  ['ifdef A\nelse ifneq ($(guile 1),)\nB = $(guile $A)\nendif\n', '3.81'],
  ['define T\nifneq ($$(intcmp 1,1),)\nA = $$(intcmp $1,2)\nendif\nendef\n$(eval $(T))\n', '3.81'],
  ['ifeq ($(intcmp $(N),1,,,y),y)\nA = 1\nendif\n', '3.81', '1 error too-new'],
  [stops('ifneq ($(intcmp 1,1,,y),y)'), '4.3', '1 warning version-guard'],

  ['sp =\nsp += # one\n', '4.2', '2 warning appended-space'],
  ['e :=\nS := $e\nS += $e\nA = $(subst $S,-,a b)\n', '3.81', '3 warning appended-space'],
  ['space :=\nspace +=\n', '4.3'],
  ['LIBS =\nLIBS +=\nA = cc $(LIBS) a.o\nspace +=\n', '3.81'],
  ['MORE ?=\nT :=\nT += $(MORE)\nA = $(subst a,b,$(T))\n', '3.81'],

  ['export\nA = $(shell a)\nB = x$(A)\nC ?= $(shell c)\n', '4.3', '2 warning lazy-exports'],
  ['export A B C\nA = $(shell a)\nB = $(shell b)\nC := $(shell c)\nC += $(shell d)\nD = $(shell d)\n', '4.3'],
  ['export\nA = $(shell a)\nB = $(shell b)\nC = $(eval C := $(shell c))$C\n', '4.3'],

  ['A = $(findstring n,$(filter-out --%,${MAKEFLAGS}))\n', '4.3', '1 warning letter-in-makeflags'],
  ['$(eval A = $$(findstring n,$$(MAKEFLAGS)))\n', '4.3', '1 warning letter-in-makeflags'],
  ['A = $(findstring s,$(firstword -$(MAKEFLAGS))) $(findstring jobserver,$(MAKEFLAGS))\n', '4.3'],
  ['ifeq ($(MAKE_VERSION),3.81)\nA = $(findstring s,$(MAKEFLAGS))\nendif\n', '3.81'],

  [rule('.SUFFIXES: .md .html\n.md.html: style.css'), '4.2', '2 warning suffix-prerequisites'],
  [rule('.env.local: .env') + rule('.c: a.h') + rule('.c.o:'), '3.81'],

  ['T = a b\\:c\nall: | $(T)\n', '3.82', '2 warning escaped-colon'],
  ['all: b\\:c\n', '4.0'],
  [rule('.PHONY: b\\:c\nb\\:c: d'), '3.81'],
  [rule('$(OUT)/%/:') + rule('a/b/: %/:'), '3.81', '1 warning slash-in-target', '3 warning slash-in-target'],
  [rule('out/:') + rule('out: out/'), '3.81', '1 warning slash-in-target'],
  ['out/a: | out/\nout/:\n\tmkdir -p $@\n', '3.81'],
  [rule('%/:'), '3.82'],

  ['A = $(B:\\#=x)\n', '4.2', '1 warning hash-in-function'],
  ['$(info \\#)\na: B = $(subst \\#,x,y)\n', '3.81'],

  ['CMD = cc $<\na: b\n\t$(CMD)\n.c.o:\n\t$(CMD) $<\n', 'posix', '3 warning first-prerequisite'],
  ['VPATH = src\na: b\n\tcat $<\n', 'posix', '3 warning first-prerequisite'],
  ['a: $(D)/b\n\tcat $<\nD = x\n', 'posix', '2 warning first-prerequisite'],
  [
    'a: b\na:\n\tcat $<\nc: *.x\n\tcat $<\n',
    'posix',
    '3 warning first-prerequisite',
    '5 warning first-prerequisite',
  ],

  ['#@allow SC2086, sc2046\nall:\n', undefined],
  ['#@allow SC20\nall:\n', undefined, '1 error unknown-rule-id'],

  [rule('%.o: %.c') + rule('%_test.o: %_test.c a.h'), '3.81', '3 warning pattern-order'],
  [
    `B = out\n${rule('$(B)/%.o: src/%.c')}${rule('out/lib/%.o: src/lib/%.c')}`,
    '3.81',
    '4 warning pattern-order',
  ],
  [rule('t%.o: t%.c') + rule('lib/te%.o: lib/te%.c'), '3.81', '3 warning pattern-order'],
  [rule('%::') + rule('%.o: %.c'), '3.81', '3 warning pattern-order'],
  [rule('%:') + rule('%.o: %.c') + rule('%.o: %.s') + rule('out/%.o: src/%.c'), '3.81'],
  [`ifdef A\n${rule('%.o: %.c')}else\n${rule('lib/%.o: lib/%.c')}endif\n`, '3.81'],
  [`%.o: %.c\n${rule('a.o: %.o: %.c')}${rule('lib/%.o: lib/%.c')}`, '3.81'],
  [rule('%.o: %.c') + rule('lib/%.o: lib/%.c'), '3.82'],
  ['lib/%.o: A += 1\n%.o: A += 2\n', '3.81', '2 warning pattern-variable-order'],
  ['%.o: A = 1\nlib/%.o: A = 2\n%.o: B = 3\n%.o: A ?= 4\n', '3.81'],

  ['MAKEFLAGS += --trace --shuffle=reverse\n', '4.0', '1 warning newer-option'],
  ['MAKEFLAGS += -j2 -O\n', 'posix', '1 warning newer-option'],
  [rule('a:').replace('true', '$(MAKE) -C a \\\n\t  --eval=a:'), '3.81', '3 warning newer-option'],
  ['OPTIONS = --no-silent\na:\n\t${MAKE} $(OPTIONS)\n', '4.2', '1 warning newer-option'],
  ['a:\n\t$(MAKE) CFLAGS="-g -O" -f Other && curl -O --trace a\n', '3.81'],
  ['MAKEFLAGS := $(filter-out -Otarget,$(MAKEFLAGS)) $(if $(filter output-sync,$(.FEATURES)),-O)\n', '3.81'],

  [
    'export A = 1\nB != echo $${A}\nC = $(shell printenv A)\n',
    '4.3',
    '2 warning shell-reads-export',
    '3 warning shell-reads-export',
  ],
  ['export A = 1\nB != echo $$A\n', '4.4'],
  [
    'B := $(shell echo $$A)\nexport A := $(shell echo $$A):b\nC = $(shell for A in a; do echo $$A $$B; done)\n',
    '3.81',
  ],

  [stops('ifndef .FEATURES') + stops('ifeq "3.81" "$(MAKE_VERSION)"'), '3.81', '4 warning version-guard'],
  [
    `M = 4.1\n${stops('ifneq ($(M),$(firstword $(sort $(MAKE_VERSION) $(M))))')}`,
    '4.0',
    '2 warning version-guard',
  ],
  [`M = 4.1\n${stops('ifneq ($(M),$(firstword $(sort $(MAKE_VERSION) $(M))))')}`, '4.1'],
  ['.ONESHELL:\n$(if $(filter oneshell,$(.FEATURES)),,$(error too old))\n', '3.81'],
  ['$(if $(filter oneshell,$(.FEATURES)),,$(error too old))\n', '3.81', '1 warning version-guard'],
  [
    `ifneq ($(filter 4.%,$(MAKE_VERSION)),)\nNEW = 1\nendif\n${stops('ifndef NEW')}`,
    '3.81',
    '4 warning version-guard',
  ],
  [
    'ifeq (4,$(word 1,$(subst ., ,$(MAKE_VERSION))))\nelse\n$(error too old)\nendif\n',
    '3.81',
    '1 warning version-guard',
  ],
  [`ifdef A\n${stops('ifeq ($(MAKE_VERSION),3.81)')}endif\n${stops('ifeq (a,a)')}`, '3.81'],

  [
    'a:\n  $(CC) -o $@\nb:\n  echo done: ok\n',
    '4.4',
    '2 warning spaces-in-recipe',
    '4 warning spaces-in-recipe',
  ],
  ['a:\n  A=1 run\n\ttrue\n', '3.81', '2 warning spaces-in-recipe'],
  ['a:\n  A = 1\nb:\n  $(eval $(B))\nc:\n  d: e\n  @SET_MAKE@\n', '3.81'],
  ['a:\n  true\n', undefined],
  ['#@multiline\na:\n\ttrue\n  true\n', '3.81', '4 error missing-tab'],
];

test.each(rows)('%j for %s', (source, makeVersion, ...expected) => {
  expect(summary(compile(source, { makeVersion }).messages)).toEqual(expected);
});

test('only the options that reach MAKEFLAGS are respelt', () => {
  const source = 'MAKEFLAGS = kOline $(filter-out -O,$(A)) -O$(T)\nCFLAGS = -O\n';
  expect(compile(source, { makeVersion: '3.82', header: false }).output).toBe(
    'MAKEFLAGS = -k --output-sync=line $(filter-out -O,$(A)) --output-sync$(addprefix =,$(T))\nCFLAGS = -O\n',
  );
});

test('each of many #@allow lines covers its own line, or the one line that they share', () => {
  const apart = '#@allow too-new\nload a\nload b\n'.repeat(2000);
  const { messages } = compile(`${apart}${'#@allow too-new\n'.repeat(2000)}load c\n`, {
    makeVersion: '3.81',
  });
  expect(messages.map(({ line }) => line)).toEqual(Array.from({ length: 2000 }, (_, index) => 3 * index + 3));
});

test("a message about a template names the file's lines", () => {
  const source = `\n\ndefine T\n${rule('%.o: %.c')}${rule('a%.o: a%.c')}endef\n$(eval $(T))\n`;
  expect(compile(source, { makeVersion: '3.81' }).messages[0].note).toBe('move this rule above line 4');
});

test.for([
  ['38.1', '3.81'],
  ['381', '3.81'],
  ['4.41', '4.4.1'],
  ['4.9', '4.4'],
  ['3.83', '3.82'],
  ...['3.81', '4', '4.2.1', '4.4.0', '3.82.90', 'POSIX'].map((version) => [version]),
])('the version %s is accepted, with any release that it may mean', ([version, likely]) => {
  const { output, messages } = compile(`#@make-version ${version}\n`);
  expect(output).toBeDefined();
  expect(messages.map(({ reason }) => /did you mean (.*)\?/.exec(reason)?.[1])).toEqual(
    likely ? [likely] : [],
  );
});

test('a canned recipe that may write a scratch file is kept from a bare export', () => {
  const source =
    '#@make-version 4.0\nexport\n#@chunk as-file\ndefine pack\nar qc $@ @$(OBJS)\nendef\nall:\n\t$(pack)\n';
  expect(compile(source).output).toContain('unexport pack\n');
  expect(compile(source.replace('export\n', '')).output).not.toContain('unexport pack');
});
