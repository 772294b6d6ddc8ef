import { describe, expect, test } from 'vitest';
import { compile, compileProject } from '../../../src/index.ts';
import {
  behaves,
  expectSameAsSource,
  generate,
  lowers,
  referee,
  summary,
  text,
} from '../../support/cases.js';
import { compileFiles } from '../../support/projects.js';
import { runMake } from '../../support/sandbox.js';
import { gnuMakes, isAtLeast } from '../../support/tools.js';

const quiet = (command) => `${command} 2>/dev/null | grep -v '^make'`;

describe.runIf(referee && isAtLeast(referee.version, '4.4.1'))('as on GNU make 4.4.1', () => {
  lowers('a group runs once, its users wait, and any stale member reruns it', {
    versions: ['3.81', '4.2'],
    source: text`
      OUT = ./gen/p.c gen/p.h
      all: use-h use-c
      use-%: gen/p.% ; @cat $<
      gen/p.h: | gen
      gen: ; @sleep 0.1; mkdir $@
      $(OUT) &: p.y
      →@sleep 0.1; case a in a) echo "ran, $^";; esac
      ifdef OUT
      →@for f in $(OUT); do echo 'one \
      →→two' > $$f; done
      endif
    `,
    files: { 'p.y': '' },
    run: text`
      make -j4; make -q gen/p.c; echo "fresh: $?"
      rm gen/p.h; make -q gen/p.c || echo stale; make gen/p.c
      touch -t 200001010000 gen/p.h; make gen/p.c
      ${quiet('make -B -o gen gen/p.c gen/p.h')}
    `,
  });

  lowers('a group is the default goal by its first member, and its flags and phony members work', {
    source: text`
      .PHONY: docs
      z docs &: ; @-echo $@ $(@F); touch z; false
      a.% b.% &: ; @echo $*
      alone&: ; @echo $@
    `,
    files: { 'docs/index': '' },
    run: `make; make docs; touch -t 200001010000 z; make z; ${quiet('make a.x b.x alone')}`,
  });

  for (const secondary of ['.SECONDARY:', '.SECONDARY: a b c'])
    lowers(`a deleted member is remade as make would under ${secondary}`, {
      source: text`
        ${secondary}
        use-a use-b: use-%: % ; @echo $@; touch $@
        a b c &: in ; @echo ran $^; touch a b c
      `,
      run: `for lost in a b 'a c' 'a b c'; do for goal in a b use-a use-b; do
        touch -t 200101010000 in a b c use-a use-b; rm $lost; echo "$lost: $goal"; make -s $goal; done; done`,
    });

  lowers('a prerequisite that mkpp cannot see still reruns the group', {
    source: 'a b &: ; @echo ran $@; touch a b\n-include $(DEPENDS)\n',
    files: { 'b.d': 'b: header\n', header: '' },
    run: 'touch -t 200001010000 a; touch -t 200101010000 b; make DEPENDS=b.d b',
  });

  lowers('groups, private variables and extra prerequisites under .ONESHELL', {
    versions: ['3.81', '4.0'],
    needs: ['python3'],
    source: text`
      .ONESHELL:
      all: b a script
      a b: private WHO = group
      a b: .EXTRA_PREREQS = tool
      a b &: input
      →@x='$@ $(WHO) $^'
      →echo "$$x"
      script: private SHELL = python3
      script: helper
      →@for n in range(2):
      →  print(n, '$<')
      input tool helper:
      →@echo $@ $(WHO) >&2
    `,
    run: 'make',
  });

  lowers('private with a pattern, ?=, two targets and a built-in recipe', {
    source: text`
      CC = echo
      CFLAGS = -O2
      SET = global
      %.a %.b: private KIND += archive
      x.a x.b: private NAME ?= mine
      x.a: private KIND += first
      main.o: private CFLAGS = -O3
      x.a: x.b main.o
      main.o: other.o note
      x.a x.b note: ; @echo '$@ [$(KIND)] [$(NAME)]'
    `,
    files: { 'main.c': '', 'other.c': '' },
    run: 'make -s x.a',
  });

  lowers('the last assignment says whether a variable is private', {
    source: 'a: X += 1\na: private X += 2\na: private Y = 3\na: Y += 4\na: b\na b: ; @echo $@ $(X) $(Y)\n',
  });

  lowers('all of them in templates and in the literal text of $(eval)', {
    versions: ['3.81', '4.2'],
    source: text`
      all: x.h y.c x.app y.app direct
      define program
      $1.c $1.h &: $1.y
      →@sleep 0.1; echo "$1 from $$^ $$(KIND)" >> $1.log; for f in $1.c $1.h; do \
      →  touch $$$$f; done
      $1.app: private KIND = $1-only
      $1.app: .EXTRA_PREREQS = tool
      $1.app: $1.c
      →@echo $$@ $$^ $$(KIND) >> $1.log
      $1_FLAGS = old
      undefine $1_FLAGS
      $1_FLAGS ?= new
      define LIST +=
      $1
      endef
      unexport $1_TOKEN = mine
      endef
      $(foreach name,x y,$(eval $(call program,$(name))))
      GONE = 1
      $(foreach name,GONE,$(eval undefine $(name)))
      GONE ?= back
      $(eval direct: private WHO = me)
      $(eval direct: .EXTRA_PREREQS = tool)
      $(eval one two &: ; @echo once $$(WHO))
      direct: one two
      →@echo $^ $(WHO) $(GONE) $(x_FLAGS) $(LIST) $(y_TOKEN) "[$$y_TOKEN]"
      tool: ; @touch $@
    `,
    files: { 'x.y': '', 'y.y': '' },
    run: 'y_TOKEN=outer make -j3',
  });

  lowers('the global .EXTRA_PREREQS reaches templates, :: rules, groups and built-in compiling', {
    source: text`
      .EXTRA_PREREQS := config
      CC = @echo
      SOURCES = m.c
      all: t twice a b $(SOURCES:.c=.o)
      $(eval t: input ; @echo $$@ $$^; touch $$@)
      twice:: input ; @echo $@ $^; touch $@
      a b &: input ; @echo $@ $^; touch a b
    `,
    files: { input: '', config: '', 'm.c': '', 'm.o': '' },
    run: 'touch -t 200001010000 *; make -s; touch -t 200101010000 *; touch config; make -s',
  });

  lowers('undefine with a bare export, a computed name and a target of its own', {
    source: text`
      export
      A = 1
      B = 1
      C = 1
      name = B
      undefine A # gone
      undefine $(name)
      my.forget = $(eval undefine $$1)
      $(call my.forget,C)
      A = again
      all: C ?= own
      all: ; @echo "$$A $\${B-unset} $(C) $(origin B)"
    `,
  });

  lowers('.EXTRA_PREREQS is read last, and found through VPATH and wildcards', {
    versions: ['3.81', '4.2'],
    source: text`
      VPATH = src
      first.out: .EXTRA_PREREQS = $(TOOL) *.cfg
      all: first.out
      first.out: input ; @echo '$^ / $(^D) / $(?F:in%=%)'; touch $@
      TOOL = tool
    `,
    files: { 'src/tool': '', 'src/input': '', 'a.cfg': '' },
    run: `touch -t 200001010000 src/* a.cfg; make; touch -t 200101010000 first.out; make -s; touch src/tool; make`,
  });

  lowers('a group is dated whatever ls is told, and among more than one command line holds', {
    source: text`
      NAMES := $(foreach a,0 1 2 3 4 5 6,$(foreach b,0 1 2 3 4 5 6,$(foreach c,0 1 2 3 4 5 6,n$a$b$c)))
      all: $(NAMES:=.a)
      define pair
      $1.a $1.b &: in ; @echo $$@
      endef
      $(foreach name,$(NAMES),$(eval $(call pair,$(name))))
      files: ; @touch $(NAMES:=.a) $(NAMES:=.b)
    `,
    run: 'make files; touch -t 200101010000 in; touch -t 200001010000 n000.b n333.b n666.b; QUOTING_STYLE=c make',
  });

  lowers('a template makes a group in a file that includes the output', {
    source: 'define pair\n$1.a $1.b &:\n\t@echo $$@\nendef\nall:\n$(eval $(call pair,q))\n',
    files: { 'outer.mk': 'include Makefile\nall: p.a p.b\n$(eval $(call pair,p))\n', 'p.a': '' },
    run: 'make -f outer.mk; make -f outer.mk p.a',
  });

  lowers('make help finds each rule, its comment and the comment above it', {
    source: text`
      .EXTRA_PREREQS = Makefile
      help: ## Show this
      →@grep -h -A1 '^[#][#] ' Makefile | sed '/^--/d; s/ *&*:.*//'; grep -E '^[a-z ]+&?:.*[#]# ' Makefile | sed 's/ *&*:.*[#]#//'
      ## Above a group
      a b &: $(IN) ## Make both
      →@echo $^
      ## Above a private value
      c: private X = 1 ## Make one
      ## Above a rule
      c: $(IN) ## Make it
      →@echo $(X)
      a: | c ## Wait
    `,
  });

  lowers('.EXTRA_PREREQS may come from a function that is lowered too', {
    source: 'TOOL = $(file <name)\na: .EXTRA_PREREQS = $(TOOL)\na b: ; @echo $@ $^\n',
    files: { name: 'b\n' },
  });

  lowers('built-in rules get the global .EXTRA_PREREQS, and link without them', {
    source: text`
      .EXTRA_PREREQS = flags
      CC = @echo
      YACC = @touch y.tab.c; echo
      all: one two parse.c
      two: $(addsuffix .o,two)
    `,
    files: Object.fromEntries(
      'flags one one.c two.c two.o goal goal.c parse.y parse.c'.split(' ').map((name) => [name, '']),
    ),
    run: 'touch -t 200001010000 *; touch flags; make -s all goal',
  });

  lowers("a target's .EXTRA_PREREQS can be replaced, and stay out of a template's argument", {
    source: text`
      a: .EXTRA_PREREQS = b
      a: .EXTRA_PREREQS = c
      define rule
      a: d ; @echo $1
      endef
      $(eval $(call rule,$$^))
      b c d: ; @echo $@
    `,
  });
});

