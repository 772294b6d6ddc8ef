// The ways of working that docs/usage.md describes, each with the real tool.
import { expect, test } from 'vitest';
import { faulty, source, withCommand } from './support/command.js';
import { blocksOf } from './support/docs.js';
import { runMake } from './support/sandbox.js';
import { gnuMakes, which } from './support/tools.js';

const [rule] = blocksOf('docs/usage.md', 'make');
const regenerating = { 'Makefile.in': `all: ; @echo one\n${rule}` };
const stale = 'touch -t 200001010000 Makefile';

test('the Makefile that regenerates itself does so once', async () => {
  const script = `mkpp --write; sed -i.old s/one/two/ Makefile.in; ${stale}; make -s; ${stale}; make -s; make`;
  expect((await withCommand(regenerating, script)).stdout).toBe('two\ntwo\ntwo\n');
});

test('it builds in a clone that has no mkpp, however the times of the files fall', async () => {
  const { files } = await withCommand(regenerating, 'mkpp --write');
  for (const make of gnuMakes) {
    // npm puts the folder of the package's own commands on PATH.
    const { stdout, status } = await runMake(make, files, `${stale}; PATH=/usr/bin:/bin '${make.path}'`);
    expect([stdout, status], make.label).toEqual(['one\n', 0]);
  }
});

test.runIf(which('npm'))('the npm scripts build, and keep the Makefile after an error', async () => {
  const [scripts] = blocksOf('docs/usage.md', 'json');
  const files = { 'package.json': scripts, 'Makefile.in': source, faulty };
  const result = await withCommand(
    files,
    'npm run -s build; cp Makefile old; cp faulty Makefile.in; npm run -s build || cmp old Makefile',
  );
  expect(result).toMatchObject({ status: 0, stdout: 'é\n' });
});

test.runIf(which('autoconf'))(
  'beside autoconf, mkpp writes Makefile.in and never configure’s Makefile',
  async () => {
    const files = {
      'configure.ac': 'AC_INIT([kit],[1.0])\nAC_PROG_MAKE_SET\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
      'Makefile.in.in': '@SET_MAKE@\n#@multiline\na:\n\t@v=@prefix@\n\techo one $$v\n',
    };
    const script = `mkpp --write Makefile.in.in && autoconf && ./configure -q && cp Makefile configured && make
    for arguments in '' Makefile.in '--project Makefile.in Makefile.in.in'; do
      echo '# more' >> Makefile.in.in
      mkpp --write $arguments && mkpp --check $arguments && cmp configured Makefile && grep -c '^# more' Makefile.in
    done
    rm Makefile.in.in; mkpp --write; echo $?; cmp configured Makefile`;
    const { stdout, status } = await withCommand(files, script);
    expect([stdout, status]).toEqual(['one /usr/local\n1\n2\n3\n2\n', 0]);
  },
);

test('the Makefile that regenerates itself finds the mkpp that npm has installed', async () => {
  const script = `mkpp --write; mkdir node_modules; cp -R .bin node_modules; sed -i.old s/one/two/ Makefile.in; ${stale}
    PATH=/usr/bin:/bin '${gnuMakes[0].path}' -s`;
  expect(await withCommand(regenerating, script)).toMatchObject({ stdout: 'two\n', stderr: '' });
});

test.runIf(which('git'))('the .gitattributes lines keep LF in a checkout for Windows', async () => {
  const [attributes] = blocksOf('docs/usage.md', 'gitattributes');
  const files = { '.gitattributes': attributes, Makefile: 'a:\n', 'mk/a.mk': 'a:\n', other: 'a\n' };
  const script = 'git init -q . && git add . && git -c core.autocrlf=true checkout-index -a --prefix=out/';
  expect((await withCommand(files, script)).files).toMatchObject({
    'out/Makefile': 'a:\n',
    'out/mk/a.mk': 'a:\n',
    'out/other': 'a\r\n',
  });
});
