import { behaves, text } from '../../support/cases.js';

/** Prints its arguments, and fails if the first is `bad`. */
const files = { check: 'echo "$@"; [ "$1" != bad ] || exit 7\n' };

const failing = (name, line, stdout, head = '') =>
  behaves(name, {
    files,
    source: `W = bad a b c\n${head}#@chunk 2\nall:\n\t@${line}\n`,
    run: 'make || echo failed',
    stdout,
  });

failing('a failure stops a redirected command', 'sh check $(W) > log; cat log', 'bad a\nb c\n');
failing('a failure ends an && chain', 'true && sh check $(W) && echo no', 'bad a\nfailed\n');
failing('the status is the failed batch’s', 'sh check $(W); echo $$?', 'bad a\nb c\n7\n');
failing('if tests every batch', 'if sh check $(W); then echo yes; else echo no; fi', 'bad a\nb c\nno\n');
failing('the last command of a branch stops', 'if true; then sh check $(W); fi', 'bad a\nfailed\n');
failing('! turns the status round', '! sh check $(W)', 'bad a\nb c\n');
failing('set -e stops at the first batch', 'set -e; sh check $(W); echo no', 'bad a\nfailed\n');
failing(
  'set -e does not stop a handled failure',
  'set -e; sh check $(W) || echo handled',
  'bad a\nb c\nhandled\n',
);
failing('a substitution gets every batch', 'echo "[$$(sh check $(W))]"', '[bad a\nb c]\n');
failing('.IGNORE runs every batch', 'true && sh check $(W)', 'bad a\nb c\n', '.IGNORE:\n');
failing('a script stops at the first batch', 'sh check $(W)\n\techo no', 'bad a\nfailed\n', '#@multiline\n');
failing(
  '- in a script runs every batch',
  'true\n\t-sh check $(W)\n\techo on',
  'bad a\nb c\non\n',
  '#@multiline\n',
);
failing('a background command that is waited for', 'sh check $(W) & wait', 'bad a\nb c\n');
failing(
  'exec and trap do not keep the scratch file',
  "trap 'echo bye' EXIT; sh check $(W) | cat; exec true # )",
  'bad a\nb c\n',
);

behaves('make -i runs every batch', {
  files,
  source: 'W = bad a b c\n#@chunk 2\nall:\n\t@sh check $(W) 2>&1\n',
  run: 'make -i',
  stdout: 'bad a\nb c\n',
});

behaves('assignments, continuations, commas and a prefix from a variable', {
  source: text`
    Q = @
    W = a b c
    #@chunk 2 $(W)
    all:
    →$(Q)V='x,(' sh -c 'echo "$$V $$*"' \
    →  sh $(W) \${subst a,b,a}
    →$(Q)> log echo $(W) 2>&1 end
    →@cat log
  `,
  stdout: 'x,( a b b\nx,( c b\na b end\nc end\n',
});

behaves('word-by-word functions keep what they make of a word together', {
  source: text`
    W = a.c b.h c.c d.h e.h
    #@chunk 2 $(W)
    all:
    →@echo $(addprefix -I ,$(basename $(W)))
    →@echo $(W:%=-x %) | cat
    →@echo $(filter %.c,$(W))
    →@echo $(foreach w,$(W),$(filter a% e%,$w))
    →@echo none $(foreach w,$(W),) $(firstword $(W))
    →@echo $(sort z.z $(W))
    →@$(if $(W),echo if $(W))
  `,
  stdout: text`
    -I a -I b
    -I c -I d
    -I e
    -x a.c -x b.h
    -x c.c -x d.h
    -x e.h
    a.c c.c
    a.c e.h
    none a.c
    a.c b.h
    c.c d.h
    e.h z.z
    if a.c b.h
    if c.c d.h
    if e.h
  `,
});

behaves('an empty list runs the command once', {
  source: text`
    #@chunk $(W)
    all:
    →@echo [ $(W) ] | cat
    →@$(if $(W),echo $(W),echo none)
    →@$(foreach w,$(W),echo $w;) echo end
    →@for w in $(W); do echo $$w; done
  `,
  stdout: '[ ]\nnone\nend\n',
});

behaves('a foreach that builds commands, and what follows it', {
  files,
  source: text`
    W = a bad c
    #@chunk 2
    semicolons:
    →@$(foreach w,$(W),echo $w;) echo once
    #@chunk 2
    chain:
    →@$(foreach w,$(W),sh check $w &&) echo no
    #@chunk 5
    strict:
    →@set -e; $(foreach w,$(W),sh check $w;)
  `,
  run: 'make semicolons; make chain || make strict || echo failed',
  stdout: 'a\nbad\nc\nonce\na\nbad\na\nbad\nfailed\n',
});

behaves('quoted lists, quoted words and escaped spaces', {
  source: text`
    W = a b c
    ODD = one\ word 'x!n' "!s" ! !e
    all:
    →#@chunk 2
    →@sh -c 'echo "<$(W)>"'
    →#@chunk 1
    →@printf '[%s]' $(ODD) | cat
  `,
  stdout: '<a b>\n<c>\n[one word][x!n][!s][!][!e]',
});

