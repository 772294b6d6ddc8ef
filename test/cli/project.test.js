import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';
import { blocksOf } from '../support/docs.js';
import { runMake } from '../support/sandbox.js';
import { makesFor } from '../support/tools.js';

const project = {
  'Makefile.in': 'all: a\ninclude mk/common.mk mk/rules.mk\n',
  'mk/common.mk.in': '#@make-version 3.81\n.ONESHELL:\n',
  'mk/rules.mk.in': 'a:\n\t@cd /usr\n\tpwd\n',
};
const writeAll = 'mkpp --write Makefile.in mk/*.mk.in';

async function expectEverywhere(files, stdout, version) {
  const result = await withCommand(files, writeAll);
  expect(result).toMatchObject({ status: 0, stderr: '' });
  for (const make of makesFor(version))
    expect(await runMake(make, result.files, 'make'), make.label).toMatchObject({ stdout, stderr: '' });
}

test('the recipe prefix goes into and out of includes, in make’s order', () =>
  expectEverywhere(
    {
      'Makefile.in': `#@make-version 3.81\nall: a b c d e f\ninclude mk/before.mk mk/prefix.mk mk/after.mk
c:\n> @echo c\ninclude mk/borrow.mk\n$(eval $(call early,e))\n$(eval $(call named,f))\n`,
      'mk/before.mk.in': 'a:\n\t@echo a\ndefine early\n$1:\n> @echo $$@\nendef\n',
      'mk/prefix.mk.in': '.RECIPEPREFIX = >\n',
      'mk/after.mk.in':
        '#@multiline\nb:\n> @x=b\n> echo $$x\ndefine named\n$1:\n$(.RECIPEPREFIX)@echo $$@\nendef\n',
      'mk/borrow.mk.in':
        'OLD := $(.RECIPEPREFIX)\n.RECIPEPREFIX = |\nd:\n| @echo d\n.RECIPEPREFIX := $(OLD)\n',
    },
    'a\nb\nc\nd\ne\nf\n',
  ));

test.for(['3.81', '3.82'])(
  'for %s, pragmas work in a template whose lines name the recipe prefix',
  async (version) => {
    const named = (...lines) => lines.map((line) => `$(.RECIPEPREFIX)${line}\n`).join('');
    const files = {
      'Makefile.in': `#@make-version ${version}\ninclude mk/early.mk\n.RECIPEPREFIX = >\ninclude mk/late.mk
all: a b c\n$(eval $(call early,a))\n$(eval $(call spelt,b))\n$(eval $(call late,c))\n`,
      'mk/early.mk.in': `define early\n#@multiline\n$1:\n${named('@x=$$@', 'echo $$$$x')}endef
define spelt\n#@multiline\n$1:\n> @x=$$@\n> echo $$$$x\nendef\n`,
      'mk/late.mk.in': `define enter\n> #@multiline\n> @cd $1\n> pwd\nendef
define late\n$1:\n#@heredoc\n${named('@cat <<EOF', '  $$@', 'EOF', '$$(call enter,/usr)')}endef\n`,
    };
    await expectEverywhere(files, 'a\nb\n  c\n/usr\n', version);
  },
);

test('a fragment’s recipes get the project’s shell, flags and .SILENT', () =>
  expectEverywhere(
    {
      'Makefile.in': 'all: a b\ninclude $(wildcard mk/*.mk)\n.SILENT:\n',
      'mk/a.mk.in': 'a:\n\tcd /usr\n\tpwd\n',
      'mk/b.mk.in': 'b:\n\tfalse | cat || echo "$${BASH:+bash} saw it"\n',
      'mk/z.mk.in': '#@make-version 3.81\nSHELL := bash\n.SHELLFLAGS := -o pipefail -c\n.ONESHELL:\n',
    },
    '/usr\nbash saw it\n',
  ));

test('the manual’s project runs', async () => {
  const [common, top] = blocksOf('docs/projects.md', 'make');
  await expectEverywhere({ 'mk/common.mk.in': common, 'Makefile.in': top }, '/usr\n');
});

