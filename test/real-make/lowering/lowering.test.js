import { expect, test } from 'vitest';
import { behaves, lowers, text } from '../../support/cases.js';
import { compileFiles } from '../../support/projects.js';
import { runMake } from '../../support/sandbox.js';
import { gnuMakes } from '../../support/tools.js';

lowers('.ONESHELL echoes a recipe in the general form as GNU make does', {
  source: text`
    .ONESHELL:
    loud:
    →x=1
    →  @echo "$$x \
    →→y" 'a
    →  -b'
    →-false
    →true
    ignored:
    →-$(Q)echo one
    →exit 3
  `,
  run: 'make loud ignored; make -s loud; make ignored Q=@',
});

lowers('make joins continued lines inside the shell’s $(…)', {
  versions: ['3.81', 'posix'],
  source: text`
    .ONESHELL:
    all:
    →@x=$$(echo 'a \
    →    b')
    →echo "$$x"
  `,
});

lowers('.SILENT silences lowered recipes', {
  source: text`
    .ONESHELL:
    $(V).SILENT:
    a b:
    →x=$@$(NONE)
    →echo $$x
    ifdef B
    .SILENT: b
    endif
  `,
  run: 'make a b; make V=1 a b; make B=1 a b',
});

lowers('only the last command’s failure counts, and the status is kept', {
  versions: ['3.81', 'posix'],
  source: '.ONESHELL:\na:\n\t@false\n\techo on\nb:\n\t@true\n\texit 3\n',
  run: 'make a && ! make b && echo failed',
});

lowers('.POSIX implies -e', {
  versions: ['3.81', 'posix'],
  source: '.POSIX:\n.ONESHELL:\nall:\n\t@echo one\n\tfalse\n\techo two\n',
  run: 'make || echo failed',
});

lowers('.ONESHELL at the end of the file, with conditionals and an inline recipe', {
  source: text`
    all: ; @x=inline
    ifdef A
    →x="$$x, (a"
    else
    →@x=b
    endif

    # a comment
    →echo "$$x"
    empty: ;
    →
    whole:
    ifdef A
    →@y=1
    →echo $$y
    endif
    .ONESHELL:
  `,
  run: 'make; make A=1 all whole; make whole | grep -c Nothing',
});

lowers('a recipe that expands to nothing, or starts with $(eval)', {
  source: text`
    .ONESHELL:
    all:
    →$(eval V := set)
    →@echo $(V) '$1'
    none:
    →$(NO)
    →$(NO)
  `,
  warnings: ['4 warning single-dollar'],
  run: 'make -s all none',
});

lowers('$(MAKE) under .ONESHELL keeps the jobserver and runs under -n', {
  source: text`
    .ONESHELL:
    all:
    →@goal=inner
    →$(MAKE) --no-print-directory $$goal > log 2>&1
    inner: ; @echo inner
  `,
  run: 'make -j2; cat log; make -n > /dev/null; cat log',
});

lowers('a remade include runs in one shell under -n', {
  warnings: ['3 warning unreached-include'],
  source: '.ONESHELL:\nall: ; echo $(V)\n-include made.mk\nmade.mk:\n\t@v=made\n\techo "V = $$v" > $@\n',
  run: 'make -n | sh | tail -n 1',
});

lowers('prerequisites inherit a target’s SHELL', {
  needs: ['python3'],
  source: text`
    .ONESHELL:
    py: SHELL = python3
    py: shared one
    →@print("py")
    →print("$(shell print(1 + 1))", "$(SHELL)")
    sh: shared
    shared:
    →@print("python") if 1 else 0
    →print("again")
    one: ; @print("one")
    %.x: SHELL := perl
    %.x: .SHELLFLAGS := -w -e
    %.x:
    →@my $$n = 1
    →- 3; print "$$n\n";
  `,
  run: 'make py a.x "b c.x"',
});

lowers('a container command as the shell', {
  files: { box: 'echo "in $1"; shift; exec "$@"\n' },
  source: text`
    .ONESHELL:
    SHELL = env
    .SHELLFLAGS = sh box image sh -c
    all:
    →@x=1
    →echo $$x $(shell echo from shell)
    one: ; @echo one
  `,
  run: 'make all one',
});

lowers('PHP as the shell', {
  needs: ['php'],
  source: '.ONESHELL:\nSHELL = php\n.SHELLFLAGS = -r\nall:\n\t@$$x = 2;\n\techo $$x * 3, "\\n";\n',
});

