import { expect, test } from 'vitest';
import { faulty, header, source, withCommand } from '../support/command.js';
import { which } from '../support/tools.js';

const old = `${header}old:\n`;

test('-o and --write give what standard output gets', async () => {
  const files = { 'Makefile.in': source, 'sub/rules.mk.in': 'a:\n' };
  const result = await withCommand(
    files,
    'mkpp > printed; mkpp -o named && mkpp --write Makefile.in sub/rules.mk.in',
  );
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(result.files.printed.startsWith(header)).toBe(true);
  expect(result.files).toEqual({
    ...files,
    printed: result.files.printed,
    named: result.files.printed,
    Makefile: result.files.printed,
    'sub/rules.mk': `${header.replace('Makefile.in', 'rules.mk.in')}a:\n`,
  });
});

test('a write replaces the file in one step, keeps its mode, and follows a symlink', async () => {
  const script = `chmod 751 real/file; ln real/file before; ln -s real/file Makefile; ln -s real/new dangling
    mkpp --write && mkpp -o dangling && test -L Makefile && test -L dangling && ls -l real/file | cut -c1-10`;
  const { stdout, files } = await withCommand({ 'Makefile.in': source, 'real/file': old }, script);
  expect(stdout).toBe('-rwxr-x--x\n');
  expect(files.before).toBe(old);
  expect(files['real/file']).toContain('x=é');
  expect(files['real/new']).toBe(files['real/file']);
});

test('an unchanged file keeps its time, even without a header', async () => {
  const script = `mkpp --no-header --write; touch -t 200001010000 Makefile; touch -t 200101010000 mark
    mkpp --no-header --write && find Makefile ! -newer mark`;
  expect((await withCommand({ 'Makefile.in': source }, script)).stdout).toBe('Makefile\n');
});

test.for([
  ['a fault in another file', 'mkpp --write Makefile.in bad.in', 1, /orphan-pragma/],
  ['a warning under --strict', 'mkpp --strict --write Makefile.in warns.in', 1, /error: .*misspelt-pragma/],
  [
    'a file that mkpp did not write',
    'mkpp --write Makefile.in own.in',
    2,
    /own, which lacks mkpp's header; use --force/,
  ],
  ['the input', 'mkpp --force -o ./Makefile.in', 2, /will not overwrite the input/],
  ['the input as standard input', 'mkpp --force -o Makefile - < Makefile', 2, /will not overwrite the input/],
  ['a name without .in', 'mkpp --write Makefile.in own', 2, /own has no name ending in \.in/],
  ['a missing folder', 'mkpp -o no/Makefile', 2, /cannot write no\/Makefile: no such file or directory/],
  [
    'a write that fails half way',
    "trap '' XFSZ; ulimit -f 1; mkpp -o Makefile big.in",
    2,
    /cannot write Makefile: file too large/,
  ],
])('%s leaves every file as it was', async ([, script, status, stderr]) => {
  const files = {
    ...{ 'Makefile.in': source, Makefile: old, 'bad.in': faulty, 'warns.in': '#@mulitline\n' },
    ...{ 'own.in': source, own: 'mine:\n', 'big.in': 'a:\n'.repeat(5000) },
  };
  const result = await withCommand(files, script);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(stderr) });
  expect(result.files).toEqual(files);
});

test('--force, an empty file and a header below #! may be overwritten', async () => {
  const files = { 'Makefile.in': source, own: 'mine:\n', empty: '', script: `#!/usr/bin/make -f\n${old}` };
  const result = await withCommand(files, 'mkpp --force -o own && mkpp -o empty && mkpp -o script');
  for (const name of ['own', 'empty', 'script']) expect(result.files[name]).toContain('x=é');
});

test('`mkpp Makefile > Makefile` draws a warning', async () => {
  const { status, stderr } = await withCommand({ Makefile: source }, 'mkpp Makefile > Makefile');
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^Makefile:1:1: warning: the input is empty/),
  });
});

