import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { inScratch, writeFiles } from '../support/sandbox.js';
import { startServer } from './client.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const manifest = readJson('editors/vscode/package.json');

test('the .vsix holds each file that its manifest names, and a server that runs', () =>
  inScratch(async (root) => {
    execFileSync(process.execPath, ['scripts/vsix.js', join(root, 'mkpp.vsix')]);
    const files = unzipSync(readFileSync(join(root, 'mkpp.vsix')));
    const named = [manifest.main, ...manifest.contributes.grammars.map(({ path }) => path)];
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining([
        'extension.vsixmanifest',
        ...named.map((path) => posix.join('extension', path)),
      ]),
    );

    writeFiles(root, files);
    const server = await startServer(root, {
      bin: join(root, 'extension/dist/mkpp.cjs'),
      settings: { shellcheck: false },
    });
    expect(await server.open('Makefile.in', '#@multiline\n')).toMatchObject([{ code: 'orphan-pragma' }]);
    await server.stop();
  }));

test('the extension has the version of the command that it carries', () => {
  expect(manifest.version).toBe(readJson('package.json').version);
});

test('the package needs nothing of the editors’ or the playground’s', () => {
  const names = Object.keys(readJson('package.json').dependencies);
  expect(names.filter((name) => /codemirror|vscode|playwright|tm-grammars|fflate/.test(name))).toEqual([]);
});