behaves('a group beside pragmas', {
  versions: ['3.81', '4.0'],
  source: text`
    all: b a list
    #@multiline
    a b &:
    →@sleep 0.1
    →cat <<EOF
    →once, (for $(words $@)
    →EOF
    list: WORD = item
    list: .EXTRA_PREREQS = a
    #@chunk 2
    list: 1 2 3
    →@echo $(WORD) $^
    1 2 3: ;
  `,
  run: 'make -j3',
  stdout: 'once, (for 1\nitem 1 2\nitem 3\n',
});

test.runIf(referee && isAtLeast(referee.version, '4.4.1'))('they reach across includes', async () => {
  const sources = {
    Makefile: text`
      app: private MODE = app
      app: .EXTRA_PREREQS = tool
      LEVEL = 1
      undefine LEVEL
      include rules.mk
      p.h: | folder
    `,
    'rules.mk': text`
      LEVEL ?= 2
      app: p.c ; @echo $@ $^ $(MODE) $(LEVEL)
      p.c p.h &: ; @echo $@ $(MODE)
      tool folder: ; @echo $@
    `,
  };
  const read = (path) => sources[path.replace(/\.in$/, '')];
  const { files } = compileProject(['Makefile.in', 'rules.mk.in'], { read }, { makeVersion: '3.81' });
  expect(files.flatMap(({ messages }) => messages)).toEqual([]);
  const outputs = Object.fromEntries(files.map(({ path, output }) => [path.replace(/\.in$/, ''), output]));
  const { stdout } = await runMake(referee, sources, 'make');
  expect(stdout).toBe('folder\np.c\ntool\napp p.c app 2\n');
  for (const make of gnuMakes) expect((await runMake(make, outputs, 'make')).stdout, make.label).toBe(stdout);
});