test('--check passes a current file, and shows how a stale or missing one differs', async () => {
  const files = { 'Makefile.in': 'a:\n\tnew\n', 'b.in': 'b:\n', Makefile: `${header}a:\n\told\n` };
  const stale = await withCommand(files, 'mkpp --check Makefile.in b.in');
  expect(stale).toMatchObject({ status: 1, files });
  expect(stale.stdout).toContain(
    `--- Makefile\n+++ Makefile\n@@ -1,3 +1,3 @@\n ${header} a:\n-\told\n+\tnew\n--- /dev/null\n+++ b\n`,
  );
  expect(stale.stderr).toMatch(/Makefile is stale.*\n.*b is missing/);
  const current = await withCommand(
    files,
    'mkpp --write && mkpp --check && mkpp -o other && mkpp --check -o other',
  );
  expect(current).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('--check of two files with nothing in common still gives a diff', async () => {
  const lines = (word) => Array.from({ length: 6000 }, (_, index) => `${word}${index}:\n`).join('');
  const { status, stdout } = await withCommand(
    { 'a.in': lines('new'), a: lines('old') },
    'mkpp --no-header --check a.in',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^--- a\n\+\+\+ a\n@@ -1,6000 \+1,6000 @@\n-old0:\n[^]*\+new5999:\n$/);
});

test.runIf(which('patch'))('the diff of --check applies to Latin-1 bytes and CRs', async () => {
  const script = `printf '# caf\\351\\nA = \\344\\n' > Makefile.in; mkpp -o wanted
    for old in '# caf\\351\\nA = \\366\\n' '\\357\\273\\277# é\\r\\n'; do
      { head -n 1 wanted; printf "$old"; } > Makefile
      mkpp --check | patch -s --binary Makefile && cmp Makefile wanted && echo same
    done`;
  expect((await withCommand({}, script)).stdout).toBe('same\nsame\n');
});

const otherGroup =
  process.getuid() === 0 ? 1 : process.getgroups().find((group) => group !== process.getgid());

test.runIf(otherGroup !== undefined)('a write keeps the file’s group', async () => {
  const script = `chgrp ${otherGroup} Makefile; mkpp --write; ls -ln Makefile | awk '{ print $4 }'`;
  expect((await withCommand({ 'Makefile.in': source, Makefile: old }, script)).stdout).toBe(
    `${otherGroup}\n`,
  );
});

test.for([
  ['a link to a file', 'mkpp --write a.mk.in; ln -s a.mk b.mk'],
  ['a link to a file that is still to be written', 'ln -s a.mk b.mk'],
  ['links to a third file', 'mkdir d; ln -s d e; ln -s d/c.mk a.mk; ln -s e/c.mk b.mk'],
])('two sources may not write one file through %s', async ([, prepare]) => {
  const files = { 'a.mk.in': 'A = 1\n', 'b.mk.in': 'B = 2\n' };
  const result = await withCommand(files, `${prepare}; mkpp --force --write a.mk.in b.mk.in`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/would write one file/) });
  expect(result.files).toEqual((await withCommand(files, prepare)).files);
});

test.for([
  ['Makefile', 'mkpp --check'],
  ['Makefile', 'mkpp --check -o Makefile'],
  ['Makefile', 'mkpp --write'],
  ['Makefile', 'mkpp --lint'],
  ['Makefile', 'mkpp --init'],
  ['a.in', 'mkpp --check a.in'],
  ['a.in', 'mkpp --write a.in'],
])('it does not wait for a pipe called %s under %s', async ([name, command]) => {
  const files = command.includes('init') ? {} : { 'Makefile.in': source };
  expect(await withCommand(files, `mkfifo ${name}; ${command}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is a pipe|special file/),
  });
});

test('--check still compares with the shell’s own pipe', async () => {
  const result = await withCommand({ 'Makefile.in': source }, 'mkpp | mkpp --check -o /dev/stdin');
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('--check accepts the CRLF of a Windows checkout, and shows only the lines that differ there', async () => {
  const Makefile = `${header}a:\n\told\n`.replaceAll('\n', '\r\n');
  const check = (text) => withCommand({ 'Makefile.in': text, Makefile }, 'mkpp --check');
  expect(await check('a:\r\n\told\r\n')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect((await check('a:\r\n\tnew\r\n')).stdout.match(/^[-+]\t?\w.*/gm)).toEqual(['-\told', '+\tnew']);
});

test.for([
  ['a checkout', 'mkdir .git; cd sub;'],
  ['a workspace', 'export GITHUB_WORKSPACE=$PWD; cd sub;'],
])('annotations name a stale or faulty file from the top of %s', async ([, enter]) => {
  const files = {
    'sub/Makefile.in': '#@mulitline\na:\nnew:\n',
    'sub/Makefile': `${header}#@mulitline\na:\nold:\n`,
  };
  const { stdout, status } = await withCommand(files, `${enter} mkpp --check --format github`);
  expect(status).toBe(1);
  expect(stdout.match(/^::.*/gm)).toEqual([
    expect.stringMatching(/^::warning file=sub\/Makefile\.in,line=1,/),
    '::error file=sub/Makefile,line=4,title=mkpp%3A stale::Makefile is stale; run: mkpp --write Makefile.in',
  ]);
});
