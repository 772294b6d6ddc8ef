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

export default [
  included(`A = 1\nundefine A\ninclude b.mk\n${show}`, 'A ?= 2\n', '2\n'),
  inexact(
    /give A its value above/,
    { 'Makefile.in': `A = 1\nundefine A\ninclude b.mk\n${show}`, 'b.mk': 'A ?= 2\n' },
    { 'Makefile.in': `A = 1\nundefine A\nA = 2\ninclude b.mk\n${show}`, 'b.mk': 'A ?= 2\n' },
    '2\n',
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