test.for([
  ['$(SOURCES:.y=.c): X = 1', 'p.c p.h', true],
  ['$(foreach e,c h,p.$e): X += 1', 'p.c p.h', true],
  ['$(SOURCES:.y=.c): export E = 1', 'p.c p.h', true],
  ['p.c: X = 1', '$(SOURCES:.y=.c) $(SOURCES:.y=.h)', true],
  ['%.c: X += 1', '$(SOURCES:.y=.c) $(SOURCES:.y=.h)', true],
  ['define T\n$1: X += 1\nendef\n$(eval $(call T,p.c))', 'p.c p.h', true],
  ['$(foreach f,$(SOURCES),$(eval $f.c: X = 1))', 'p.c p.h', true],
  ['define T\n$1: X += 1\n$1: ; link\nendef\n$(eval $(call T,app))', 'p.c p.h', false],
  ['$(eval p.c: X = 1)', 'p.c p.h', true],
  ['.INTERMEDIATE: $(SOURCES:.y=.c)', 'p.c p.h', true],
  ['.INTERMEDIATE: $(SOURCES:.y=.o)', 'p.c p.h', false],
  ['$(eval p.c p.h: X = 1)', 'p.c p.h', false],
  ['$(SOURCES:.y=.o): X += 1', 'p.c p.h', false],
  ['$(SOURCES:.y=.c): UNREAD = 1', 'p.c p.h', false],
  ['$(PROGRAMS): X = 1\n$(PROGRAMS): ; link', 'p.c p.h', false],
  ['.PHONY: debug\ndebug: X = 1', '$(FILES)', false],
  ['p.c: X += 1', '$(SOURCES:.y=.c) $(SOURCES:.y=.h)', false],
  ['gen/p.c gen/p.h: X = 1', '$(OUT)/p.c $(OUT)/p.h', false],
  ['$(FILES): X = 1', '$(FILES)', false],
])('%j beside the group %s: a warning is %s', ([lines, members, isWarned]) => {
  generate(`${members} &: ; @echo $(X)\n${lines}\n`, '3.81', isWarned ? ['1 warning inexact-lowering'] : []);
});

