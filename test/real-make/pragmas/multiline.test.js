import { behaves, everywhere, text } from '../../support/cases.js';

behaves('from a command to the end of the recipe', {
  versions: everywhere,
  source: text`
    all:
    →@x=plain
    →#@multiline
    →@echo "[$$x]"; x=kept
    # a make comment
    →echo $$x
  `,
  stdout: '[]\nkept\n',
});

behaves('- ignores its whole line, and only that', {
  versions: everywhere,
  source: text`
    #@multiline
    all:
    →@true
    →-false; false # comment
    →-@for i in 1; do
    →  false
    →done
    →if true; then
    →  - false | false
    →fi
    →true &&
    →  -false
    →-cat <<EOF > /dev/null/x
    →-text
    →EOF
    →echo reached
    →false
    →echo not reached
  `,
  run: 'make || echo failed',
  stdout: 'reached\nfailed\n',
});

behaves('- on the first line ignores the failure of the script', {
  versions: everywhere,
  source: text`
    #@multiline
    first:
    →-@echo one
    →false
    →echo two
  `,
  warnings: ['3 warning ignored-script'],
  run: 'make && echo passed',
  stdout: 'one\npassed\n',
});

behaves('set -e holds under -j', {
  versions: everywhere,
  source: '#@multiline\nall:\n\t@false\n\ttouch reached\n',
  run: 'make -j2 > /dev/null 2>&1 || ls',
  stdout: 'Makefile\n',
});

behaves('prefix characters are text in bash arrays, tests and patterns', {
  versions: everywhere,
  needs: ['bash'],
  source: text`
    SHELL = bash
    #@multiline
    all:
    →@flags=(
    →  -a # it's a comment
    →  @b
    →)
    →[[ -n x &&
    →  -n y ]] && echo "$\${flags[@]}"
    →case @x in
    →  -*) ;;
    →  @x) echo at ;;
    →esac
  `,
  stdout: '-a @b\nat\n',
});

behaves('$(Q) and canned recipes on later lines', {
  source: text`
    Q = @
    define STEPS
    @echo one
    @x=two
    endef
    #@multiline
    all:
    →$(Q)x=0
    →$(Q)for i in 1; do
    →  $(GIVEN)echo $$i
    →done
    →$(STEPS)
    →echo $$x
  `,
  run: 'make GIVEN=@',
  stdout: '1\none\ntwo\n',
});

behaves('nested conditionals, with commas and brackets in their lines', {
  source: text`
    #@multiline
    all:
    ifdef QUIET
    →@echo 'first, )'
    else
    →@echo 'first, ('
    endif
    ifeq ($(A),1)
      ifdef B
    →echo \${subst x,y,x},b
      endif
    else ifeq ($(A),2)
    →echo $(error only when A is 2)
    else
    →cat <<'EOF'
    →  other, $@
    →EOF
    endif
    →echo end
  `,
  run: 'make; make A=1 QUIET=1; make A=1 B=1',
  stdout: 'first, (\n  other, all\nend\nfirst, )\nend\nfirst, (\ny,b\nend\n',
});

behaves('a conditional decides the first line and its prefix', {
  source: text`
    #@multiline
    all:
    ifdef LOUD
    →: loud
    else
    →@: quiet
    endif
    →echo done
  `,
  run: 'make; make LOUD=1 | grep -c ": loud"',
  stdout: 'done\n1\n',
});

behaves('a rule with no active line has no recipe', {
  source: text`
    #@multiline
    a.out:
    ifdef OWN
    →@x=own
    →echo $$x
    endif
    %.out: ; @echo implicit
  `,
  run: 'make; make OWN=1',
  stdout: 'implicit\nown\n',
});

behaves('one line that runs make does not run the script under -n', {
  source: text`
    #@multiline
    all:
    →@touch ran
    →$(MAKE) --no-print-directory inner
    #@multiline strategy=echo
    forced:
    →+@touch forced
    →true
    inner: ; @echo inner
  `,
  run: 'make -n all forced > /dev/null; ls; make -j3 2>&1',
  stdout: 'Makefile\nforced\ninner\n',
});

behaves('strategy=file keeps standard input, traps and the status', {
  versions: ['4.0'],
  source: text`
    #@multiline strategy=file
    all:
    →@trap 'echo bye' EXIT
    →cat
    ifdef A
    →echo 'a, (b' \
    →  c
    endif
    →false
    →echo not reached
  `,
  run: 'echo typed | make A=1 || echo failed',
  stdout: 'typed\na, (b c\nbye\nfailed\n',
});

