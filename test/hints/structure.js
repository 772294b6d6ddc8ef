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
    /write a rule with a recipe/,
    'app: .EXTRA_PREREQS = Makefile\napp: app.o\napp.o: ;\n',
    [['app: app.o', 'app: app.o ; @echo link $^']],
    'link app.o\n',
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
  cannotLower(
    /append with \+=/,
    'a: .EXTRA_PREREQS = b\na: .EXTRA_PREREQS = c\na b c: ; @echo $@\n',
    [['= c', '+= c']],
    'b\nc\na\n',
  ),
  cannotLower(
    /set TOOL above it/,
    'T = a\n$(T): .EXTRA_PREREQS = $(TOOL)\nTOOL = b\na b: ; @echo $@\n',
    [
      ['TOOL = b\n', ''],
      ['T = a', 'TOOL = b\nT = a'],
    ],
    'b\na\n',
  ),
];

export default [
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