lowers('the command line’s SHELL wins', {
  needs: ['python3', 'perl'],
  source: '.ONESHELL:\nSHELL = python3\nall:\n\t@print(1);\n\tprint(2);\n',
  run: 'make; make SHELL=perl .SHELLFLAGS=-e',
});

lowers('.SHELLFLAGS without .ONESHELL keeps the echo, $(SHELL) and $(shell)', {
  needs: ['bash'],
  source: text`
    EARLY := $(shell false; echo early)
    SHELL = bash
    .SHELLFLAGS += -e
    .SHELLFLAGS := -o pipefail $(.SHELLFLAGS)
    LATE := $(shell echo 'a,b'; false | true; echo late)
    all: first
    →echo $(EARLY) $(LATE) $(SHELL)
    →-false | true; echo no
    first:: ; @echo $$-
    first:: ; @echo $$- $(shell echo $$-)
    own: .SHELLFLAGS = -uc
    own: first
    ifdef A
    →@echo $$-
    endif
  `,
  run: 'make; make own A=1',
});

lowers('several flags under .ONESHELL, which 3.82 passes as one', {
  versions: ['3.81', '3.82', 'posix'],
  needs: ['bash'],
  source: text`
    SHELL = bash
    .SHELLFLAGS = -eu -o pipefail -c
    .ONESHELL:
    all:
    →@[[ a == a ]] && echo bash
    →false | cat
    →echo not reached
    one: ; @false | cat
  `,
  run: 'make || make one || echo failed',
});

lowers('another language as the shell on POSIX make', {
  versions: ['posix'],
  needs: ['perl'],
  source:
    '.ONESHELL:\nSHELL = perl\n.SHELLFLAGS = -e\nall: one\n\t@my $$x = 1;\n\t@y = (2); print "$$x @y\\n"; # c\none: ; @print "one\\n"\n',
});

lowers('the well-known preamble, with its tests', {
  needs: ['bash'],
  source: text`
    SHELL := bash
    .ONESHELL:
    .SHELLFLAGS := -eu -o pipefail -c
    .DELETE_ON_ERROR:
    MAKEFLAGS += --warn-undefined-variables
    MAKEFLAGS += --no-builtin-rules
    ifeq ($(origin .RECIPEPREFIX), undefined)
      $(error This Make does not support .RECIPEPREFIX)
    endif
    ifeq ($(filter oneshell,$(.FEATURES)),)
      $(error This Make does not support .ONESHELL)
    endif
    .RECIPEPREFIX = >
    all:
    > cd /
    > pwd $(filter none,$@)
  `,
  run: 'make 2>&1 | grep -v "MAKEFLAGS\\|MAKEFILES"',
});

lowers('.RECIPEPREFIX: tabs that are not recipes, continuations, templates and a reset', {
  source: text`
    empty :=
    .RECIPEPREFIX := $(empty) $(empty)
    spaced:
      @echo spaced
    .RECIPEPREFIX = >
    all: made plain spaced
    >@echo 'a\
    >b\
    →c'
    ifndef A
    →V = tabbed
    endif
    define RULE
    $1:
    >@echo $$@ $(V)
    endef
    $(eval $(call RULE,made))
    define QUOTE
    > kept
    endef
    $(info $(QUOTE))
    .RECIPEPREFIX =
    plain:
    →@echo plain
  `,
  run: 'make all',
});

lowers('.RECIPEPREFIX and ::= on POSIX make', {
  versions: ['posix'],
  source: '.RECIPEPREFIX = >\nA ::= one\nB ::= $(A)\nA = two\nall:\n>@echo $(A) $(B)\n',
});

lowers('!= leaves a recursive variable', {
  versions: ['3.81', '3.82'],
  source: text`
    A != echo '$$(LATE)'
    B != printf '%s\n' 'a,b' \
         '\#1' ')' # comment
    B += $(LATE)
    export C != case x in x) echo 'endef \';; esac
    override D != command -v sh
    all: E != echo target
    define F !=
    echo defined
    endef
    LATE = late
    all: G ::= $(LATE)
    all:
    →@echo '$(A) $(B) $(notdir $(D)) $(E) $(F) $(G) $(flavor A)'; printf '%s\n' "$$C"
  `,
  run: 'make D=ignored',
});