const grouping = 'define T\n$1.c $1.h &: in\n\ttouch $$@\nendef\n';

test.for([
  [grouping, true],
  [`${grouping}outer = $(call T,$1)\n`, true],
  ['define T\n$1: private X = 1\nendef\n', true],
  ['define T\n$1 != date\nendef\n', true],
  ['define T\n$1:\n\tcd a\n\tpwd\nendef\n.ONESHELL:\n', true],
  ['T = $1.c $1.h &: ; touch $1.c $1.h\n$(call T,p)\n', true],
  [`${grouping}$(eval $(call T,p))\n`, false],
  [`${grouping}sub.mk: ; $(file >$@,$(call T,p))\n`, false],
  [`${grouping}export T\n`, false],
  [`#@allow inexact-lowering\n${grouping}`, false],
  ['define T\n$1:\n\tcd a\n\tpwd\nendef\n', false],
  ['define T\nif a != b:\n  print(a)\nendef\n', false],
  ['define T\ntest $1 != 0 || exit 1\nendef\n', false],
  ["define T\nsed 's/.*/&:/' $1\nendef\n", false],
  ["T = sed 's/.*/&:/'\n", false],
])('%j: a warning that no source reads the template is %s', ([source, isWarned]) => {
  generate(source, '3.81', isWarned ? ['1 warning inexact-lowering'] : []);
});

test('what the author has taken in hand stays as written', () => {
  for (const line of [
    'a b &:: ; true',
    'a: private X = 1',
    'undefine X',
    'a: .EXTRA_PREREQS = b',
    'a: unexport X = 1',
  ]) {
    for (const source of [
      `#@allow too-new\n${line}\n`,
      `ifneq ($(filter 4.4%,$(MAKE_VERSION)),)\n${line}\nendif\n`,
    ]) {
      const { output, messages } = compile(source, { makeVersion: '3.81' });
      expect(messages).toEqual([]);
      expect(output).toContain(`${line}\n`);
      expect(output).not.toMatch(/mkpp\.\w/);
    }
  }
});

test('inside a conditional, what cannot be lowered is a warning', () => {
  const { messages } = compile('ifdef A\na b &:: ; true\nprivate X = 1\na: unexport X = 1\nendif\n', {
    makeVersion: '3.81',
  });
  expect(summary(messages)).toEqual([
    '2 warning cannot-lower',
    '3 warning cannot-lower',
    '4 warning too-new',
  ]);
});

test('an edit to the body of a define with an operator changes one line', () => {
  const lines = (word) =>
    String(generate(`define A +=\n${word}\nendef\ndefine B :=\n${word}\nendef\n`, '3.81')).split('\n');
  const before = lines('one');
  expect(lines('two').filter((line, index) => line !== before[index])).toEqual(['two', 'two']);
});

test.runIf(referee)('a private variable in a second expansion is either kept or reported', async () => {
  const source = text`
    .SECONDEXPANSION:
    page: private INPUT = $@.txt
    page: $$(INPUT)
    →@echo "from [$^]"
    page.txt: ; @echo "made $@ [$(INPUT)]"
  `;
  const { messages, files } = compileFiles(source, '3.81');
  if (messages.length) expect(summary(messages).join()).toMatch(/^[23] \w+ (cannot-lower|inexact-lowering)$/);
  else await expectSameAsSource(source, files.Makefile, '3.81', {}, 'make');
});
