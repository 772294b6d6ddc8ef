// Builds the command as one file, and the language server as another, which the command loads for --lsp.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  define: { MKPP_VERSION: JSON.stringify(version) },
};

const serverApart = {
  name: 'server-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/lsp\/main\.js$/ }, () => ({ path: './mkpp-lsp.cjs', external: true })),
};

const [, { metafile }] = await Promise.all([
  build({
    ...common,
    entryPoints: ['src/cli/bin.ts'],
    outfile: 'dist/mkpp.cjs',
    plugins: [serverApart],
    // So the import becomes a `require`, which needs no loader for ES modules.
    supported: { 'dynamic-import': false },
  }),
  build({ ...common, entryPoints: ['src/cli/lsp/main.ts'], outfile: 'dist/mkpp-lsp.cjs', metafile: true }),
]);
writeFileSync('dist/mkpp-lsp.notices.txt', noticesFor(metafile));
