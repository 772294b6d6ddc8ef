// Each hint of the portability rules, followed.

const show = (words) => `all:\n\t@echo ${words}\n`;

const refused = (ruleId, version) => (hint, faulty, fixed, stdout, more) => ({
  ruleId,
  version,
  hint,
  faulty,
  fixed,
  stdout,
  ...more,
});
const tooNew = refused('too-new', '3.81');
const tooNewForPosix = refused('too-new', 'posix');
const gnuOnly = refused('gnu-only', 'posix');
const warned = (ruleId, ...rest) => refused(ruleId, '3.81')(...rest);

const general = '%.o:\n\t@echo general\n';
const specific = 'lib/%.o:\n\t@echo specific\n';
const guard = 'ifeq ($(filter 4.%,$(MAKE_VERSION)),)\n$(error needs make 4)\nendif\n';
const lazy = (name) => `export ${name} ?= $(shell echo >> calls)\n`;
const order = 'a b:\n\t@echo $@\n';

export default [
  tooNew(/use :=/, `A :::= a\n${show('$(A)')}`, `A := a\n${show('$(A)')}`, 'a\n'),
  tooNew(/depend on the earlier/, `all: a .WAIT b\n${order}`, `all: a b\nb: a\n${order}`, 'a\nb\n', {
    run: 'make -j2',
  }),
  tooNew(
    /prerequisite of an ordinary rule/,
    '.NOTINTERMEDIATE: a.mid\n%.mid:\n\t@touch $@\n%.out: %.mid\n\t@touch $@\n',
    'kept: a.mid\n%.mid:\n\t@touch $@\n%.out: %.mid\n\t@touch $@\n',
    'a.mid\n',
    { run: 'make a.out; ls *.mid' },
  ),
  tooNew(/as a program/, show('$(guile (+ 1 2))'), `SUM != expr 1 + 2\n${show('$(SUM)')}`, '3\n'),
  tooNew(/\$\(call …\)/, show('$(let a b,1 2,$b $a)'), `swap = $2 $1\n${show('$(call swap,1,2)')}`, '2 1\n'),
  tooNew(/declare #@make-version 4\.4/, show('$(let a,1,$a)'), show('$(let a,1,$a)'), '1\n', {
    fixedVersion: '4.4',
  }),
  tooNew(/shell test/, show('$(intcmp 1,2,yes)'), show('$(shell test 1 -lt 2 && echo yes)'), 'yes\n'),

  tooNewForPosix(
    /#@heredoc/,
    'all:\n\t$(file >out,text)\n\t@cat out\n',
    "#@heredoc\nall:\n\t@cat <<'END' > out\n\ttext\n\tEND\n\t@cat out\n",
    'text\n',
  ),
  tooNewForPosix(/cat FILE/, show('$(file <in)'), `A != cat in\n${show('$(A)')}`, 'a b\n', {
    run: "printf 'a\\nb\\n' > in; make",
  }),
  tooNewForPosix(/declare #@make-version 3\.81/, show('a$(file <in)'), show('a$(file <in)'), 'a\n', {
    fixedVersion: '3.81',
  }),
  tooNewForPosix(
    /print the status/,
    `A != false\n${show('$(.SHELLSTATUS)')}`,
    `A != false; echo $$?\n${show('$(A)')}`,
    '1\n',
  ),
  tooNewForPosix(/empty value/, `A = a\nundefine A\n${show('x$(A)')}`, `A = a\nA =\n${show('x$(A)')}`, 'x\n'),
  tooNewForPosix(
    /stamp file/,
    'all: a b\na b &:\n\t@echo once; touch a b\n',
    'all: a b\na b: stamp\nstamp:\n\t@echo once; touch a b stamp\n',
    'once\n',
  ),
  tooNewForPosix(/prerequisites of each target/, `.EXTRA_PREREQS = a\n${order}`, `b: a\n${order}`, 'a\nb\n'),

  gnuOnly(/use NAME != COMMAND/, show('$(shell echo a)'), `A != echo a\n${show('$(A)')}`, 'a\n'),
  gnuOnly(/declare #@make-version 3\.81/, show('$(shell echo a)'), show('$(shell echo a)'), 'a\n', {
    fixedVersion: '3.81',
  }),
  gnuOnly(
    /ls -d/,
    show('$(wildcard *.c *.h)'),
    `A != ls -d *.c *.h 2>/dev/null || true\n${show('$(A)')}`,
    'a.c\n',
    { run: 'touch a.c; make' },
  ),
  gnuOnly(/NAME:%/, show('$(patsubst %.c,dir/%.o,a.c)'), `A = a.c\n${show('$(A:%.c=dir/%.o)')}`, 'dir/a.o\n'),
  gnuOnly(/print it in a recipe/, '$(info a)\n', show('a'), 'a\n'),
  gnuOnly(/write out each use/, show('$(foreach n,1 2,a$n)'), show('a1 a2'), 'a1 a2\n'),
  gnuOnly(/compute it/, show('$(notdir a/b)'), `A != basename a/b\n${show('$(A)')}`, 'b\n'),
  gnuOnly(
    /in a variable and use that/,
    'all: Makefile\n\t@echo $^\n',
    'A = Makefile\nall: $(A)\n\t@echo $(A)\n',
    'Makefile\n',
  ),
  gnuOnly(
    /on one line/,
    'define A\necho a\necho b\nendef\n',
    'A = echo a; echo b\nall:\n\t@$(A)\n',
    'a\nb\n',
  ),
  gnuOnly(/in the target's recipe/, `all: A = a\n${show('$(A)')}`, show('a'), 'a\n'),
  gnuOnly(/NAME='\$\(NAME\)'/, 'export A = a\n', "A = a\nall:\n\t@A='$(A)' printenv A\n", 'a\n'),
  gnuOnly(/unset NAME/, 'unexport A\n', 'all:\n\t@unset A; echo x$$A\n', 'x\n', { run: 'A=a make' }),
  gnuOnly(/another name/, `override A = a\n${show('$(A)')}`, `OWN_A = a\n${show('$(OWN_A)')}`, 'a\n', {
    run: 'make A=b',
  }),
  gnuOnly(/suffix rule/, '%.o: %.c\n\t@echo $<\n', '.c.o:\n\t@echo $<\n', 'a.c\n', {
    run: 'touch a.c; make a.o',
  }),
  gnuOnly(/mkdir -p/, 'dir/a: | dir\n\t@touch $@\n', 'dir/a:\n\t@mkdir -p $(@D); touch $@\n', 'a\n', {
    run: 'make; ls dir',
  }),
  gnuOnly(
    /computed name/,
    'ifeq ($(MODE),debug)\nFLAGS = -g\nendif\n',
    `FLAGS_debug = -g\n${show('x $(FLAGS_$(MODE))')}`,
    'x -g\n',
    { run: 'make MODE=debug' },
  ),
  gnuOnly(/folder in each name/, 'vpath %.c src\n', 'all: src/a.c\n\t@echo $?\n', 'src/a.c\n', {
    run: 'mkdir src; touch src/a.c; make',
  }),

  warned(
    'pattern-order',
    /move this rule above line 1/,
    general + specific,
    specific + general,
    'specific\n',
    { run: 'make lib/a.o' },
  ),
  warned(
    'pattern-variable-order',
    /move this line above line 1/,
    'lib/%.o: A = specific\n%.o: A = general\nlib/a.o:\n\t@echo $(A)\n',
    '%.o: A = general\nlib/%.o: A = specific\nlib/a.o:\n\t@echo $(A)\n',
    'specific\n',
  ),
  warned(
    'newer-option',
    /inside ifeq \(\$\(filter 3\.%,\$\(MAKE_VERSION\)\),\)/,
    'all:\n\t@$(MAKE) -s -Oline sub\nsub:\n\t@echo a\n',
    'ifeq ($(filter 3.%,$(MAKE_VERSION)),)\nSYNC = -Oline\nendif\nall:\n\t@$(MAKE) -s $(SYNC) sub\nsub:\n\t@echo a\n',
    'a\n',
  ),
  warned(
    'shell-reads-export',
    /export A='\$\(A\)';/,
    `export A = a\n${show('$(shell echo $$A)')}`,
    `export A = a\n${show("$(shell export A='$(A)'; echo $$A)")}`,
    'a\n',
  ),
  warned(
    'inexact-lowering',
    /file that runs the command/,
    'include part.mk\nSTATUS := $(.SHELLSTATUS)\n',
    { 'Makefile.in': `include part.mk\n${show('$(.SHELLSTATUS)')}`, 'part.mk.in': 'A := $(shell exit 3)\n' },
    '3\n',
  ),
  warned('version-guard', /remove the test/, guard + show('a'), show('a'), 'a\n'),
  warned('version-guard', /declare the #@make-version/, guard + show('a'), guard + show('a'), 'a\n', {
    fixedVersion: '4.0',
  }),
  warned(
    'pattern-order',
    /move this rule above line 1 of rules\.mk$/,
    { 'Makefile.in': `include rules.mk\n${specific}`, 'rules.mk': general },
    { 'Makefile.in': 'include rules.mk\n', 'rules.mk': specific + general },
    'specific\n',
    { run: 'make lib/a.o' },
  ),
  warned(
    'pattern-order',
    /move that rule of rules\.mk above line 1 of Makefile\.in$/,
    { 'Makefile.in': `${general}include rules.mk\n`, 'rules.mk': specific },
    { 'Makefile.in': `${specific}${general}include rules.mk\n`, 'rules.mk': '' },
    'specific\n',
    { run: 'make lib/a.o' },
  ),
  warned(
    'appended-space',
    /write space := \$\(empty\) \$\(empty\)/,
    `space :=\nspace +=\n${show('$(subst $(space),-,a b)')}`,
    `empty :=\nspace := $(empty) $(empty)\n${show('$(subst $(space),-,a b)')}`,
    'a-b\n',
  ),
  ...[
    [/with :=/, (name) => `export ${name} := $(shell echo >> calls)\n`],
    [/such as A := \$\(A\)/, (name) => `${lazy(name)}${name} := $(${name})\n`],
  ].map(([hint, fix]) =>
    warned(
      'lazy-exports',
      hint,
      ['A', 'B', 'C'].map(lazy).join(''),
      ['A', 'B', 'C'].map(fix).join('') + show('$$(wc -l < calls)'),
      '3\n',
    ),
  ),
  warned(
    'letter-in-makeflags',
    /: \$\(findstring s,\$\(filter-out --% -I% -O%,\$\(filter -%,\$\(MFLAGS\)\)\)\)$/,
    `S := $(findstring s,$(MAKEFLAGS))\n${show('"[$S]"')}`,
    `S := $(findstring s,$(filter-out --% -I% -O%,$(filter -%,$(MFLAGS))))\n${show('"[$S]"')}`,
    '[]\n[s]\n',
    {
      run: 'for s in "" -s; do make $s -k -I /usr --no-builtin-rules --no-print-directory prefix=/usr; done',
    },
  ),
  warned(
    'suffix-prerequisites',
    /give them to the files that it builds/,
    '.POSIX:\na.o:\n.c.o: a.h\n\t@echo $<\n',
    '.POSIX:\na.o: a.h\n.c.o:\n\t@echo $<\n',
    'a.c\n',
    { run: 'touch a.c a.h; make' },
  ),
  warned(
    'escaped-colon',
    /a name with no colon/,
    'all: db\\:seed\ndb\\:seed:\n\t@echo seed\n',
    'all: db-seed\ndb\\:seed: db-seed\ndb-seed:\n\t@echo seed\n',
    'seed\nseed\n',
    { run: 'make && make db:seed' },
  ),
  warned(
    'slash-in-target',
    /write %\/\. here/,
    'out/a: | out/\n\t@touch $@; ls out\n%/:\n\t@mkdir -p $@\n',
    'out/a: | out/.\n\t@touch $@; ls out\n%/.:\n\t@mkdir -p $@\n',
    'a\n',
  ),
  warned(
    'slash-in-target',
    /write out\/\. here .* \$\(@D\)\/ for \$@/,
    'all: out/\nout/:\n\t@echo $@a\n',
    'all: out/.\nout/.:\n\t@echo $(@D)/a\n',
    'out/a\n',
  ),
  ...[
    [/write the file's name/, 'Makefile', 'posix'],
    [/declare #@make-version 3\.81/, '$<', '3.81'],
  ].map(([hint, first, fixedVersion]) =>
    refused('first-prerequisite', 'posix')(
      hint,
      'IN = Makefile Makefile.in\nall: $(IN)\n\t@echo $<\n',
      `IN = Makefile Makefile.in\nall: $(IN)\n\t@echo ${first}\n`,
      'Makefile\n',
      { fixedVersion },
    ),
  ),
  refused('unreleased-version')(
    /declare 3\.81/,
    `#@make-version 38.1\n${show('a')}`,
    `#@make-version 3.81\n${show('a')}`,
    'a\n',
  ),
  warned(
    'inexact-lowering',
    /give your variable IFS another name/,
    `IFS =\nPATH := bin:$(PATH)\n${show('a$(IFS)')}`,
    `FACES =\nPATH := bin:$(PATH)\n${show('a$(FACES)')}`,
    'a\n',
  ),
  warned(
    'included-setting',
    /rename it to path\.mk\.in/,
    { 'Makefile.in': 'include path.mk\nall: ; @tool a\n', 'path.mk': 'PATH := bin:$(PATH)\n' },
    { 'Makefile.in': 'include path.mk\nall: ; @tool a\n', 'path.mk.in': 'PATH := bin:$(PATH)\n' },
    'a\n',
    { run: 'mkdir bin; printf "#!/bin/sh\\necho \\$1\\n" > bin/tool; chmod +x bin/tool; make' },
  ),
  warned('spaces-in-recipe', /with a tab/, 'all:\n    @echo a\n', show('a'), 'a\n'),
  warned(
    'hash-in-function',
    /hash := \\#/,
    `A := $(subst \\#,b,a\\#)\n${show('$(A)')}`,
    `hash := \\#\nA := $(subst $(hash),b,a$(hash))\n${show('$(A)')}`,
    'ab\n',
  ),
  warned(
    'heredoc-without-pragma',
    /#@heredoc/,
    'all:\n\t@cat <<END\n\ta\n\tEND\n',
    '#@heredoc\nall:\n\t@cat <<END\n\ta\n\tEND\n',
    'a\n',
  ),
  refused('cannot-lower', 'posix')(
    /write " in place of '/,
    `.SHELLFLAGS = -ec\nW = 'a b'\nA != echo $(W) > out\nall:\n\t@cat out\n`,
    `.SHELLFLAGS = -ec\nW = "a b"\nA != echo $(W) > out\nall:\n\t@cat out\n`,
    'a b\n',
  ),
];