behaves('a quoted phrase that a batch cuts in two is an error', {
  source: "W = 'a b'\n#@chunk 1\nall:\n\t@echo $(W) > log\n",
  run: 'make 2> /dev/null || echo failed; cat log',
  stdout: 'failed\n',
});

behaves('only the newer prerequisites, and no order-only ones', {
  source: text`
    FILES = a b c
    DEST = dir
    #@chunk 2
    stamp: $(FILES)
    →@echo $? > $@
    #@chunk 2
    install: $(FILES) | $(DEST)
    →@echo $(FILES) $(DEST)
  `,
  run: 'touch -t 200001010000 a; touch -t 200101010000 stamp; touch b c dir; make stamp install; cat stamp',
  stdout: 'a b dir\nc dir\nb c\n',
});

behaves('two lists on one line, one inside the other’s command', {
  source: text`
    A = 1 2 3
    B = x y
    #@chunk 2 $(A)
    #@chunk 1 $(B)
    all:
    →@echo $(A) $$(printf %s- $(B)); echo $(B)
  `,
  stdout: '1 2 x-y-\n3 x-y-\nx\ny\n',
});

behaves('a loop can be left early, in a script with conditionals', {
  source: text`
    W := $(shell seq 40000)
    #@multiline
    all:
    →@n=0
    ifdef LOOP
    →#@chunk
    →for w in first $(addprefix word-,$(W)); do
    →  n=$$((n + 1)); [ $$w != word-39999 ] || break
    →done
    endif
    →echo $$n
  `,
  run: 'make; make LOOP=1',
  stdout: '0\n40000\n',
});

behaves('as-file in quotes and assignments; the file is private and goes after a failure', {
  source: text`
    W = a b
    #@chunk as-file $(W)
    all:
    →@f=$(W); cat "$$f" "$(W)" '$(W)'; ls -l $(W) | cut -c1-10; false
  `,
  run: 'make || echo failed',
  stdout: 'a\nb\na\nb\na\nb\n-rw-------\nfailed\n',
});

behaves('beside a here-document', {
  source: text`
    W = a b c
    #@chunk 2 $(W)
    #@heredoc
    all:
    →@sh -c 'read l; echo $$l $$*' sh $(W) <<EOF
    →one
    →two $(words $(W))
    →EOF
  `,
  stdout: 'one a b\ntwo 3 c\n',
});

behaves('a recursive make runs under -n', {
  source: text`
    W = a b c
    #@chunk 2 $(W)
    all:
    →@$(MAKE) --no-print-directory $(W) > log
    $(W): ; touch $@
  `,
  run: 'make -n > /dev/null; cat log',
  stdout: 'touch a\ntouch b\ntouch c\n',
});

behaves('make -n shows the words', {
  source: 'W = a b c\n#@chunk 2\nall:\n\trm -f $(W)\n',
  run: 'make -n | grep -c "rm -f [ac]"',
  stdout: '2\n',
});

behaves('strategy=foreach on 4.0 needs no scratch file', {
  versions: ['4.0'],
  source: 'W = a b c\n#@chunk 2 strategy=foreach\nall:\n\techo $(W)\n',
  run: 'TMPDIR=/nowhere make',
  stdout: 'echo a b\na b\necho c\nc\n',
});

behaves('no helper reads an undefined variable', {
  source: text`
    W = a b c
    #@chunk 2
    all: b
    →@echo $(addprefix x,$(W)) | cat
    #@chunk as-file
    b:
    →@cat $(W)
  `,
  run: 'make --warn-undefined-variables 2>&1 | grep -v GNUMAKEFLAGS',
  stdout: 'a\nb\nc\nxa xb\nxc\n',
});

behaves('other functions that build commands, and a foreach that builds lines', {
  source: text`
    W = a b c
    define TWO
    @echo $1
    @echo again

    endef
    #@chunk 2 $(W)
    all:
    →@$(patsubst %,echo p%;,$(W)) echo once
    →@$(W:%=echo s% &&) true
    →$(foreach w,$(wordlist 1,1,$(W)),$(call TWO,$w))
  `,
  stdout: 'pa\npb\npc\nonce\nsa\nsb\nsc\na\nagain\n',
});

behaves('a batch that is longer than a shell line', {
  source: text`
    W := $(shell seq -f 'build/objects/module-%06g.o' 12000)
    #@chunk 10000
    all:
    →@sh -c 'printf "%s %s\n" $$# "$$0"' 'a\nb' $(W) end | cat
  `,
  stdout: '10001 a\\nb\n2001 a\\nb\n',
});

behaves('three adjacent references are one list, functions included', {
  source: text`
    A = 1 2 3
    B = 4
    #@chunk 2 $(A) $(B)
    all:
    →@echo $(addprefix x,$(A)) $(B) $(A:%=y%) end
  `,
  stdout: 'x1 x2 end\nx3 4 end\ny1 y2 end\ny3 end\n',
});

failing('a command alone on its line stops at the first failed batch', 'sh check $(W)', 'bad a\nfailed\n');
failing('.IGNORE runs its every batch', 'sh check $(W)', 'bad a\nb c\n', '.IGNORE:\n');
