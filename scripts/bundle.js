// Builds the command: one bundle, its V8 code cache, and the small program that loads them.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { devNull } from 'node:os';
import { build } from 'esbuild';
import { load } from '../dist/src/cli/load.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

await build({ ...shared, entryPoints: ['src/cli/bin.ts'], outfile: 'dist/mkpp.cjs' });
await build({
  ...shared,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/command.js',
  format: 'iife',
  globalName: 'command',
  banner: { js: '(function (require) {' },
  footer: { js: 'return command; })' },
  minify: true,
  define: { MKPP_VERSION: JSON.stringify(version) },
});

// load.ts reads it as Latin-1, which is fastest; esbuild escapes all but what stands in a pattern or tag.
if (/[^\0-\x7f]/.test(readFileSync('dist/command.js', 'latin1'))) throw new Error('the bundle must be ASCII');

// The cache holds the functions that have run, so run the usual ones first.
rmSync('dist/command.cache', { force: true });
const { main, script } = load('dist', createRequire(import.meta.url));
for (const makeVersion of ['3.81', '4.0']) {
  const status = await main(['--make-version', makeVersion, '--output', devNull, 'examples/Makefile.in']);
  if (status !== 0) throw new Error('mkpp cannot process its own example');
}
writeFileSync('dist/command.cache', script.createCachedData());
