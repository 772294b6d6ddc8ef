// Pragmas and lowerings inside canned recipes and templates.
import { expect, test } from 'vitest';
import { compile } from '../../../src/index.ts';
import { behaves, lowers, text } from '../../support/cases.js';

behaves('a canned script, by call, by a computed name, twice, in a loop and in another script', {
  source: text`
    define visit
    →#@multiline
    →cd $(or $1,/)
    →echo "$$PWD"

    endef
    how = visit
    all: inner
    →@$(call visit,/usr)
    →@$($(how))
    →@$(foreach d,/usr /,$(call visit,$d))
    #@multiline
    inner:
    →@x=/usr
    →$(call visit,$$x)
    →test "$$PWD" != /usr && echo apart
  `,
  stdout: '/usr\napart\n/usr\n/\n/usr\n/\n',
});

behaves('a canned recipe at the margin or indented with spaces keeps its own indentation', {
  needs: ['python3'],
  source: text`
    define py
    #@multiline python3
    @for n in (1, 2):
    →print(n)
    endef
    define doc
        @echo before: it
        #@heredoc
        @cat <<EOF
          $1
        EOF
    endef
    all:
    →$(py)
    →$(call doc,$@)
  `,
  stdout: '1\n2\nbefore: it\n  all\n',
});

behaves('what surrounds a canned list happens once, and + runs a canned script under -n', {
  source: text`
    define list
    #@chunk 2
    echo $1
    endef
    define script
    #@multiline
    cd /usr
    pwd >> $(CURDIR)/log
    endef
    all:
    →@$(call list,a b c) | sed s/^/-/
    forced:
    →+@$(script)
  `,
  run: 'make; make -n > /dev/null; make -n forced > /dev/null; cat log',
  stdout: '-a b\n-c\n/usr\n',
});

behaves('a canned script that a template expands while make reads', {
  source: text`
    define steps
    #@multiline
    @x=$1
    echo "$$$$x"
    endef
    define rule
    $1:
    →$(call steps,$1)
    endef
    $(eval $(call rule,all))
  `,
  stdout: 'all\n',
});

behaves('a pragma above a define that is called gives a script', {
  source: text`
    #@heredoc
    define write
    @cat <<EOF > $1
    it's $@
    EOF
    endef
    out:
    →$(call write,$@)
  `,
  run: 'make; cat out',
  stdout: "it's out\n",
});

const odd = `it's "$5", (a) b) #c \\`;
behaves('values of both stages stay text', {
  source: text`
    define NL


    endef
    V = it's "$$5", (a) b) \#c \$(NL)EOF
    define rule
    #@multiline
    $1:
    →@cat <<'EOF'
    →$2
    →$$(V)
    →EOF
    #@heredoc
    $1-printed:
    →@cat <<'EOF'
    →$2
    →EOF
    #@multiline raw
    $1-raw:
    →@x='$1 $$'; echo "$x"
    endef
    $(eval $(call rule,a,$(V)))
  `,
  run: 'make a a-printed a-raw',
  stdout: `${`${odd}\nEOF\n`.repeat(3)}$1 $$\n`,
});

behaves('an argument that a call writes for the second stage is expanded then', {
  source: text`
    define rule
    #@multiline
    $1:
    →@x="$2"
    →echo "$$$$x"
    endef
    $(eval $(call rule,all,$$(LATE) $$@))
    LATE = late, (too
  `,
  stdout: 'late, (too all\n',
});

behaves('a template that defines a canned recipe, a text variable in one, and a list of the first stage', {
  source: text`
    #@multiline
    define NOTE
    it's
      here
    endef
    #@chunk 2 $2
    define rules
    $1: $1-note
    →@echo $2
    endef
    define more
    define $1_STEPS
    #@multiline
    @x=$1
    printf '%s\n' $$$$x $$(NOTE)
    endef
    $1-note:
    →$$($1_STEPS)
    endef
    $(eval $(call rules,all,a b c))
    $(eval $(call more,all))
  `,
  stdout: "all\nit's\n  here\na b\nc\n",
});

