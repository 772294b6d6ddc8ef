// Which scripts are joined with `; \`, and that they then do what they did.
import { expect, test } from 'vitest';
import { compile } from '../../../src/index.ts';
import { behaves, everywhere, lowers, text } from '../../support/cases.js';
import { compileFiles } from '../../support/projects.js';

const recipe = (script) => script.replace(/^/gm, '\t');
const rowOf = (source, makeVersion) =>
  compile(source, { makeVersion }).explanations.find(({ construct }) => construct === '#@multiline');
const assume = '#@assume plain-values\n';

test.for([
  ['a\nb', 'a; \\\nb'],
  ['a # one\n# two\n\nb\n# three', 'a; \\\n\\\n\\\nb'],
  ['a &\nb;\nc |\n  d &&\n  e', 'a & \\\nb; \\\nc | \\\n  d && \\\n  e'],
  ['for x\ndo\n  a \\\n    -b\ndone', 'for x; \\\ndo \\\n  a \\\n    -b; \\\ndone'],
  [
    'case a in\n  a)\n    b\n    ;;\n  c)\nesac',
    'case a in \\\n  a) \\\n    b; \\\n    ;; \\\n  c) \\\nesac',
  ],
  ['f()\n{\n  a\n}\n(\n  f\n)', 'f() \\\n{ \\\n  a; \\\n}; \\\n( \\\n  f; \\\n)'],
  ['echo a\\ \necho $$@ $(@D) "$(notdir $<)"', 'echo a\\ ; \\\necho $$@ $(@D) "$(notdir $<)"'],
  ['for x in \\;\ndo(a)\ndone', 'for x in \\;; \\\ndo(a); \\\ndone'],
  ['case do in\ndo ) a\nesac', 'case do in \\\ndo ) a; \\\nesac'],
  ['a\nb \\\n', 'a; \\\nb'],
  ['a \\\n\nb', 'a; \\\n\\\nb'],
])('%j is joined', ([script, joined]) => {
  const { output } = compile(`#@multiline\nall:\n${recipe(script)}\n`, { header: false });
  expect(output).toBe(`all:\n${recipe(`set -e; ${joined}`)}\n`);
});

