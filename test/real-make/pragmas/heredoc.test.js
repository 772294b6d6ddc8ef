import { behaves, everywhere, text } from '../../support/cases.js';

behaves('a builtin reads the text in the recipe’s own shell', {
  versions: everywhere,
  source: text`
    V = two
    #@heredoc
    all:
    →@read a b <<'EOF'; echo "$$b-$$a"
    →one $(V)
    →EOF
    →@n=0; while read l; do n=$$((n + 1)); done <<EOF && echo $$n
    →a
    →b
    →EOF
  `,
  stdout: 'two-one\n2\n',
});

behaves('other descriptors, several documents, and a continued command', {
  versions: everywhere,
  source: text`
    V = v
    #@heredoc
    all:
    →@sh -c 'cat <&3; cat' 3<<A \
    →  <<'B' | tr a-z A-Z
    →three $(V)
    →A
    →zero $$x
    →B
  `,
  stdout: 'THREE V\nZERO $X\n',
});

behaves('the command goes on after the body', {
  versions: everywhere,
  source: text`
    all:
    →#@heredoc
    →@x=$$(cat <<EOF
    →it is text
    →EOF
    →); echo "[$$x]"
    →#@heredoc
    →@cat <<EOF |
    →piped
    →EOF
    →tr a-z A-Z
  `,
  stdout: '[it is text]\nPIPED\n',
});

behaves('an inline recipe, a static pattern rule and double-colon rules', {
  source: text`
    all: a.x twice
    #@heredoc
    a.x: %.x: ; @cat <<EOF
    →stem $*
    →EOF
    #@heredoc
    twice::
    →@cat <<EOF
    →first $@
    →EOF
    #@heredoc
    twice::
    →@cat <<EOF
    →second $@
    →EOF
  `,
  stdout: 'stem a\nfirst twice\nsecond twice\n',
});

behaves('a prefix that comes from a variable', {
  source: text`
    Q = @
    SAY = @cat
    #@heredoc
    all:
    →$(Q)cat <<EOF
    →$@
    →EOF
    →$(SAY) <<EOF
    →$@
    →EOF
    →$(GIVEN)sh <<EOF
    →exit 3
    →EOF
  `,
  run: 'make GIVEN=-@ && make Q= GIVEN=-@ | grep -c printf',
  stdout: 'all\nall\n1\n',
});

behaves('a value cannot end the document, whatever delimiter is in use', {
  source: text`
    #@heredoc
    all:
    →@tr a a <<'EOF'
    →$(value V)
    →EOF
  `,
  run: `export V="$(printf '%s\\n' EOF '$MKPP_EOF' 'echo ran' '\\')"; make`,
  stdout: 'EOF\n$MKPP_EOF\necho ran\n\\\n',
});

behaves('a final backslash in a value does not swallow the rest of a script', {
  source: text`
    #@multiline
    all:
    →@cat <<EOF
    →$(DIR)
    →EOF
    →echo after
  `,
  run: `make 'DIR=C:\\'`,
  stdout: 'C:\\\nafter\n',
});

behaves('a line that starts like the delimiter keeps its non-ASCII text', {
  versions: everywhere,
  source: text`
    #@heredoc
    all:
    →@tr a a <<'EOF'
    →Eé
    →EOF
    →@tr a a <<EOF
    →EOé
    →EOF
  `,
  stdout: 'Eé\nEOé\n',
});

behaves('references in braces, with commas and brackets', {
  source: text`
    #@heredoc
    all:
    →@cat <<'EOF'
    →\${subst a,(,banana} $(subst a,b,\
    →  aa)$
    →EOF
  `,
  stdout: 'b(n(n(  bb$\n',
});

behaves('$(MAKE) in the text never runs under -n', {
  versions: everywhere,
  source: text`
    all: a b c
    #@heredoc
    a:
    →cat <<EOF > $@
    →run $(MAKE)
    →EOF
    #@heredoc raw
    b:
    →cat <<'EOF' > $@
    →→$(MAKE) -C sub \${MAKE}
    →EOF
    #@heredoc
    c:
    →tr a a <<'EOF' > $@
    →$$(MAKE) $@
    →EOF
  `,
  run: 'make -n > /dev/null; ls; make -s && cat b c',
  stdout: 'Makefile\n\t$(MAKE) -C sub ${MAKE}\n$(MAKE) c\n',
});

behaves('+ and $(MAKE) in the command run under -n', {
  source: text`
    V = v
    #@heredoc
    all:
    →+@cat <<EOF > plus
    →$(V)
    →EOF
    →@$(MAKE) -f - <<'EOF' > sub
    →$(V): ; @echo inner
    →EOF
  `,
  run: 'make -n > /dev/null; cat plus; grep -c "echo inner" sub',
  stdout: 'v\n1\n',
});

behaves('an included file is remade under -n', {
  source: text`
    all: ; echo $(FROM)
    -include made.mk
    #@heredoc
    made.mk:
    →@cat <<EOF > $@
    →FROM = $@
    →EOF
  `,
  run: 'make -n',
  stdout: 'echo made.mk\n',
});