lowers('a lowered template expands its arguments again, as make does', {
  source: text`
    .ONESHELL:
    .SHELLFLAGS = -ec
    define STEPS
    @x=$$@
    →echo $$$$x, 'a \
      b'
    endef
    define rule
    $1_V != echo $1
    define $1_D :=
    $$($1_V)
    endef
    $1:
    →@cd $2
    →$(STEPS)
    →echo 'c \
    →  d' $$($1_D) $$(shell false; echo on)
    →pwd; false
    →echo not reached
    endef
    outer = $(call rule,$1,$$(DIR))
    $(foreach t,a b,$(eval $(call outer,$t)))
    DIR = /usr
  `,
  run: 'make -k a b',
});

lowers('a template read with $(value), one on one line, and the text of an $(eval)', {
  source: text`
    .ONESHELL:
    define rule
    all:
    →@cd /
    →echo $$PWD $(A) $(B) $(C)
    endef
    $(eval $(value rule))
    set = $1 != echo $2
    $(eval $(call set,A,one))
    $(foreach v,B C,$(eval $v != echo $v, \
       too))
  `,
});

test('a message points into the body, and spells references as the body does', () => {
  const template = 'A = 1\ndefine T\n$1:\n\t#@chunk\n\tcp $$(A) $2\n\t#@multiline\n\techo $$@ $1 "x\nendef\n';
  const canned = 'define C\n  #@multiline\n  echo "x\nendef\n';
  const { messages } = compile(template + canned);
  expect(messages.map(({ line, column, ruleId }) => `${line}:${column} ${ruleId}`)).toEqual([
    '4:1 ambiguous-list',
    '7:14 unterminated-quote',
    '11:8 unterminated-quote',
  ]);
  expect(messages[0].reason).toContain('$$(A) or $2');
});

lowers('a template gives its targets a shell and flags of their own', {
  needs: ['perl'],
  source: text`
    .ONESHELL:
    define rule
    $1: SHELL = perl
    $1: .SHELLFLAGS = -l -e
    $1:
    →@my $$$$x = 2;
    →print $$$$x * 3;
    endef
    $(eval $(call rule,all))
  `,
});

behaves('a canned recipe leaves no scratch file where every variable is exported', {
  source:
    '.EXPORT_ALL_VARIABLES:\ndefine show\n#@chunk as-file $1\n@cat $1\nendef\nall:\n\t@echo $(shell echo one)\n\t$(call show,a b)\n',
  stdout: 'one\na\nb\n',
});

behaves('a text variable that a template defines, used inside it and outside', {
  source: text`
    define rule
    #@heredoc
    $1_HELP = <<END
    it's
      $1
    END
    $1:
    →@printf '%s\n' $$($1_HELP)
    endef
    all: one
    →@printf '%s\n' '$(one_HELP)'
    $(eval $(call rule,one))
  `,
  stdout: "it's\n  one\nit's\n  one\n",
});

behaves('every batch of a canned recipe runs where its use ignores a failure', {
  files: { check: 'echo "$@"; [ "$1" != bad ]\n' },
  source: text`
    define lenient
    #@chunk 1
    @sh check $1
    endef
    define strict
    #@chunk 1
    @sh check $1
    endef
    all:
    →-$(call lenient,bad a)
    →$(call strict,bad b)
  `,
  run: 'make || echo failed',
  stdout: 'bad\na\nbad\nfailed\n',
});

behaves("a canned list stops make with a message if a template's first stage would spoil it", {
  source: text`
    define show
    #@chunk 2 $(L)
    @echo $(L)
    endef
    define rule
    all:
    →$(show)
    endef
    $(eval $(rule))
  `,
  run: `make L='a b'; make L='a b c' 2>&1 | grep -c 'in a template, write'`,
  stdout: 'a b\n1\n',
});

lowers('a template whose name is an argument of the function that reads it', {
  source: text`
    .ONESHELL:
    each = $(foreach item,$2,$(eval $(call $1,$(item))))
    define visit
    $1:
    →@cd /
    →pwd
    endef
    $(call each,visit,a b)
  `,
  run: 'make a b',
});