const filler = (comment) => `\t${comment} ${'x'.repeat(70)}\n`.repeat(2500);
for (const [name, comment, line] of [
  ['', '#', 'echo big'],
  ['bash', '#', 'echo big'],
  ['python3', '#', 'print("big")'],
  ['node', '//', 'console.log(require("path").basename("a/big"))'],
  ['perl', '#', 'print "big\\n";'],
  ['ruby', '#', 'puts "big"'],
  ['php', '//', 'echo "big\\n";'],
]) {
  behaves(`a script longer than a command line: ${name || 'the shell'}`, {
    versions: everywhere,
    needs: name ? [name] : [],
    source: `#@multiline ${name}\nsmall:\n\t@${line}\n#@multiline ${name}\nlarge:\n\t@\n${filler(comment)}\t${line}\n`,
    run: 'make small large',
    stdout: 'big\nbig\n',
  });
}

behaves('a variable that names an interpreter, and a script that starts with a dash', {
  versions: everywhere,
  needs: ['python3', 'sqlite3'],
  source: text`
    PYTHON = python3
    .SILENT:
    #@multiline $(PYTHON)
    py:
    →x = 2
    →print(x,
    →-1)
    #@multiline sqlite3 :memory:
    sql:
    →-- a comment
    →select 1 +
    →-3;
  `,
  run: 'make py sql',
  stdout: '2 -1\n-2\n',
});

behaves('the file’s SHELL may be another language', {
  needs: ['python3'],
  source: text`
    SHELL = python3
    #@multiline
    all: plain
    →@for n in (1, 2):
    →    print(n, "$(shell print(6 * 7))")
    #@multiline sh
    plain: first
    →@x=sh
    →echo $$x
    first: ; @print("first")
  `,
  stdout: 'first\nsh\n1 42\n2 42\n',
});

behaves('a recipe prefix with a space after it, for Python', {
  versions: ['3.81', '3.82', '4.0'],
  needs: ['python3'],
  source: text`
    .RECIPEPREFIX = >
    #@multiline python3
    all:
    > @if True:
    >     print("yes")
    > print("no")
  `,
  stdout: 'yes\nno\n',
});

behaves('a script in the middle of a .ONESHELL recipe', {
  versions: ['3.81', '4.0'],
  needs: ['python3'],
  source: text`
    .ONESHELL:
    V = it's
    a:
    →@x=kept; false
    →#@multiline
    →echo $$x
    →false
    →echo not reached
    b:
    →@cd /
    →#@multiline python3
    →import os
    →if True:
    →    print(os.getcwd(), "$(V)", 'q')
  `,
  run: 'make b a || echo failed',
  stdout: "/ it's q\nkept\nfailed\n",
});

behaves('brackets that do not pair up on their line', {
  versions: everywhere,
  source: text`
    #@multiline raw
    all:
    →@case x in
    →x) v=$(
    →  echo one
    →);;
    →esac
    →echo "$v" 'and a good deal more text after the last reference'
    →echo '\${' and still more text on a line of its own
  `,
  stdout:
    'one and a good deal more text after the last reference\n${ and still more text on a line of its own\n',
});

behaves('a placeholder for configure is not a prefix', {
  source: '#@multiline\nall:\n\t@ECHO@ one\n\t@ECHO@ two\n',
  run: 'sed s/@ECHO@/echo/g Makefile | make -s -f -',
  stdout: 'one\ntwo\n',
});

behaves('<< inside a string of several lines opens nothing, and opens a document after it', {
  source: text`
    #@multiline
    all:
    →@echo "a << b
    →c << d
    →e"
    →cat <<EOF
    ifdef at the margin
    →EOF
  `,
  versions: everywhere,
  warnings: ['7 warning conditional-in-text'],
  stdout: 'a << b\nc << d\ne\nifdef at the margin\n',
});

behaves('after an @, a comment of another language keeps both its dashes', {
  versions: everywhere,
  needs: ['sqlite3'],
  source: text`
    #@multiline sqlite3 :memory:
    all:
    →@-- count
    →select 42;
    #@multiline sqlite3 :memory:
    bad:
    →@-- count
    →select nothing from nowhere;
  `,
  run: 'make; make bad > /dev/null 2>&1 || echo failed',
  stdout: '42\nfailed\n',
});

behaves('a backslash that ends a script adds no argument', {
  versions: everywhere,
  source: '#@multiline strategy=echo\na:\n\t@:\n\techo a \\\n\n#@multiline\nb:\n\t@:\n\techo b \\\n',
  run: 'make a b',
  stdout: 'a\nb\n',
});
