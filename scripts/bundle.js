// Bundles the command into one CommonJS file: loading many modules is most of the time of a small run.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  entryPoints: ['src/cli/bin.ts'],
  outfile: 'dist/mkpp.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  define: { MKPP_VERSION: JSON.stringify(version) },
  logLevel: 'warning',
});
