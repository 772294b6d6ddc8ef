import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, which } from '../support/tools.js';

const findings = ({ stderr }) => stderr.match(/^\S+:\d+:\d+: \w+: .*/gm) ?? [];
const places = (result) => findings(result).map((line) => line.replace(/:\d+: (\w+): .*\[(.*)\]$/, ' $1 $2'));

const build = {
  Makefile: 'include mk/common.mk\nall:\n\t$(MAKE) -C lib\nX = $(let a,b,c)\n',
  'mk/common.mk': '.ONESHELL:\n',
  'lib/GNUmakefile': 'V != date\na b &:: ; touch a b\n',
  'unused.mk': 'V != date\n',
};

test('it checks the Makefile, its includes and its sub-makes as they are, and writes nothing', async () => {
  const result = await withCommand(build, 'mkpp --lint');
  expect(findings(result)).toEqual([
    expect.stringMatching(
      /^Makefile:4:5: error: \$\(let …\) needs GNU make 4\.4, .*; mkpp cannot lower it \[too-new\]/,
    ),
    expect.stringMatching(
      /^mk\/common\.mk:1:1: error: \.ONESHELL needs GNU make 3\.82, .*; mkpp could lower it/,
    ),
    expect.stringMatching(/^lib\/GNUmakefile:1:3: error: `!=` needs GNU make 4\.0, .*; mkpp could lower it/),
    expect.stringMatching(
      /^lib\/GNUmakefile:2:5: error: .* needs GNU make 4\.3, .*; mkpp cannot lower this use, because/,
    ),
  ]);
  expect(result).toMatchObject({ status: 1, stdout: '', files: build });
});

