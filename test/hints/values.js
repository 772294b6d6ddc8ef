// Each hint about a value or a SHELL that a lowering cannot keep exact, followed.

const inexact = (hint, faulty, fixed, stdout, more) => ({
  ruleId: 'inexact-lowering',
  version: '3.81',
  hint,
  faulty,
  fixed,
  stdout,
  ...more,
});

/** A plain include, which the hint says to make a source. */
const included = (source, plain, stdout, more) =>
  inexact(
    /make b\.mk a source, b\.mk\.in/,
    { 'Makefile.in': source, 'b.mk': plain },
    { 'Makefile.in': source, 'b.mk.in': plain },
    stdout,
    more,
  );

const show = 'all: ; @echo $(A)\n';
const perl = 'SHELL = perl\n.SHELLFLAGS = -e\n#@multiline\nall::\n\t@print "o";\n\tprint "k";\n';

const edited = (hint, faulty, from, to, stdout, more) =>
  inexact(
    hint,
    faulty,
    faulty.replace(from, () => to),
    stdout,
    more,
  );

export default [
  included('L := $(file <list)\ninclude b.mk\n', 'all: ; @echo $(words $(L))\n', '2\n', {
    run: `printf 'a\\nb\\n' > list; make`,
  }),
  edited(
    /indent with spaces/,
    '.ONESHELL:\nSHELL = python3\nall:\n\t@if 1:\n\t\tprint("ok")\n',
    '\t\t',
    '\t  ',
    'ok\n',
    {
      needs: ['python3'],
    },
  ),
  edited(
    /on the line itself/,
    '.ONESHELL:\nI = -\nall:\n\t@$(I)cd /\nifndef X\n\tfalse\nendif\n',
    '$(I)',
    '-',
    'ok\n',
    {
      run: 'make && echo ok',
    },
  ),
  edited(
    /write set \+e;/,
    '.POSIX:\nifdef NO\n.SHELLFLAGS = -ec\nendif\nall:\n\t@-false; echo on\n',
    '@-',
    '@-set +e; ',
    'on\n',
  ),
  edited(
    /end the command with \| sed/,
    `A != echo a; echo\n${show}`,
    '; echo',
    "; echo | sed '/./!d'",
    'a\n',
  ),
  ...[
    [':= $(shell echo >> n; grep -c "" n)', '1\n1\n'],
    ['= $(shell echo >> n; grep -c "" n)', '1\n2\n'],
  ].map(([fixed, stdout]) =>
    edited(
      /A := \$\(shell …\) to run it once, or A = \$\(shell …\)/,
      '%.x: A != echo >> n; grep -c "" n\nall: a.x b.x\n%.x: ; @echo $(A)\n',
      /!=.*/,
      fixed,
      stdout,
    ),
  ),
  edited(
    /write A := \$\(shell …\), which gives up expanding/,
    "all: A != echo a\nall: ; @echo '$(value A)'\n",
    '!= echo a',
    ':= $(shell echo a)',
    'a\n',
  ),
  edited(
    /write set \+e;/,
    '.POSIX:\n.ONESHELL:\nother: .SHELLFLAGS = -c\nifdef NO\nall: .SHELLFLAGS = -ec\nendif\nall:\n\t@-false\n\techo on\n',
    '@-',
    '@-set +e; ',
    'on\n',
  ),
  ...[
    ['-ec', ''],
    ['-c', 'on\n'],
  ].map(([flags, stdout]) =>
    edited(
      /set \.SHELLFLAGS for this target too/,
      '.POSIX:\nall: .SHELLFLAGS = -ec\nall: part\npart: ; @-false; echo on\n',
      'part: ;',
      `part: .SHELLFLAGS = ${flags}\npart: ;`,
      stdout,
    ),
  ),
  edited(
    /start the command with set \+e;/,
    '.POSIX:\nall: ; @-$(TOOL) false; echo on\n',
    '@-',
    '@-set +e; ',
    'on\n',
  ),
  edited(
    /start the command with set -e;/,
    '.POSIX:\nRUN = @false; echo on\nall: ; $(RUN)\n',
    '@',
    '@set -e; ',
    'failed\n',
    { version: 'posix', run: 'make > out || echo failed; grep -x on out' },
  ),
  edited(
    /start those lines of RUN with set \+e;/,
    '.POSIX:\ndefine RUN\ntrue\nfalse; echo on\nendef\nall: ; @-$(RUN)\n',
    'false',
    'set +e; false',
    'on\n',
  ),
  edited(/take the members off/, 'a b &: ; @echo ran\n.SECONDARY: b\n', '.SECONDARY: b\n', '', 'ran\n'),
  edited(
    /spelt as in the group/,
    'a b &: ; @echo $(X)\n$(dir $(MAKEFILE_LIST))/b: X = 1\n',
    '$(dir $(MAKEFILE_LIST))/b',
    'a b',
    '1\n',
  ),
  edited(
    /a recipe for that file/,
    '.EXTRA_PREREQS = x\nall: a.dvi\nx: ; @echo x\n',
    'x: ;',
    'a.dvi: ; @echo $@\nx: ;',
    'x\na.dvi\n',
  ),
  included(`A = 1\nundefine A\ninclude b.mk\n${show}`, 'A ?= 2\n', '2\n'),
  inexact(
    /give A its value above/,
    { 'Makefile.in': `A = 1\nundefine A\ninclude b.mk\n${show}`, 'b.mk': 'A ?= 2\n' },
    { 'Makefile.in': `A = 1\nundefine A\nA = 2\ninclude b.mk\n${show}`, 'b.mk': 'A ?= 2\n' },
    '2\n',
  ),
  ...['A', '$(shell echo A)'].map((name) =>
    inexact(
      /write out the file's NAME, make it a source/,
      { 'Makefile.in': `A = 1\nundefine ${name}\ninclude $(shell echo b.mk)\n${show}`, 'b.mk': 'A ?= 2\n' },
      { 'Makefile.in': `A = 1\nundefine ${name}\ninclude b.mk\n${show}`, 'b.mk.in': 'A ?= 2\n' },
      '2\n',
    ),
  ),
  inexact(
    /unset B;/,
    `undefine B\nA := $(shell echo $\${B-none})\n${show}`,
    `undefine B\nA := $(shell unset B; echo $\${B-none})\n${show}`,
    'none\n',
    { run: 'B=1 make' },
  ),
  included(`B != true\ninclude b.mk\nA := $(.SHELLSTATUS)\n${show}`, 'C := $(shell exit 3)\n', '3\n'),
  inexact(
    /right after the \$\(shell/,
    `run = $(shell exit $1)\nA := $(call run,3)$(.SHELLSTATUS)\n${show}`,
    `run = $(shell exit $1)$(.SHELLSTATUS)\nA := $(call run,3)\n${show}`,
    '3\n',
  ),
  included(`${perl}include b.mk\n`, 'all::\n\t@print "\\n"\n', 'ok\n', { needs: ['perl'] }),
];
