// $(file), .SHELLSTATUS, != for posix and -O: the source on the newest make is the referee.
import { describe, expect, test } from 'vitest';
import { compile } from '../../../src/index.ts';
import { behaves, generate, lowers, text } from '../../support/cases.js';
import { compileFiles } from '../../support/projects.js';

const eachForm = ['3.81', '4.0', '4.1'];

lowers('$(file) writes, appends, creates and reads', {
  versions: eachForm,
  source: text`
    define TWO
    a, "b" 'c' $$d \n !e
      e

    endef
    APPEND = >>
    READ = <
    $(file >one,$(TWO))$(file   >>   one, x,y )
    $(foreach w,1 2,\${file $(APPEND) one,$(subst 1,3,$w)})
    $(call file,>called,text)
    $(file >empty,)$(file >emptied,x)$(file >emptied)$(file >>one)$(file $(APPEND)made)
    $(file >it's,[$(file <one)])
    $(info [$(file $(READ) crlf)][$(file <bare)][$(file <blank)][$(file <missing)][$(file <empty)])
    .SECONDEXPANSION:
    all: $$(file <$$@.list)
    →$(file >$@.out,$^ \
    →  more)
    →@cat $@.out
  `,
  files: { crlf: 'a\r\n b\r\n', bare: ' !n x ', blank: '\n\n\n', 'all.list': 'bare blank\n' },
  run: 'make -n --warn-undefined-variables 2>&1; cat all.out; make -j2',
});

lowers('$(file) takes text larger than a command line', {
  source: text`
    L := $(shell seq -f "it's/long/folder/name/f%06g.o" 12000)
    $(file >list,$(L))
    $(file >copy,$(file <list))
    all: ; @cmp list copy && wc -c < copy
  `,
});

behaves('$(file) stops make when it fails', {
  versions: ['3.81'],
  source: text`
    write: ; $(file >no/such,x)
    create: ; $(file >no/such)
    read: ; $(file <.)
    unnamed: ; $(file > ,x)
    operator: ; $(file $@,x)
  `,
  run: 'for t in write create read unnamed operator; do make $t >/dev/null 2>&1; echo $?; done',
  stdout: '2\n'.repeat(5),
});

behaves('$(file) reaches standard output', {
  versions: ['3.81'],
  source: '$(file >>/dev/stdout,one !e)\nall: ; @echo two\n',
  run: 'make | cat',
  stdout: 'one !e\ntwo\n',
});

lowers('.SHELLSTATUS follows $(shell) and !=', {
  versions: eachForm,
  source: text`
    $(info [$(.SHELLSTATUS)])
    A := [$(shell printf ' a,  b\n\nc \n\n'; exit 3)] $(.SHELLSTATUS) [$(shell exit 4)] $(.SHELLSTATUS)
    B != echo 'it'\''s'; exit 5
    B += $(LATER)
    $(info $(A) $(.SHELLSTATUS))
    LATER = later
    $(info $(shell echo -n 'a\tb') $(shell kill -9 $$$$)$(.SHELLSTATUS) $(shell ./missing)$(.SHELLSTATUS))
    ifeq ($(shell echo $(shell echo a,b; exit 1))$(.SHELLSTATUS),a,b0)
    all: ; @echo "$(B)" $(shell false)$(.SHELLSTATUS)
    endif
  `,
});

lowers('.SHELLSTATUS heeds SHELL and .SHELLFLAGS', {
  versions: ['3.81', '3.82'],
  needs: ['bash'],
  source: text`
    $(info $(shell false | true)$(.SHELLSTATUS))
    SHELL = bash
    .SHELLFLAGS = -o pipefail -c
    A != (exit 3) | echo $\${BASH_VERSION:+bash}
    $(info $(A) $(.SHELLSTATUS))
    all: first
    →@echo $(shell (exit 4) | true)$(.SHELLSTATUS)
    first:
    →@echo $(shell (exit 5) | true)$(.SHELLSTATUS)
  `,
});

behaves('!= runs its command once, as the line is read', {
  versions: ['posix'],
  source: text`
    WORD = early
    A != echo run >> log; echo $(WORD); printf 'x\043y $$(WORD)\n' # a comment
    B != command -v no-such-program || true
    C != echo one
    C != echo $(C) \
      two
    WORD = late
    all:
    →@echo '$(A)' '[$(B)]' $(C) $(C); cat log
  `,
  stdout: 'early x#y late [] one two one two\nrun\n',
});

behaves("!= runs in the Makefile's shell", {
  versions: ['posix'],
  needs: ['bash'],
  source: text`
    SHELL = bash
    .SHELLFLAGS = -o pipefail -c
    A != false | true || echo failed in $\${BASH_VERSION:+bash}
    B != echo 'a  b' > quoted
    all:
    →@echo $(A); cat quoted
  `,
  stdout: 'failed in bash\na  b\n',
});