lowers('define with operators and modifiers', {
  source: text`
    S := simple
    V = early
    define S += # comment
    $(V)
    endef
    define F ?=
    <$1>
    endef
    override export define O :=
    one
    endef
    export override P = two
    unexport HOME = hidden
    V = late
    all:
    →@echo '$(S) $(flavor S) $(call F,x) $(value F)' "$$O $$P [$$HOME]"
  `,
  run: 'make O=no P=no',
});

behaves('all three pragmas beside the lowered preamble', {
  versions: ['3.81', '4.0'],
  needs: ['bash', 'python3'],
  source: text`
    SHELL := bash
    .ONESHELL:
    .SHELLFLAGS := -eu -o pipefail -c
    .RECIPEPREFIX = >
    W = a b c
    #@heredoc
    #@chunk 2 $(W)
    all: py
    >@x=kept
    >cat <<EOF
    >  - $$x $@
    >EOF
    >echo $(W)
    >false | cat
    >echo not reached
    #@multiline python3
    py:
    >@if True:
    >    print("py")
  `,
  run: 'make || echo failed',
  stdout: 'py\n  - kept all\na b\nc\nfailed\n',
});

lowers('a shell that traces shows only the recipe', {
  needs: ['bash'],
  source: 'SHELL = bash\n.SHELLFLAGS = -xeu -c\n.ONESHELL:\nall:\n\t@x=1\n\techo $$x\n',
  run: 'make 2>&1',
});

lowers('an exported SHELL keeps its value', {
  needs: ['bash'],
  source: 'export SHELL = bash\n.SHELLFLAGS = -ec\na\\ b c\\:d:\n\t@echo "$@" $$SHELL $$-\n',
  run: 'make "a b" c:d',
});

lowers('a define with = inside a template', {
  source:
    'define OUTER =\ndefine $1 =\nhi\nendef\nendef\n$(eval $(call OUTER,INNER))\nall: ; @echo $(INNER)\n',
});

lowers('text that the word functions of 4.0 stumble over', {
  source: `.ONESHELL:\nV != echo '\u2028é日😀 x\u2028'\nall:\n\t@-printf '%s\\n' '\u2028é日😀'\n\techo '$(V)'\n`,
});

lowers('!= output that would end or extend a define', {
  source: text`
    A != echo ' endef'
    B != echo 'define x'
    C != printf '%s' 'a\'
    all: ; @printf '[%s]\n' '$(A)' '$(B)' '$(C)'
  `,
});

behaves('a SHELL with arguments, which make’s own .ONESHELL cannot start', {
  versions: ['3.81'],
  needs: ['bash'],
  source: 'SHELL = /usr/bin/env bash\n.ONESHELL:\nall: one\n\t@x=1\n\t@echo $$x\none: ; @echo one\n',
  stdout: 'one\n1\n',
});

lowers('make strips nothing for a shell that it does not know', {
  versions: ['3.81', 'posix'],
  needs: ['mksh'],
  source: "SHELL = mksh\n.ONESHELL:\nall:\n\t@printf '%s\\n' 'list:\n\t  - item'\n",
});

// Before 4.4, make itself gives that line -e, so the source can be no referee there.
behaves('.POSIX gives -e, but not to a line whose failure is ignored', {
  versions: ['3.81'],
  stdout: 'ignored\nfailed\n',
  source: '.POSIX:\nall:\n\t-@false; echo ignored $(shell false; echo no)\n\t@false; echo not reached\n',
  run: 'make || echo failed',
});

test('a list in a file that includes .ONESHELL needs no declared version', async () => {
  const { files, messages } = compileFiles({
    'common.mk.in': '.ONESHELL:\n',
    'Makefile.in':
      'include common.mk\nL := $(shell seq -f objects/module-%06g.o 9000)\n#@chunk\nall:\n\t@/bin/echo $(L) | wc -w\n',
  });
  expect(messages).toEqual([]);
  for (const make of gnuMakes)
    expect((await runMake(make, files, 'make')).stdout.trim(), make.label).toBe('9000');
});

lowers('a target that lists every variable neither shows nor runs the helpers', {
  source: text`
    .ONESHELL:
    MINE = 1
    mine = $(filter-out MAKE% SHELL CURDIR .% GNUMAKEFLAGS mine,$(sort $(.VARIABLES)))
    vars:
    →@: $(foreach v,$(mine),$(if $(filter file,$(origin $v)),$(info $v=$($v))))
    →echo done
  `,
  // Without the limits, a helper that recurses for ever would take the machine's memory.
  run: 'ulimit -t 5; ulimit -v 1000000 2> /dev/null; make',
});
