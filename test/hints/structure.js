// What cannot be lowered of &:, private, .EXTRA_PREREQS and unexport, and the way round that each hint names.

/** `edit` does what the hint says: each pair is a text of the faulty source and what takes its place. */
const cannotLower = (hint, faulty, edit, stdout, run = 'make -s') => ({
  ruleId: 'cannot-lower',
  version: '3.81',
  faulty,
  hint,
  fixed: edit.reduce((source, [from, to]) => source.replace(from, () => to), faulty),
  run,
  stdout,
});

const groups = [
  cannotLower(/write one &: rule/, 'a b &:: ; @echo ran\n', [['&::', '&:']], 'ran\n'),
  cannotLower(/or write : if it has none/, 'a b &: c\nc: ; @echo c\n', [['&:', ':']], 'c\n'),
  cannotLower(
    /write \$\(basename \$@\) for \$\*/,
    'p.c p.h &: p.%: in ; @echo $*\nin: ;\n',
    [
      ['p.%: ', ''],
      ['$*', '$(basename $@)'],
    ],
    'p\n',
  ),
  cannotLower(/list plain file names/, '*.c b &: ; @echo $@\n', [['*.c', 'a.c']], 'a.c\n'),
  {
    ...cannotLower(
      /move it into a define/,
      '.ONESHELL:\na b &:\n\t@$(if a,\n\techo ran)\n',
      [['\t@$(if a,\n\techo ran)\n', '\t@$(RUN)\ndefine RUN\n$(if a,\necho ran)\nendef\n']],
      'ran\n',
    ),
    version: '4.0',
  },
  cannotLower(/name every member/, 'a b &: ; @echo $^\nb: c\nc: ;\n', [['\nb: c', '\na b: c']], 'c\n'),
  cannotLower(/for all of them on one line/, 'a: X = 1\na b &: ; @echo $(X)\n', [['a: X', 'a b: X']], '1\n'),
  cannotLower(
    /write the added words in the recipe/,
    'X = 0\n%.c: X += 1\na.c b.c &: ; @echo $(X)\n',
    [
      ['%.c: X += 1\n', ''],
      ['$(X)', '$(X) 1'],
    ],
    '0 1\n',
  ),
];

const privates = [
  {
    ...cannotLower(/drop private/, 'a: private X = 1\n-include $(RULES)\n', [['private ', '']], '1\n'),
    run: "echo 'a: ; @echo $(X)' > rules.mk; make RULES=rules.mk",
  },
  cannotLower(/hiding X from the recipes/, 'private X = 1\na: ; @echo $(X)\n', [['private ', '']], '1\n'),
  cannotLower(
    /drop override/,
    'a: private export override X = 1\na: ; @echo $$X\n',
    [['override ', '']],
    '1\n',
  ),
  cannotLower(/drop override/, 'a: export override X = 1\na: ; @echo $$X\n', [['override ', '']], '1\n'),
  cannotLower(
    /drop private.*prerequisites/,
    'Make*: private X = 1\na: ; @echo a\n',
    [['private ', '']],
    'a\n',
  ),
  cannotLower(
    /make both lines private/,
    'a b: X = 1\na: private X += 2\na: ; @echo $(X)\n',
    [['b: X', 'b: private X']],
    '1 2\n',
  ),
  cannotLower(
    /shorter pattern first/,
    'a%.o: private X = long\n%.o: private X = short\nab.o: ; @echo $(X)\n',
    [
      ['a%.o: private X = long\n', ''],
      ['ab.o', 'a%.o: private X = long\nab.o'],
    ],
    'long\n',
  ),
  cannotLower(/set Y with =/, 'a: private X = 1\na: Y := $(X)\na: ; @echo $(Y)\n', [[':=', '=']], '1\n'),
];

