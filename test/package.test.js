import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { source } from './support/command.js';
import { blocksOf } from './support/docs.js';
import { writeFiles } from './support/sandbox.js';

const root = mkdtempSync(join(tmpdir(), 'mkpp-package-'));
const checkout = join(root, 'checkout');

/** With the user's npm settings, but not those of the `npm test` that started this. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let tarball;

// A copy, so that packing does not rebuild the dist/ that other tests are running.
beforeAll(() => {
  const tracked = run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard').split('\n');
  for (const file of tracked.filter((name) => name && existsSync(name))) cpSync(file, join(checkout, file));
  run(checkout, 'git', 'init', '--quiet');
  run(checkout, 'git', 'add', '.');
  run(
    checkout,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '--message=test',
  );
  symlinkSync(resolve('node_modules'), join(checkout, 'node_modules'));
  tarball = join(checkout, run(checkout, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

const typed = `import { compile, mkpp, parse, type Rule } from 'mkpp';
const output: string | undefined = compile('a:', { makeVersion: '3.81' }).output;
const rules: Rule[] = parse('a:').children.filter((node) => node.type === 'rule');
// @ts-expect-error: the types are real, not \`any\`.
compile(1);
export default [output, rules, mkpp];
`;

test.for(['tarball', 'git'])('installed from a %s, the command, the API and its types work', (kind) => {
  const project = join(root, kind);
  mkdirSync(project);
  const [example] = blocksOf('docs/api.md', 'ts').filter((block) => block.includes('.use('));
  writeFiles(project, {
    'package.json': JSON.stringify({
      type: 'module',
      scripts: { prebuild: 'mkpp Makefile.in > Makefile', build: 'make' },
    }),
    'Makefile.in': source,
    'typed.ts': typed,
    'example.ts': example,
  });
  run(project, 'npm', 'install', '--prefer-offline', kind === 'git' ? `git+file://${checkout}` : tarball);
  expect(run(project, 'npm', 'run', '--silent', 'build')).toBe('é\n');

  run(
    project,
    resolve('node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'typed.ts',
    'example.ts',
  );
  expect(run(project, 'node', 'example.js')).toBe(`${blocksOf('docs/api.md', 'make')[0]}\n`);
});

test('publint finds nothing', async () => {
  const bytes = readFileSync(tarball);
  const { messages } = await publint({
    pack: { tarball: bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) },
    strict: true,
  });
  expect(messages).toEqual([]);
});