behaves('-O in MAKEFLAGS is never read as -t', {
  versions: ['3.81'],
  source: text`
    TYPE = target
    SYNC = $(if $(filter -O,$(CFLAGS)),,-O$(TYPE))
    CFLAGS = -O2
    MAKEFLAGS += -sOtarget $(SYNC)
    ifneq ($(MAKE_VERSION),)
    MAKEFLAGS += -Otarget
    endif
    app:
    →echo $(CFLAGS) > $@
  `,
  warnings: ['2 warning newer-option', '4 warning newer-option'],
  run: 'make; cat app',
  stdout: '-O2\n',
});

lowers('templates, $(eval) and canned recipes', {
  versions: ['3.81', '4.1'],
  source: text`
    define save
    $(file >$@.txt,$1, saved)
    @cat $@.txt
    endef
    define program
    $(file >$1.in,first $1)
    $1_OUT != cat $1.in; exit 2
    $1_STATUS := $$(.SHELLSTATUS) $$(shell echo a,b; exit 3)$$(.SHELLSTATUS)
    $1:
    →$$(call save,$$($1_OUT) $$($1_STATUS) $$(file <$1.in))
    →$$(file >>$1.in,$1,$$@)
    endef
    all: one two
    →@echo $(DIRECT)
    $(foreach p,one two,$(eval $(call program,$p)))
    $(eval DIRECT = $$(file <one.in) $$(shell exit 4)$$(.SHELLSTATUS))
    DIRECT := $(DIRECT)
  `,
});

behaves('scripts and here-documents', {
  versions: ['3.81', '4.0'],
  files: { in: "it's\n  two\n" },
  source: text`
    #@multiline
    define TEXT
    <$(file <in)>
    endef
    all:
    →#@heredoc
    →@cat <<'END'
    →$(file <in) $(shell echo run >> log; exit 3)$(.SHELLSTATUS)
    →END
    →#@multiline
    →@printf '%s\n' "$(TEXT)"$(file >>log,written)
    →cat log
  `,
  stdout: "it's\n  two 3\n<it's\n  two>\nrun\nwritten\n",
});

lowers('a list that $(file <) reads is split at its newlines, and its text keeps them', {
  versions: eachForm,
  source: text`
    L := $(file <list)
    ALL = $(if $L,$L) last.c
    each = $(foreach f,$1,<$f>)
    define template
    $1_LIST := $$(file <$1)
    $1_COUNT := $$(words $$($1_LIST))
    endef
    $(eval $(call template,list))
    $(info $(words $L) $(word 2,$(ALL)) $(firstword $L) $(lastword $L) $(sort $L) $(list_COUNT))
    $(info $(L:.c=.o) \${L:%.c=%,x} $(patsubst %.c,%.h,$(file <list)) $(call each,$L) $(notdir $(list_LIST)))
    $(info $(addprefix -I,$(dir $L)) $(filter-out $L,b.c z.c) $(join $L,1 2 3) $(basename $L) $(suffix $L))
    $(info $(strip $(wordlist 2,3,$L)) $(words $(file <crlf)) $(sort $(file <crlf)))
    $(info [$L] [$(subst .c,,$(ALL))])
    all: $(strip $(addsuffix .x,$L)) ; @echo $^
    %.x: ; @:
  `,
  files: { list: 'b.c\nd/a.c\n\nc.c\n', crlf: 'b\r\na\r\n' },
});

lowers('a function that keeps white space keeps the newlines of a file, for the next one too', {
  versions: eachForm,
  source: text`
    L := $(file <list)
    SOME := $(wordlist 2,5,$L)
    $(info [$(SOME)] [\${wordlist 1,9,$L}] [$(wordlist 7,9,$L)] [$(patsubst c,x,$L)])
    $(info $(words $(SOME)) $(lastword $(patsubst c,x,$L)) [$(wordlist 2,3,$(wordlist 2,5,$L))])
    all: ; @:
  `,
  files: { list: '\na b\t\n\n\t c\t\td \t \ne\nf\n\n' },
});

lowers('tracking .SHELLSTATUS leaves $PPID to make', {
  versions: eachForm,
  source: text`
    A := $(shell echo $$PPID; exit 3) $(.SHELLSTATUS)
    .SHELLFLAGS = -ec
    B := $(shell echo 'it'\''s' $\${PPID}; false; echo on) $(.SHELLSTATUS) $(shell exit 4)$(.SHELLSTATUS)
    all: ; @echo "$(A) $(B)" | sed "s/$$PPID/make/g"
  `,
});