test('only the named files are written, however they are spelt, and none after an error', async () => {
  const { files } = await withCommand(project, writeAll);
  const spelt =
    'ln -s mk link; cd mk; mkpp --write "$PWD/rules.mk.in" ../link/common.mk.in ./rules.mk.in ../Makefile.in';
  expect(await withCommand(project, `${spelt}; rm ../link`)).toMatchObject({ stderr: '', files });

  const alone = await withCommand(project, 'mkpp --write');
  expect(alone.stderr).toMatch(
    /^Makefile.in:2:1: warning: mk\/rules.mk has not been generated[^]*hint: run: mkpp/,
  );
  expect(Object.keys(alone.files).sort()).toEqual([...Object.keys(project), 'Makefile'].sort());
  expect(await withCommand(files, 'mkpp; mkpp - --no-header < Makefile.in > /dev/null')).toMatchObject({
    stdout: files.Makefile,
    stderr: '',
  });

  const faulty = { ...project, 'mk/rules.mk.in': '\n#@multiline\n' };
  for (const command of [writeAll, 'mkpp']) {
    const result = await withCommand(faulty, command);
    expect(result).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^mk\/rules.mk.in:2:1: error.*\n +2 \| #@multiline/),
    });
    expect(result.files).toEqual(faulty);
  }
});

test('--explain and --format json name each file', async () => {
  const { stdout } = await withCommand(project, 'mkpp --explain --format json Makefile.in mk/rules.mk.in');
  const rows = JSON.parse(stdout).explanations.map(
    ({ file, line, construct }) => `${file}:${line} ${construct}`,
  );
  expect(rows).toEqual([
    'mk/rules.mk.in:1 .ONESHELL',
    'mk/common.mk.in:1 #@make-version',
    'mk/common.mk.in:2 .ONESHELL',
  ]);
});

test('each pre-commit hook covers the project of the one file that changed', async () => {
  const [write, check] = readFileSync('.pre-commit-hooks.yaml', 'utf8').match(/(?<=entry: ).*/g);
  const others = {
    'lib/Makefile.in': '#@multiline\n',
    'vendor/Makefile.in': 'CC = @CC@\ninclude ../mk/rules.mk\n',
  };
  const { files } = await withCommand({ ...project, ...others }, writeAll);
  for (const changed of Object.keys(project)) {
    const result = await withCommand({ ...project, ...others }, `${write} ${changed} && ${check} ${changed}`);
    expect(result, changed).toMatchObject({ status: 0, stderr: '' });
    expect(result.files, changed).toEqual(files);
  }
  const edited = { ...files, 'mk/common.mk.in': '#@make-version 3.81\n' };
  expect((await withCommand(edited, `${check} mk/common.mk.in`)).stderr).toContain('mk/rules.mk is stale');
});

test('a pipe, a device, a folder or a loop of links is passed over', async () => {
  const names = 'pipe.mk source.mk zero.mk folder.mk loop.mk /dev/null loop.mk/*.mk';
  const script = `mkfifo pipe.mk source.mk.in; ln -s /dev/zero zero.mk.in; mkdir folder.mk folder.mk.in
    ln -s loop.mk loop.mk; ln -s loop.mk.in loop.mk.in; mkpp --write`;
  const files = { 'Makefile.in': `#@make-version 3.81\n.ONESHELL:\n-include ${names}\n` };
  expect(await withCommand(files, script)).toMatchObject({ status: 0, stderr: '' });
});

test('an included source is an input, and is not overwritten', async () => {
  const { status, stderr } = await withCommand(project, 'mkpp --force -o mk/rules.mk.in');
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('will not overwrite the input mk/rules.mk.in'),
  ]);
});

test('--project takes the sources that sub-makes read, from either end', async () => {
  const files = {
    'Makefile.in': '#@make-version 3.81\nall:\n\t@cd lib && $(MAKE) -s\n',
    'lib/Makefile.in': '.ONESHELL:\na:\n\tcd /usr\n\tpwd\n',
  };
  for (const named of Object.keys(files)) {
    const result = await withCommand(files, `mkpp --write --project ${named}`);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    for (const make of makesFor('3.81'))
      expect((await runMake(make, result.files, 'make -s')).stdout, make.label).toBe('/usr\n');
  }
});