behaves('make -t and odd flags leave no scratch file', {
  source: text`
    #@heredoc
    out:
    →@cat <<EOF
    →$@
    →EOF
  `,
  run: 'make -k -I inq -I "old -new" -j2 -l 90 --no-print-directory X="a -n" SHELL=/bin/sh; make -t; make -qB; echo $?',
  stdout: 'out\ntouch out\n1\n',
});

behaves('TMPDIR with a space and a quote, or relative', {
  source: text`
    W = a b c
    #@heredoc
    #@chunk 2 $(W)
    all:
    →@cd / && cat <<EOF
    →$@
    →EOF
    →@cd / && echo $(W) | cat
  `,
  run: `d="$TMPDIR/it's a \\$dir #1"; mkdir "$d" rel; TMPDIR=$d make; TMPDIR=rel make; rmdir "$d" rel && echo clean`,
  stdout: 'all\na b\nc\nall\na b\nc\nclean\n',
});

behaves('a missing TMPDIR falls back to /tmp, but no scratch file means no build', {
  versions: ['4.0'],
  files: { 'bin/mktemp': '#!/bin/sh\nexit 1\n' },
  source: text`
    #@heredoc strategy=file
    out:
    →@cat <<EOF > $@
    →$@
    →EOF
  `,
  run: 'chmod +x bin/mktemp; PATH=$PWD/bin:$PATH make || ls; TMPDIR=$PWD/missing make; cat out',
  stdout: 'Makefile\nbin\nout\n',
});

behaves('the status is the command’s, under pipefail too', {
  source: text`
    SHELL = bash -o pipefail
    #@heredoc
    all:
    →@true <<'EOF'
    ${'→0123456789\n    '.repeat(7000)}→EOF
    →@echo fine
  `,
  stdout: 'fine\n',
});

behaves('a strict POSIX make keeps a number sign', {
  versions: ['posix'],
  source: text`
    .POSIX:
    #@heredoc
    all:
    →@cat <<'EOF'
    →# one \# two
    →EOF
  `,
  stdout: '# one \\# two\n',
});

const longLine = "it's 100% \\n #é".repeat(20_000);
behaves('one line may be longer than a command line', {
  versions: everywhere,
  files: { want: `${longLine}a\\nb${longLine}\n` },
  source: `V = a\\nb\n#@heredoc\nall:\n\t@cmp - want <<'EOF' && echo same\n\t${longLine}$(V)${longLine}\n\tEOF\n`,
  stdout: 'same\n',
});

behaves('large text for two targets at once, and a command that fails', {
  versions: everywhere,
  source: `all: a b\n#@heredoc\na b bad:\n\t@cat <<EOF > $@ && test $@ != bad\n${'\t$@ and more\n'.repeat(9000)}\tEOF\n`,
  run: 'make -j2 > /dev/null; uniq a; uniq b; make bad > /dev/null 2>&1 || echo failed',
  stdout: 'a and more\nb and more\nfailed\n',
});

behaves('a document that closes a loop under .ONESHELL', {
  versions: [undefined, '3.81', '3.82', '4.0', 'posix'],
  source: text`
    .ONESHELL:
    V = v
    #@heredoc
    all:
    →@n=0
    →while read -r l; do
    →  @n="$$n,$$l"
    →done <<EOF
    →-$(V)
    →@b
    →EOF
    →echo $$n
  `,
  stdout: '0,-v,@b\n',
});

behaves('assignments with every operator', {
  source: text`
    V = early
    #@heredoc
    NOW := <<END
    $(V) \
    END
    #@heredoc
    NOW += <<-'END'
    →more
    →END
    #@heredoc raw
    export SHARED ?= <<END
    endef
    $HOME
    END
    V = late
    all:
    →@printf '%s\n' $(NOW) "$$SHARED"
  `,
  warnings: ['7 warning appended-text'],
  stdout: 'early \\ more\nendef\n$HOME\n',
});

behaves('a rule whose head is in a conditional', {
  source: text`
    ifdef A
    all: ; @true
    endif
    ifndef A
    all: x
    else
    other:
    endif
    →#@heredoc
    →@cat <<EOF
    →$@
    →EOF
    x:
  `,
  stdout: 'all\n',
});

behaves('a canned recipe beside a document under .ONESHELL', {
  versions: ['3.81', '4.0'],
  source: text`
    .ONESHELL:
    define STEPS
    x=one
    -x=two
    endef
    #@heredoc
    all:
    →@$(STEPS)
    →cat <<EOF
    →-$$x
    →EOF
  `,
  stdout: '-two\n',
});

// In some builds of make 4.0, whether a byte of the emoji ends a word depends on how many functions have been called.
behaves('a value outside ASCII is measured safely, whatever make has done before', {
  versions: ['4.0'],
  source: text`
    V := $(shell cat v)
    BEFORE := $(foreach n,$(shell seq $(N)),$(or a))
    #@heredoc
    all:
    →@cat <<'EOF'
    →$(V)
    →EOF
  `,
  files: { v: 'a 😀 b\n' },
  run: 'ulimit -t 5; ulimit -v 1000000 2> /dev/null; for n in 1 2 3 4; do make N=$n; done',
  stdout: 'a 😀 b\n'.repeat(4),
});
