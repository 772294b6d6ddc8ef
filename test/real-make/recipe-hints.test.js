// Each way that a hint about a recipe names, and each quick fix, followed and run. The checks' own examples have the rest.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { toolFacts } from '../../transforms/checks/recipes/tool-table.ts';
import { behaves, idsOf, text, withFix } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { makes, makesFor, which } from '../support/tools.js';

const check = (source) => compile(source, { checkRecipes: true });

async function expectToPrint(source, stdout, run = 'make -s || echo failed') {
  const { output, messages } = check(source);
  expect(messages.map(({ reason }) => reason)).toEqual([]);
  const fit = makesFor(/^#@make-version (.*)/.exec(source)?.[1]);
  for (const make of new Set([fit[0], fit.at(-1)].filter(Boolean))) {
    const result = await runMake(make, { Makefile: output }, run);
    expect(result.stdout, `${make.label}: ${result.stderr}`).toBe(stdout);
  }
}

test.concurrent.for([
  ['lost-with-shell', 'all:\n\tcd /\n\tpwd\n', '/\n'],
  ['unclosed-block', 'all:\n\tif true; then\n\techo yes\n\tfi\n', 'yes\n'],
  ['loop-hides-failure', 'all:\n\tfor t in a b; do $(MAKE) $$t; done\na: ; false\nb: ; echo b\n', 'failed\n'],
  ['unchecked-and', '#@multiline\nall:\n\tcd none && ls\n\techo went on\n', 'failed\n'],
  ['make-by-name', 'all:\n\tcd . && make b\nb: ; echo b\n', 'b\n'],
  ['single-dollar', 'VERSION = 1\nall:\n\techo $VERSION\n', '1\n'],
  ['single-dollar', 'all:\n\tname=a; echo $name\n', 'a\n'],
  ['single-dollar', 'D = $HOME/bin\nall:\n\ttest $(D) = $$HOME/bin && echo same\n', 'same\n'],
  ['script-variable', 'all:\n\tT=a; echo $(T)b\n', 'ab\n'],
  ['bash-syntax', 'all:\n\t[ a == a ] && echo same\n', 'same\n'],
  ['builtin-without-shell', '#@make-version 3.81\nall:\n\tcommand -v cd\n', 'cd\n'],
  ['lone-dollar', "#@make-version 3.81\nV = $(subst $,S,a$$b)\nall: ; echo '$(V)'\n", 'aSb\n'],
])('the quick fix for %s', async ([id, source, stdout]) => {
  const [{ ruleId, fixes }] = check(source).messages;
  expect(ruleId).toBe(id);
  await expectToPrint(withFix(source, fixes[0]), stdout);
});

test.concurrent.for([
  ['a line for each command', '#@multiline\nall:\n\tcd none\n\tls\n\techo went on\n', 'failed\n'],
  ['set -e under sh -c', '#@multiline sh -c\nall:\n\tset -e\n\tfalse\n\techo went on\n', 'failed\n'],
  [
    'set -e under .ONESHELL',
    '#@make-version 3.81\n.ONESHELL:\nall:\n\tset -e\n\tfalse\n\techo went on\n',
    'failed\n',
  ],
  ['pipefail', 'SHELL := bash\nall:\n\tset -o pipefail; ./none | tee log\n', 'failed\n'],
  ['a dollar sign in a value', "R = $$ORIGIN\nall:\n\techo '$(R)'\n", '$ORIGIN\n'],
  ['a prerequisite that writes', 'all: v\n\techo $(shell cat v)\nv:\n\techo 2 > v\n', '2\n'],
  ['an exported variable under raw', 'export DIR = a\n#@multiline raw\nall:\n\techo "$DIR"\n', 'a\n'],
  ['backslashes in a loop', 'all:\n\tfor f in a b; do \\\n\techo $$f; \\\n\tdone\n', 'a\nb\n'],
  [
    'an empty first line',
    "#@heredoc\nT = <<E\na\nE\n#@heredoc\nT += <<E\n\nb\nE\nall: ; printf '%s\\n' $(T)\n",
    'a \nb\n',
  ],
  ['a tab before a conditional', "#@heredoc\nall:\n\tcat <<'E'\n\tifdef A\n\tE\n", 'ifdef A\n'],
  [
    'an include that is not phony',
    '#@make-version 3.81\n-include c.mk\nall: ; echo $(A)\nc.mk: ; echo A=1 > $@\n',
    '1\n',
  ],
  ['?= for ifndef', '#@make-version posix\nA ?= 1\nall:\n\techo $(A)\n', '1\n'],
  [
    'CURDIR for posix',
    '#@make-version posix\nCURDIR != pwd\nall:\n\tls $(CURDIR)/Makefile | wc -l | tr -d " "\n',
    '1\n',
  ],
])('%s', ([, source, stdout]) => expectToPrint(source, stdout));

/** The hints that are a whole command. */
test.concurrent.for([
  ['nproc', 'test "$$(getconf _NPROCESSORS_ONLN)" -gt 0 && echo some', 'some\n'],
  ['tac', "printf '%s\\n' a b | sed -n '1!G;h;$$p'", 'b\na\n'],
  ['head', "printf '%s\\n' a b | sed '$$d'", 'a\n'],
  ['timeout', "perl -e 'alarm shift; exec @ARGV' 1 sleep 9 || echo cut", 'cut\n', 'perl'],
  ['install', 'mkdir -p a/b && install -m 644 Makefile a/b && ls a/b', 'Makefile\n'],
  ['cp', 'mkdir a b; touch a/f; cp -R a/. b; ls b', 'f\n'],
  ['cp', 'ln -s none a; cp -RP a b; readlink b', 'none\n'],
  ['cp', 'mkdir -p d/a a; touch a/f; cp -p a/f d/a; ls d/a', 'f\n'],
  ['ln', 'mkdir d; echo a > f; ln -s ../f d/l; cat d/l', 'a\n'],
  [
    'date',
    'date -u -d @0 +%Y-%m-%dT%H:%M:%SZ 2> /dev/null || date -u -r 0 +%Y-%m-%dT%H:%M:%SZ',
    '1970-01-01T00:00:00Z\n',
  ],
  ['readlink', 'readlink -f /.', '/\n'],
  ['realpath', 'echo $(abspath /a/../b)', '/b\n'],
  ['grep', "echo a12 | grep -E 'a[0-9]+'", 'a12\n'],
  ['du', 'mkdir -p d/e; du -k -d 0 d | cut -f 2', 'd\n'],
  ['xargs', "echo 'a b' | tr '\\n' '\\0' | xargs -0 -I {} echo [{}]", '[a b]\n'],
  ['find', 'touch a b; chmod u+x a; find . -type f -perm -u+x -print', './a\n'],
  ['tar', "touch a b; printf '%s\\n' b a > l; tar -cf t -T l; tar -tf t", 'b\na\n'],
  ['mktemp', 'd=$$(mktemp -d); touch $$d/a.c; ls $$d; rm -r $$d', 'a.c\n'],
  ['base64', "printf a | base64 | tr -d '\\n'", 'YQ=='],
  ['md5sum', "openssl md5 < /dev/null | grep -o 'd41d8cd9'", 'd41d8cd9\n', 'openssl'],
  ['stat', 'echo a > f; echo $$(wc -c < f)', '2\n'],
  ['sha256sum', 'shasum -a 256 < /dev/null | cut -c 1-8', 'e3b0c442\n', 'shasum'],
])('what to write for %s', async ([program, command, stdout, needs = 'sh'], { skip }) => {
  skip(!which(needs));
  expect(toolFacts.some((fact) => fact.program.test(program))).toBe(true);
  await expectToPrint(`all:\n\t${command}\n`, stdout);
});

const bsdMake = makes.find(({ label }) => label.includes('bmake'));

test.runIf(bsdMake)('brackets keep a cd to its line under BSD make -j', async () => {
  const run = async (line) =>
    (await runMake(bsdMake, { Makefile: `all:\n\t@${line}\n\t@ls Makefile\n` }, 'make -j2')).status;
  expect(await run('cd / && true')).not.toBe(0);
  expect(await run('(cd / && true)')).toBe(0);
});

test.runIf(which('cc')).for(makesFor('posix'))(
  'a rule .c.o puts an object in its folder on $label',
  async (make) => {
    const source = '#@make-version posix\nall: src/a.o\n.c.o:\n\t$(CC) $(CFLAGS) -c -o $@ $<\n';
    const files = { Makefile: check(source).output, 'src/a.c': 'int a;\n' };
    expect((await runMake(make, files, 'make -s CC=cc CFLAGS= && ls src')).stdout).toBe('a.c\na.o\n');
  },
);

behaves('#@heredoc indent keeps each value in its place', {
  source: text`
    define PLAIN
    a: 1, (2
      b: it's
    endef
    #@heredoc
    TEXT = <<END
    c: $$x
    d: 4
    END
    #@heredoc indent
    OUTER = <<END
    outer:
      $(TEXT)
    END
    #@heredoc indent
    all:
    →@cat <<'EOF'
    →top:
    →  $(PLAIN)
    →    \${TEXT} # $@
    →$(OUTER)
    →EOF
    →@cat <<-EOF
    →→  $(TEXT)
    →→EOF
  `,
  stdout:
    "top:\n  a: 1, (2\n    b: it's\n    c: $x\n    d: 4 # all\nouter:\n  c: $x\n  d: 4\n  c: $x\n  d: 4\n",
});

behaves('#@heredoc indent works in a script and in a template', {
  source: text`
    define V
    a
    b
    endef
    define rule
    #@multiline
    #@heredoc indent
    $1:
    →@cd /
    →sort -r <<'EOF'
    →  $$(V)
    →EOF
    endef
    $(eval $(call rule,all))
  `,
  stdout: '  b\n  a\n',
});

test('#@heredoc indent needs GNU make', () => {
  const source = "#@heredoc indent\nall:\n\tcat <<'E'\n\t  $(V)\n\tE\n";
  expect(idsOf(source, { makeVersion: 'posix' })).toEqual(['pragma-needs-gnu']);
});
