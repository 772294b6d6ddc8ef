// $(file), .SHELLSTATUS, != for posix and -O: the source on the newest make is the referee.
import { behaves, lowers, text } from '../support/cases.js';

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