for (const cause of [
  'PATH := $(CURDIR)/bin:$(PATH)',
  '.POSIX:',
  '.SHELLFLAGS = -ec',
  'STATUS = $(.SHELLSTATUS)',
  'SHELL = /bin/./sh\nSTATUS = $(.SHELLSTATUS)',
])
  lowers(`$(shell) runs a program where make would, beside ${JSON.stringify(cause)}`, {
    source: `${cause}\n${text`
      NOW := $(notdir $(shell pwd)) $(shell echo -e a)
      OUTPUT != pwd
      LATE = $(notdir $(shell pwd) $(shell pwd;) $(OUTPUT)) $(shell echo 'a\tb') $(shell echo "a\tb")
      all: ; @printf '%s\n' '$(NOW) $(LATE) $(shell printf '\x41')'
    `}`,
    files: { 'real/outer.mk': 'include ../Makefile\n' },
    run: 'ln -s real link; cd link; make -f outer.mk; rm ../link',
  });

lowers('the PATH of an included file leaves $(shell) as it is in the includer', {
  source: 'PATH := $(CURDIR)/bin:$(PATH)\n',
  files: { 'outer.mk': "include Makefile\nA := $(shell echo -e a)\nall: ; @echo '[$A]'\n" },
  run: 'make -f outer.mk',
});

lowers('!= for one target gives a recursive variable', {
  source: text`
    all: A != echo '$$(LATE), x'
    all: A += $(LATE)
    LATE = late
    all: first
    all first: ; @echo '$(A)'
  `,
});

behaves('a private != gives a recursive variable too', {
  versions: ['3.81', '3.82', '4.0'],
  source: text`
    A = global
    LATE = early
    all: A != echo outer
    one two: private A != echo '$$@ $$(LATE), $(A) $(LATE)'
    one: private A += $(LATE)
    one: private export B != echo '$$(LATE)'
    define template
    $1: private A != echo '$$$$@ $1'
    endef
    $(eval $(call template,twice))
    LATE = late
    all: one two twice
    one: inner
    all one two inner: ; @echo '$@: $(A)' "[$$B]"
    twice:: ; @echo '$(A)'
    twice:: below ; @echo '$(A)'
    below: ; @echo '$(A)'
  `,
  stdout: text`
    inner: outer []
    one: one late, global early late [late]
    two: two late, global early []
    twice twice
    outer
    twice twice
    all: outer []
  `,
});

test.for([
  ["A != printf 'a\\n\\n'", '3.81', true],
  ["A != printf '%s\\n' a ''", '3.82', true],
  ['A != cat f; echo', 'posix', true],
  ['A != cat f && echo "" ;', '3.81', true],
  ["A != echo 'a\\n'", '3.81', true],
  ['LOG = git log -1 --pretty=%B\nA != $(LOG) 2>&1', '3.81', true],
  ['$(eval A != cat f; echo)', '3.81', true],
  ['A != cat f; echo\nB := $(.SHELLSTATUS)', '4.0', true],
  ['A != cat f; echo', '4.0', false],
  ['A != git log -1 --pretty=%B | head -1', '3.81', false],
  ["A != printf 'a\\n\\nb\\n'; echo 'a; echo'", '3.81', false],
  ['A != echo', '3.81', false],
  ['A != cat VERSION', '3.81', false],
])('%j for %s: a warning of blank lines is %s', ([source, makeVersion, isWarned]) => {
  const { messages } = compile(`${source}\n`, { makeVersion });
  expect(messages.map(({ reason }) => /blank lines/.test(reason))).toEqual(isWarned ? [true] : []);
});

describe('undefine', () => {
  const assignments = Array.from({ length: 50 }, (_, n) => `V${n} ?= a\nV${n} += b\n`).join('');
  const show = 'all: ; @echo $(V1) $(V2) $(V3) $(filter V1 V2 V3 V4,$(sort $(.VARIABLES)))\n';
  const computed = {
    'a loop': '$(foreach v,V1 V2,$(eval undefine $v))',
    'a template': 'define forget\nundefine V$1\nendef\n$(eval $(call forget,1))',
    'a filter': '$(foreach v,$(filter V2%,$(.VARIABLES)),$(eval undefine $v))',
  };
  for (const [name, line] of Object.entries(computed)) {
    const source = `V1 = 1\nV2 = 2\nV3 = 3\n${line}\n${assignments}undefine V4\n${show}`;
    lowers(`through ${name}`, { source });
    test(`through ${name} leaves the other variables as they are`, () => {
      expect(generate(source, '3.81').toString()).toContain('V30 ?= a\nV30 += b\nV31 ?= a\n');
    });
  }

  test('of any name rewrites only the first assignment after it', () => {
    const output = generate(`undefine $(shell cat name)\n${assignments}`, '3.81').toString();
    expect(output.match(/^ifneq \(\$\(call mkpp.isErased/gm)).toHaveLength(50);
  });

  test('is silent where a plain include cannot tell', () => {
    const files = {
      'Makefile.in': 'include a.mk\nundefine A\nundefine B\nB = 1\ninclude b.mk\n',
      'a.mk': 'A ?= 1\n',
      'b.mk': 'ifndef A\nendif\nA = 2\nA += 3\nB ?= 2\n',
    };
    expect(compileFiles(files, '3.81').messages).toEqual([]);
  });
});