test.for([
  ['', 'cat <<E\nE', /here-document/],
  ['', 'echo "a\nb"', /several lines/],
  ['', 'x=$$(a\nb)', /\$\(/],
  ['', 'shopt -s extglob\nls', /shopt/],
  ['', 'alias a=b\na', /alias/],
  ['', '. ./aliases\na', /`\.`/],
  ['', 'time {\na\n}', /cannot tell/],
  ['', 'echo $$[1 +\n2]', /cannot tell/],
  ['', 'a[1 +\n2]=b', /cannot tell/],
  ['', 'for x (a b)\necho', /cannot tell/],
  ['', 'time [[ a\n]]', /cannot tell/],
  ['', 'exit\necho $$((a) | b)', /bash/],
  ['', 'a |&\nb', /cannot tell/],
  ['', 'exit\nif a; then\nfi', /cannot tell/],
  ['', 'exit\na >', /cannot tell/],
  ['', 'exit\na=(b c)', /bash/],
  ['', 'exit\ncat <(a) <<< b', /bash/],
  ['ifdef B\nSHELL = bash\nendif\n', 'exit\n[[ (a) ]]', /bash/],
  ['SHELL = bash\n', 'exit\nls @(a|b)', /cannot tell/],
  [`${assume}V = a=(b c)\n`, 'exit\n$(V)', /not plain/],
  ['', 'echo $$LINENO', /LINENO/],
  ['', 'echo $(V)', /\$\(V\) .*#@assume plain-values/],
  ['', '$^\nb', /no command/],
  ['', 'a # $(info b)', /outside/],
  [`${assume}define V\na\nb\nendef\nW = $(V)\n`, 'echo "$(W)"', /not plain/],
  [`${assume}V = a \\# b\n`, 'echo $(V)', /not plain/],
  [`${assume}V = a |\n`, '$(V)\nb', /not plain/],
  [`${assume}V = it's\n`, "echo $(V)\necho 'b'", /not plain/],
  [`${assume}V = if a; then\n`, '$(V)\nb', /not plain/],
  [`${assume}V = shopt -s extglob\n`, '$(V)\nb', /not plain/],
  [`${assume}a_V = a &\n`, '$($@_V)\nb', /no command|not plain/],
  [`${assume}V =\n`, '$(V)\nb', /no command/],
  [`${assume}ifdef X\nV = a\nendif\n`, '$(V)\nb', /no command/],
  [assume, '$(if $(X),a)\nb', /no command/],
  [assume, '$(foreach x,$(L),a $x;)\nb', /no command/],
  [assume, 'echo $(file <x)', /not plain/],
])('after %j, %j has the general form', ([head, script, why]) => {
  expect(rowOf(`${head}#@multiline\nall:\n${recipe(script)}\n`)).toMatchObject({
    strategy: 'echo',
    reason: expect.stringMatching(why),
  });
});

test.for([
  ['', '$(GZIP) $(FLAGS) "$(NAME)"'],
  ['V = cd / && pwd\n', '$(V)\nb'],
  ['V = done\nW = a \\# b\n', 'echo $(V) "$(W)"'],
  ['V := $(shell a; b # c)\n', 'echo $(V)'],
  ['SHELL = /bin/bash\n', 'a=(b c)\n[[ $${a[0]} ]]'],
  ['f = echo $1\n', '$(call f,a)\nb'],
])('with plain values and after %j, %j is joined', ([head, script]) => {
  const source = `${assume}${head}#@multiline\nall:\n${recipe(script)}\n`;
  expect(rowOf(source).strategy).toBe('joined');
  expect(compile(source, { header: false }).output).not.toMatch(/mkpp[._]/);
});

test('the assumption holds for the project, and for no other', () => {
  const script = '#@multiline\nall:\n\techo $(V)\n';
  const { files } = compileFiles({
    'Makefile.in': `include a.mk b.mk\n${script}`,
    'a.mk.in': assume,
    'b.mk.in': script,
    'other.mk.in': script,
  });
  expect(['Makefile', 'b.mk', 'other.mk'].map((name) => String(files[name]).includes('mkpp.'))).toEqual([
    false,
    false,
    true,
  ]);
});

test('any other #@assume is a comment, and draws a warning if it is near', () => {
  const found = [
    '#@assume plain_values',
    '#@asume plain-values',
    '#@assume that gcc is there',
    '#@resume x',
  ].map((line) => {
    const { output, messages } = compile(`${line}\n`, { header: false });
    return [output === `${line}\n`, messages.length];
  });
  expect(found).toEqual([
    [true, 1],
    [true, 1],
    [true, 0],
    [true, 0],
  ]);
});

behaves('an argument of several lines keeps a canned script in the general form', {
  source: text`
    #@assume plain-values
    define TWO
    x=1
    echo $$x
    endef
    define run
    #@multiline
    @cd /
    $1
    endef
    define greet
    #@multiline
    @cd /
    echo "$1 $$PWD"
    endef
    all:
    →$(call run,$(TWO))
    →$(call greet,it's)
  `,
  stdout: "1\nit's /\n",
});

behaves('a first-stage value stays text in a joined script', {
  source: text`
    #@assume plain-values
    define rule
    #@multiline
    $1:
    →@cd /
    →echo '$2' $$(LATE)
    endef
    $(eval $(call rule,all,$(value PRICE)))
    LATE = late
  `,
  run: "PRICE='$5' make",
  stdout: '$5 late\n',
});

behaves('a failure stops a joined script wherever set -e would, under -j too', {
  versions: everywhere,
  source: text`
    #@multiline
    all:
    →@false && echo no > log
    →! true
    →if false; then :; else
    →  ( false; echo tested >> log ) || :
    →  for n in 1 2; do
    →    echo $$n >> log
    →    true && ( false; echo no >> log )
    →  done
    →fi
    →echo no >> log
  `,
  run: 'make -j2 > /dev/null 2>&1 || cat log',
  stdout: 'tested\n1\n',
});

behaves('a # or a newline that only make sees cannot drop the later lines in silence', {
  versions: [undefined, '3.81', '4.0'],
  files: { '#a.c#': '', 'a.c': '' },
  source: text`
    #@assume plain-values
    $(eval NOTE = a \#b)
    #@multiline
    names: $(wildcard *.c*)
    →@echo $^
    →false
    #@multiline
    note:
    →@echo $(NOTE)
    →false
    #@multiline
    lines:
    →@$(LINES)
    →true
    define rule
    #@multiline
    $1:
    →@echo $$(NOTE)
    →false
    endef
    $(eval $(call rule,template))
  `,
  run: `for goal in names note lines template; do LINES='true
    false' make $goal > /dev/null 2>&1 || echo $goal; done`,
  stdout: 'names\nnote\nlines\ntemplate\n',
});

behaves('for POSIX make, a script stops inside a value and at a redirection', {
  versions: ['posix'],
  source: text`
    #@assume plain-values
    TWO = false; echo no > log
    TESTED = false && echo no > log
    #@multiline
    shown:
    →@$(TWO)
    →echo no > log
    #@multiline
    given:
    →@$(GIVEN)
    →echo no > log
    #@multiline
    redirected:
    →@true > missing/file
    →echo no > log
    #@multiline
    tested:
    →@$(TESTED)
    →echo yes >> log
  `,
  run: `{ make -j2 shown; make given 'GIVEN=$(TWO)'; make -j2 redirected; make tested; } > /dev/null 2>&1; cat log`,
  stdout: 'yes\n',
});

lowers('under .ONESHELL, $(Q) and make’s own prefixes come off the later lines', {
  source: text`
    #@assume plain-values
    .ONESHELL:
    Q = @
    all:
    →$(Q)cd /
    →$(Q)echo one
    →-@false
    →  +echo two
  `,
  run: "make; make -s 'Q=echo '",
});
