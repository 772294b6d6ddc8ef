import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { source } from './support/command.js';
import { blocksOf } from './support/docs.js';
import { shell, writeFiles } from './support/sandbox.js';
import { which } from './support/tools.js';

const root = mkdtempSync(join(tmpdir(), 'mkpp-package-'));
const checkout = join(root, 'checkout');

/** With the user's npm settings, but not those of the `npm test` that started this. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout;

let tarball;

// A copy, so that packing does not rebuild the dist/ that other tests are running.
beforeAll(async () => {
  const tracked = (await run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')).split(
    '\n',
  );
  for (const file of tracked.filter((name) => name && existsSync(name))) cpSync(file, join(checkout, file));
  await run(checkout, 'git', 'init', '--quiet');
  await run(checkout, 'git', 'add', '.');
  await run(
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
  tarball = join(checkout, (await run(checkout, 'npm', 'pack', '--silent')).trim().split('\n').at(-1));
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

const typed = `import { compile, mkpp, parse, type Rule } from 'mkpp';
const output: string | undefined = compile('a:', { makeVersion: '3.81' }).output;
const rules: Rule[] = parse('a:').children.filter((node) => node.type === 'rule');
// @ts-expect-error: the types are real, not \`any\`.
compile(1);
export default [output, rules, mkpp];
`;

test.for(['tarball', 'git'])('installed from a %s, the command, the API and its types work', async (kind) => {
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
  await run(
    project,
    'npm',
    'install',
    '--prefer-offline',
    kind === 'git' ? `git+file://${checkout}` : tarball,
  );
  expect(await run(project, 'npm', 'run', '--silent', 'build')).toBe('é\n');

  await run(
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
  expect(await run(project, 'node', 'example.js')).toBe(`${blocksOf('docs/api.md', 'make')[0]}\n`);
});

test('publint finds nothing', async () => {
  const bytes = readFileSync(tarball);
  const { messages } = await publint({
    pack: { tarball: bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) },
    strict: true,
  });
  expect(messages).toEqual([]);
});

test('in a fresh clone, the README’s command runs an example of all three pragmas', async () => {
  const clone = join(root, 'clone');
  await run(root, 'git', 'clone', '--quiet', checkout, clone);
  expect(readFileSync(join(clone, 'examples/Makefile.in'), 'utf8')).toMatch(
    /#@heredoc[^]*#@multiline[^]*#@chunk/,
  );
  const command = blocksOf('README.md', 'sh').find((block) => block.includes('npm run example'));
  expect(await run(clone, 'sh', '-c', command)).toContain(
    '|     image: shop:1.2.3\n3 lines in compose.yml\nlast of the pages: site/page-20000.html\n',
  );
});

/** The oldest release that `engines` allows, and the newest with long-term support. */
const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
const nodes = [`${engines.node.replace('>=', '')}.0.0`, '26'];

test.for(nodes)('the packed command and the API run on Node %s', async (version) => {
  const project = join(root, `node-${version}`);
  writeFiles(project, {
    'package.json': '{ "type": "module" }',
    'Makefile.in': source,
    'api.js': `import { compile } from 'mkpp';
      process.stdout.write(compile(${JSON.stringify(source)}, { path: 'Makefile.in' }).output);`,
  });
  // The `node` package only picks this one, by an install script.
  const binaries = `node-${process.platform === 'darwin' ? 'bin-darwin' : process.platform}-${process.arch}`;
  await run(project, 'npm', 'install', '--prefer-offline', tarball, `${binaries}@${version}`);
  const node = (...args) => run(project, join(project, 'node_modules', binaries, 'bin/node'), ...args);
  expect(await node('--version')).toContain(`v${version}`);
  await node('node_modules/mkpp/dist/mkpp.cjs', '--write');
  expect(await run(project, 'make')).toBe('é\n');
  expect(await node('api.js')).toBe(readFileSync(join(project, 'Makefile'), 'utf8'));
});

test('every link in the packed pages leads to a packed file', async () => {
  const packed = (await run(root, 'tar', 'tf', tarball))
    .split('\n')
    .map((path) => path.replace(/^package\//, ''));
  for (const page of packed.filter((path) => path.endsWith('.md')))
    for (const [, link] of readFileSync(page, 'utf8').matchAll(/\]\((?!https:|#)([^)#]+)/g))
      expect(packed, `${page}: ${link}`).toContain(join(dirname(page), link));
});

test.runIf(which('pre-commit'))(
  'pre-commit installs the hooks, and each runs on the files that it picks',
  async () => {
    const project = join(root, 'hooked');
    const rev = (await run(checkout, 'git', 'rev-parse', 'HEAD')).trim();
    const hooks = ['mkpp', 'mkpp-check', 'mkpp-lint'].map((id) => ({ id }));
    writeFiles(project, {
      '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: checkout, rev, hooks }] }),
      'Makefile.in': source,
      'kit/Makefile.in.in': `CC = @CC@\n${source}`,
      'plain/Makefile': 'V != date\n',
      'config.h.in': '',
    });
    const script = `git init -q .; git add .
    for id in mkpp-check mkpp mkpp-check mkpp-lint; do pre-commit run --all-files $id > log 2>&1; echo $?; cat log >&2; done
    grep -c '^plain/Makefile:1:3: error' log; ls . kit`;
    const { stdout, stderr } = await shell(script, project, { ...env, PRE_COMMIT_HOME: join(root, 'cache') });
    expect(stdout, stderr).toBe(
      '1\n0\n0\n1\n1\n.:\nMakefile\nMakefile.in\nconfig.h.in\nkit\nlog\nplain\n\nkit:\nMakefile.in\nMakefile.in.in\n',
    );
  },
);