const extras = [
  cannotLower(
    /write it as a pattern rule/,
    '.EXTRA_PREREQS = Makefile\n.c.s: ; @echo $^\nall: a.s\na.c: ;\n',
    [['.c.s:', '%.s: %.c']],
    'a.c\n',
  ),
  cannotLower(
    /above those rules/,
    'all: a.x\n%.x: ; @echo "[$^]"\n.EXTRA_PREREQS = Makefile\n',
    [
      ['.EXTRA_PREREQS = Makefile\n', ''],
      ['all:', '.EXTRA_PREREQS = Makefile\nall:'],
    ],
    '[]\n',
  ),
  cannotLower(
    /as prerequisites of those rules/,
    'a: .EXTRA_PREREQS = b\na:: ; @echo a\nb: ; @echo b\n',
    [['a: .EXTRA_PREREQS = b\na::', 'a:: b']],
    'b\na\n',
  ),
];

const inexact = (...args) => ({ ...cannotLower(...args), ruleId: 'inexact-lowering' });

const doubts = [
  inexact(
    /move that include above those rules/,
    '.EXTRA_PREREQS = $(MAKEFILE_LIST)\n%.x: ; @echo $@; touch $@\n-include late.d\n',
    [
      ['-include late.d\n', ''],
      ['%.x:', '-include late.d\n%.x:'],
    ],
    'a.x\n',
    'touch -t 200001010000 Makefile; touch -t 200101010000 a.x; touch late.d; make -s a.x',
  ),
  inexact(
    /write those prerequisites out/,
    '.SECONDEXPANSION:\na b &: ; @echo ran\nb: $$@.in\nb.in: ; @echo in\n',
    [['$$@.in', 'b.in']],
    'in\nran\n',
  ),
  inexact(
    /name every member as a target/,
    "all: a b\na b &:\n\t@echo ran; touch a b; echo 'a: in' > a.d\n-include a.d\n",
    [
      ["'a: in'", "'a b: in'"],
      ['a b &:', '#@allow inexact-lowering\na b &:'],
    ],
    'ran\nran\n',
    'touch in; make -s; touch -t 200001010000 a b; make -s b',
  ),
  inexact(
    /in an ordinary rule/,
    'a b &: ; @echo ran\nb: %: %.in\nb.in: ; @echo in\n',
    [['%: %.in', 'b.in']],
    'in\nran\n',
  ),
  inexact(
    /write \$\$\(CASE\)/,
    'CASE = case a in a) echo ran;; esac\ndefine T\n$1.c $1.h &:\n\t@$(CASE)\nendef\n$(eval $(call T,p))\n',
    [['@$(CASE)', '@$$(CASE)']],
    'ran\n',
  ),
  inexact(
    /set the whole value with =/,
    'X = 0\na b: X += 1\na b &: ; @echo "[$(X)]"\n',
    [['+= 1', '= 0 1']],
    '[0 1]\n',
  ),
  inexact(
    /write out the names of those targets/,
    'X = 0\n$(addprefix p.,c h): X += 1\np.c p.h &: ; @echo $(X)\n',
    [['$(addprefix p.,c h)', 'p.c p.h']],
    '0 1\n0 1\n',
    'make p.c; make p.h',
  ),
  inexact(
    /name every member in that rule/,
    '.SECONDARY:\na b &: ; @echo ran\nb: c\nc: ; @echo c\n',
    [['\nb: c', '\na b: c']],
    'c\nran\n',
  ),
  inexact(/write a member's name for \$@/, '.SECONDARY:\na b &: ; @echo $@\n', [['$@', 'a']], 'a\n'),
  {
    ...inexact(
      /as in use = \$\(eval \$\(call T,\$1\)\)/,
      'define T\n$1.c $1.h &:\n\t@echo ran\nendef\n',
      [['endef\n', 'endef\nuse = $(eval $(call T,$1))\n']],
      'ran\n',
    ),
    run: "printf 'include Makefile\\n$(call use,p)\\n' > outer.mk; make -s -f outer.mk p.c p.h",
  },
  inexact(
    /drop GPATH/,
    'VPATH = src\nGPATH = src\na b &: ; @echo $@\n',
    [
      ['GPATH = src\n', ''],
      ['a b', 'src/a src/b'],
    ],
    'src/a\n',
  ),
  inexact(/drop private/, "a: private X = $@\na: ; @echo '$(value X)'\n", [['private ', '']], '$@\n'),
  inexact(
    /write a rule with a recipe/,
    'a.dvi: private TEX = echo\na.dvi: a.tex\na.tex: ;\n',
    [['a.dvi: a.tex', 'a.dvi: a.tex ; @$(TEX) $<']],
    'a.tex\n',
  ),
  inexact(
    /join those rules/,
    'a: private export X = 1\na:: ; @echo $$X\na:: ; @echo $$X\n',
    [['a:: ; @echo $$X\na:: ; ', 'a:: ; @echo $$X\n\t']],
    '1\n1\n',
  ),
  {
    ...inexact(
      /hiding X from the recipes/,
      'private export X = 1\na: ; @echo $$X\n',
      [['private ', '']],
      '1\n',
    ),
    version: '4.0',
  },
  inexact(
    /write the value of T/,
    'a: T = b\na: .EXTRA_PREREQS := $(T)\na b: ; @echo $@\n',
    [['$(T)', 'b']],
    'b\na\n',
  ),
  inexact(
    /write a pattern rule for %\.o/,
    '.EXTRA_PREREQS = tool\n.PHONY: all tool\nall: a.out\na.c:\n%.out: %.o ; @echo $^\n',
    [['%.out:', '%.o: %.c ; @echo $@\n%.out:']],
    'a.o\na.o\n',
  ),
  inexact(
    /write a rule for each target/,
    '.EXTRA_PREREQS = Makefile\nb: X = 1\na b:: ; @echo $@\n',
    [['a b:: ; @echo $@', 'a:: ; @echo $@\nb:: ; @echo $@']],
    'a\n',
  ),
  {
    ruleId: 'inexact-lowering',
    version: '3.81',
    faulty: {
      'Makefile.in': '.EXTRA_PREREQS = $(T)\nall: a.x\n%.x: ; @echo $@\nb: ; @echo b\ninclude t.mk\n',
      't.mk.in': 'T = b\n',
    },
    hint: /above those rules/,
    fixed: {
      'Makefile.in': 'include t.mk\n.EXTRA_PREREQS = $(T)\nall: a.x\n%.x: ; @echo $@\nb: ; @echo b\n',
      't.mk.in': 'T = b\n',
    },
    stdout: 'b\na.x\n',
  },
];

/** A plain include that a lowering does not reach, until it is a source. */
const unreached = (main, rules, stdout) => ({
  ruleId: 'unreached-include',
  version: '3.81',
  faulty: { 'Makefile.in': `${main}include rules.mk\n`, 'rules.mk': rules },
  hint: /rename it to rules\.mk\.in/,
  fixed: { 'Makefile.in': `${main}include rules.mk\n`, 'rules.mk.in': rules },
  stdout,
});

const includes = [
  unreached('a b &: ; @echo ran\n', 'b: c\nc: ; @echo c\n', 'c\nran\n'),
  unreached('a: private CFLAGS = -g\n', 'a: ; @echo $(CFLAGS)\n', '-g\n'),
  unreached('a: .EXTRA_PREREQS = b\n', 'a: c ; @echo $^\nb c: ;\n', 'c\n'),
  unreached('.EXTRA_PREREQS = b\n', 'a: ; @echo a\nb: ; @echo b\n', 'b\na\n'),
];

export default [
  ...doubts,
  ...includes,
  ...groups,
  ...privates,
  ...extras,
  {
    ruleId: 'too-new',
    version: '4.3',
    faulty: 'export X = 1\na: unexport X = 2\na: ; @echo "[$(X)] [$$X]"\n',
    hint: /drop unexport and start the commands with `unset X;`/,
    fixed: 'export X = 1\na: X = 2\na: ; @unset X; echo "[$(X)] [$$X]"\n',
    stdout: '[2] []\n',
  },
];
