import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';
import { which } from '../support/tools.js';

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

test('what mkpp has lowered passes, and its source is not read', async () => {
  const source =
    '#@make-version 3.81\nSHELL := bash\n.ONESHELL:\n.SHELLFLAGS := -eu -c\nV != date\na b &:\n\tcd /\n\techo $(V)\n';
  const result = await withCommand(
    { 'Makefile.in': source },
    'mkpp --write && echo "X = \\$(let a,b,c)" >> Makefile.in && mkpp --lint',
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