test('the version comes from the option, or from a comment in the Makefile', async () => {
  expect(places(await withCommand(build, 'mkpp --lint --make-version 4.3'))).toEqual([
    'Makefile:4 error too-new',
  ]);
  const declared = { ...build, Makefile: `#@make-version 4.4\n${build.Makefile}` };
  expect(await withCommand(declared, 'mkpp --lint')).toMatchObject({ status: 0, stderr: '' });
  expect(places(await withCommand(declared, 'mkpp --lint mk/common.mk'))).toEqual([
    'mk/common.mk:1 error too-new',
  ]);
  expect(await withCommand(declared, 'mkpp --lint --project mk/common.mk')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('#@allow, version tests, conditionals and --strict work as elsewhere', async () => {
  const Makefile =
    '#@allow too-new\nA != a\nifneq ($(MAKE_VERSION),3.81)\nB != b\nendif\nifdef X\nC != c\nendif\n';
  const result = await withCommand({ Makefile }, 'mkpp --lint');
  expect([places(result), result.status]).toEqual([['Makefile:7 warning too-new'], 0]);
  const strict = await withCommand({ Makefile }, 'mkpp --lint --strict');
  expect([places(strict), strict.status]).toEqual([['Makefile:7 error too-new'], 1]);
});

test('it looks into templates, and gives the portability warnings', async () => {
  const Makefile =
    'define T\n$1_V != date\nendef\n$(eval $(call T,a))\n%.o: %.c\n\tcc\nlib/%.o: lib/%.c\n\tcc\n';
  expect(places(await withCommand({ Makefile }, 'mkpp --lint'))).toEqual([
    'Makefile:2 error too-new',
    'Makefile:7 warning pattern-order',
  ]);
});

test('what mkpp has lowered passes', async () => {
  const source =
    '#@make-version 3.81\nSHELL := bash\n.ONESHELL:\n.SHELLFLAGS := -eu -c\nV != date\na b &:\n\tcd /\n\techo $(V)\n';
  const result = await withCommand(
    { 'Makefile.in': source },
    'mkpp --write && mkpp --lint && rm Makefile.in && mkpp --lint',
  );
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('--format github gives annotations, and json one document', async () => {
  const files = { 'a,b.mk': 'V != echo 100%\n' };
  expect((await withCommand(files, 'mkpp --lint --format github a,b.mk')).stdout).toMatch(
    /^::error file=a%2Cb\.mk,line=1,endLine=1,col=3,endColumn=5,title=mkpp%3A too-new::`!=` needs [^\n]*%0Ahint: [^\n]*\n$/,
  );
  const { diagnostics } = JSON.parse((await withCommand(files, 'mkpp --lint --format json a,b.mk')).stdout);
  expect(diagnostics).toMatchObject([{ file: 'a,b.mk', ruleId: 'too-new', severity: 'error' }]);
});

test.runIf(which('shellcheck'))(
  '--shellcheck works too, whatever format SHELLCHECK_OPTS asks for',
  async () => {
    const result = await withCommand(
      { Makefile: 'all:\n\trm $$name\n' },
      'SHELLCHECK_OPTS="-fgcc -e SC2154" mkpp --lint --shellcheck',
    );
    expect(places(result)).toEqual(['Makefile:2 warning SC2086']);
  },
);

test.for(['mkpp --lint', 'mkpp --lint --write x', 'mkpp --lint --init'])(
  '%s is wrong usage here',
  async (command) => {
    expect(await withCommand({ x: '' }, command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('mkpp: error'),
    });
  },
);

test.for([
  ['an unclosed define', 'a:\ndefine V\nb\n', 2],
  ['one inside a conditional', 'ifdef A\ndefine V\nb\nendif\n', 2],
  ['an unclosed conditional', 'ifdef A\nifdef B\nendif\n', 1],
  ['one in a recipe', 'a:\nifeq (a,b)\n\ttrue\n', 2],
  ['a stray endif', 'a:\nendif\n', 2],
  ['a stray else', 'else\n', 1],
  ['a second else', 'ifdef A\nelse\nelse\nendif\n', 3],
  ['a stray endef', 'V = 1\nendef\n', 2],
  ['a recipe with no rule', 'a:\nV = 1\n\ttrue\n\ttrue\n', 3],
  ['a recipe that starts with spaces', 'a:\n    true\n', 2],
  ['the mark of a merge', '<<<<<<< HEAD\na:\n', 1],
  ['the syntax of BSD make', '.if defined(A)\n.endif\n', 1],
])('%s is an error, as it is for make', async ([, Makefile, line]) => {
  const result = await withCommand({ Makefile }, 'mkpp --lint');
  expect([places(result), result.status]).toEqual([[`Makefile:${line} error unreadable-text`], 1]);
  expect((await runMake(gnuMakes.at(-1), { Makefile }, 'make -n')).stderr).toMatch(/^Makefile:\d+: \*\*\*/);
});

test('text that make can read, or passes over, is none', async () => {
  const Makefile = 'RULE = a:\n$(RULE)\n\t@echo a\nifeq (0,1)\nsome prose\nelse ifdef A\nelse\nendif\n';
  expect(await withCommand({ Makefile }, 'mkpp --lint --strict')).toMatchObject({ status: 0, stderr: '' });
});

test('a wildcard does not find NAME for a NAME.in', async () => {
  const files = { Makefile: 'include $(wildcard mk/*.mk)\n', 'mk/a.mk': 'A = 1\n', 'mk/b.mk.in': 'B = 2\n' };
  expect(await withCommand(files, 'mkpp --lint')).toMatchObject({ status: 0, stderr: '' });
});

test('an include that it cannot follow gets a note, which fails nothing', async () => {
  const files = {
    Makefile: 'include $(shell ./where)/a.mk\ninclude gone.mk\n-include local.mk $(OBJS:.o=.d) /dev/null\n',
  };
  const result = await withCommand(files, 'mkpp --lint --strict');
  expect([places(result), result.status]).toEqual([
    [1, 2].map((n) => `Makefile:${n} note unfollowed-include`),
    0,
  ]);
  expect((await withCommand(files, 'mkpp --lint --format github')).stdout).toMatch(
    /^::notice file=Makefile,/,
  );
  expect((await withCommand(files, 'mkpp --lint --format json')).stdout).toContain('"severity": "note"');
});

test.for(['mkdir a.mk', 'mkfifo a.mk', "printf 'a\\000' > a.mk", 'ln -s gone a.mk'])(
  'after %s, including that is an error',
  async (prepare) => {
    const result = await withCommand({ Makefile: 'include a.mk\n' }, `${prepare}; mkpp --lint`);
    expect([places(result), result.status]).toEqual([['Makefile:1 error unreadable-include'], 1]);
  },
);

test.runIf(process.getuid() !== 0).for(['mk/a.mk', 'mk'])(
  'it says so if it may not read %s',
  async (name) => {
    const files = { Makefile: 'include mk/a.mk\n', 'mk/a.mk': '' };
    const result = await withCommand(files, `chmod 0 ${name}; mkpp --lint; s=$?; chmod 700 ${name}; exit $s`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/permission denied/) });
  },
);

test('it reads a file whose name ends in .in, and one that only looks like a template for configure', async () => {
  const files = {
    Makefile: 'include mk/Rules.in\nall: ; $(MAKE) -C lib\n',
    'mk/Rules.in': 'V != date\n',
    'lib/Makefile': 'V != date\na: ; sed s/@V@/1/ b\n',
  };
  expect(places(await withCommand(files, 'mkpp --lint'))).toEqual([
    'mk/Rules.in:1 error too-new',
    'lib/Makefile:1 error too-new',
  ]);
});

test('--allow accepts a rule everywhere, and refuses an id that it cannot accept', async () => {
  const files = { Makefile: 'V != date\nall:\n\tcd a\n\tmake\n' };
  const some = await withCommand(files, 'mkpp --lint --strict --allow too-new,Make-By-Name');
  expect(places(some)).toEqual(['Makefile:3 error lost-with-shell']);
  const all = 'mkpp --lint --strict --allow too-new --allow make-by-name --allow lost-with-shell';
  expect(await withCommand(files, all)).toMatchObject({ status: 0, stderr: '' });
  for (const id of ['no-such-rule', 'orphan-pragma'])
    expect((await withCommand(files, `mkpp --lint --allow ${id}`)).status).toBe(2);
});

test('a generated file is checked through its source, with the version and the #@allow that it has', async () => {
  const files = {
    'Makefile.in':
      '#@make-version 4.0\nV != date\na:\n\tcd a\n\tls\n#@allow lost-with-shell\nb:\n\tcd b\n\tls\n',
  };
  const lint = (args) => withCommand(files, `mkpp --write && mkpp --lint ${args}`).then(places);
  expect(await lint('')).toEqual(['Makefile.in:4 warning lost-with-shell']);
  expect(await lint('--make-version 3.81')).toContainEqual(
    expect.stringMatching(/^Makefile:2 error version-guard/),
  );
});

test('a version test that is sure to stop make is an error, and in a source a warning', async () => {
  const guard = 'ifeq ($(origin .RECIPEPREFIX),undefined)\n$(error too old)\nendif\n';
  const files = { Makefile: guard, 'a.mk.in': guard };
  expect(places(await withCommand(files, 'mkpp --lint'))).toEqual(['Makefile:1 error version-guard']);
  expect(places(await withCommand(files, 'mkpp --make-version 3.81 a.mk.in'))).toEqual([
    'a.mk.in:1 warning version-guard',
  ]);
});

test('--init says that a lowered .ONESHELL hides a failure which make 3.81 showed', async () => {
  const result = await withCommand({ Makefile: '.ONESHELL:\nall:\n\t./style\n\t./types\n' }, 'mkpp --init');
  expect(places(result)).toEqual(['Makefile.in:4 warning oneshell-without-errexit']);
  expect(result.status).toBe(0);
});
