// Builds the command as one file.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  entryPoints: ['src/cli/bin.ts'],
  outfile: 'dist/mkpp.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  define: { MKPP_VERSION: JSON.stringify(version) },
});
