// .SHELLFLAGS on 3.81, where SHELL carries them.
import { expect, test } from 'vitest';
import { behaves, generate, lowers, text } from '../../support/cases.js';
import { runMake } from '../../support/sandbox.js';
import { gnuMakes, which } from '../../support/tools.js';

const needs = ['bash'];
const strict = 'SHELL := bash\n.SHELLFLAGS := -eu -o pipefail -c\n';
const probe = 'false | true; echo lost';

lowers('the flags reach a target that VPATH finds, a built-in rule and a plain include', {
  needs,
  source: `${strict}VPATH = src\nCC = ${probe}\nparse.c: parse.y\n\t@echo $$-\n-include $(MORE)\n`,
  files: { 'src/parse.c': '', 'src/parse.y': '', 'a.c': '', 'more.mk': 'more: ; @echo $$-\n' },
  run: 'touch -t 200001010000 src/parse.c; make; make -s a.o; make MORE=more.mk more',
});

lowers('$(SHELL) keeps its value, in a second :: rule too', {
  needs,
  source: `${strict}NOW := $(SHELL)\ninstall::\n\t@echo $(NOW) $(SHELL) $$-\ninstall::\n\t@$(SHELL) script one\n`,
  files: { script: 'echo "$1 $UNSET"\n' },
  run: 'make; make SHELL=/bin/bash',
});

lowers('a plain include that runs $(SHELL) gets no flags', {
  needs,
  source: `${strict}include plain.mk\n`,
  files: { 'plain.mk': 'all: ; @$(SHELL) script one\n', script: 'echo "$1 $UNSET"\n' },
});

for (const [name, preamble] of Object.entries({
  'in the usual order': strict,
  'the flags first': '.SHELLFLAGS = -euo pipefail -c\nSHELL = bash\n',
  'in one word': 'SHELL = bash\n.SHELLFLAGS = -ec\n',
  'with a long option': 'SHELL = bash\n.SHELLFLAGS = --norc -e -c\n',
  'set twice': `${strict}ONE := $(shell echo $$-)\n.SHELLFLAGS = -fc\nSHELL += -a\n`,
  'with a command between': '.SHELLFLAGS = -ec\nONE := $(shell false; echo on)\nSHELL = bash\n',
}))
  lowers(`$(shell), a prerequisite and a SHELL from the command line get them: ${name}`, {
    needs,
    source: `${preamble}TWO := $(shell echo $$-)\nall: first\nall first:\n\t@echo $(ONE) $(TWO) $$-\n`,
    run: "make; make 'SHELL=/bin/bash'",
  });

test.runIf(which('bash'))(
  'a file that includes the output and sets SHELL again keeps the flags',
  async () => {
    const files = {
      'inner.mk': generate(`${strict}all: ; @${probe}\n`, '3.81'),
      Makefile: 'include inner.mk\nSHELL = bash\n',
    };
    for (const make of gnuMakes)
      expect((await runMake(make, files, 'make || echo failed')).stdout, make.label).toBe('failed\n');
  },
);

test('no recipe changes for them', () => {
  const rules = text`
    a:
    →one
    →two $(shell three)
  `;
  expect(
    generate(strict + rules, '3.81')
      .toString()
      .endsWith(rules),
  ).toBe(true);
});

const perl = '.ONESHELL:\nSHELL := $(firstword perl)\n.SHELLFLAGS = -e\n';
const twoLines = '\t@$$x = "$@ $(notdir $(SHELL))";\n\tprint "$$x\\n";\n';

for (const [name, setting] of Object.entries({
  VPATH: `${perl}VPATH = ./src\n`,
  vpath: `${perl}vpath %.c src/\n`,
  'a SHELL of its own': '.ONESHELL:\nVPATH = src\nall: SHELL := perl\nall: .SHELLFLAGS = -e\n',
}))
  lowers(`another language runs the recipe of a target in another folder: ${name}`, {
    needs: ['perl'],
    source: `${setting}all: old.c\n${twoLines}old.c: new\n${twoLines}`,
    files: { 'src/old.c': '', new: '' },
    run: 'touch -t 200001010000 src/old.c; make',
  });

lowers('each :: rule, and what it needs, gets a SHELL of another language', {
  needs: ['perl'],
  source: `${perl}a::\n${twoLines}a:: b\n\t@print "one line\\n"\na::\n${twoLines}b:\n\t@print "b\\n"\n`,
  run: 'make; make SHELL=perl',
});

behaves('#@multiline in another language, with VPATH and ::', {
  needs: ['perl'],
  source: `SHELL = perl\n.SHELLFLAGS = -e\nVPATH = src\n#@multiline\na:: old.c\n${twoLines}#@multiline\na::\n${twoLines}#@multiline\nold.c: new\n${twoLines}`,
  files: { 'src/old.c': '', new: '' },
  run: 'touch -t 200001010000 src/old.c; make',
  stdout: 'old.c perl\na perl\na perl\n',
});

const ignoring = text`
  V = v
  joined:
  →-@false
  →echo joined
  general:
  →@-false $(V)
  →echo general
  one:
  →-@false; echo one
  later:
  →@true
  →-false
  →echo later
`;
const eachGoal = 'for t in joined general one later; do make -s $t || echo failed; done';

behaves('a - takes away the -e of .POSIX under .ONESHELL', {
  versions: ['3.81', '4.0', 'posix'],
  source: `.POSIX:\n.ONESHELL:\n${ignoring}`,
  run: `{ ${eachGoal}; } | grep '^[a-z]*$' | grep .`,
  stdout: 'joined\ngeneral\none\nfailed\n',
});

behaves('the -e of .POSIX comes and goes after a prefix from a variable, and for text that the shell reads', {
  versions: ['3.81', '4.0', 'posix'],
  source: text`
    .POSIX:
    Q = @
    READ = . ./script
    a: ; $(Q)false; echo kept
    b: ; -$(Q)false; echo b
    c: ; @true && $(READ)
    d: ; @-. ./script
    e: ; @eval "$$(cat script)"
  `,
  files: { script: 'false\necho script\n' },
  run: `for t in a b c d e; do make $t || echo failed; done | grep '^[a-z][a-z]*$'`,
  stdout: 'failed\nb\nfailed\nscript\nfailed\n',
});

behaves('a - in one branch takes it away there alone', {
  source: '.POSIX:\n.ONESHELL:\nall:\nifdef A\n\t-@false\nelse\n\t@false\nendif\n\techo on\n',
  versions: ['3.81'],
  run: 'make -s A=1; echo $?; make -s; echo $?',
  stdout: 'on\n0\n2\n',
});

lowers('a canned recipe that starts a .ONESHELL recipe shares its shell, with plain values too', {
  source: `#@assume plain-values\n.ONESHELL:\ndefine ENTER\n@v=1\ncd /\nendef\nall:\n\t$(ENTER)\n\techo $$v $$PWD\n`,
});
