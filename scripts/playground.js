// node scripts/playground.js [FILE]: builds the playground as one HTML file that needs no other.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const [file = 'playground/dist/index.html'] = process.argv.slice(2);

const { outputFiles, metafile } = await build({
  entryPoints: ['playground/main.ts'],
  bundle: true,
  minify: true,
  target: 'es2023',
  loader: { '.in': 'text' },
  write: false,
  metafile: true,
  logLevel: 'warning',
});
const script = outputFiles[0].text;

// The page shows text from links that anyone can write. This lets no other script run, and nothing load.
const hash = createHash('sha256').update(script).digest('base64');
const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:`;

const parts = {
  'policy and style':
    `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n` +
    `<style>\n${readFileSync('playground/style.css', 'utf8')}</style>`,
  script: `<script>${script}</script>\n<!--\n${noticesFor(metafile).replaceAll('--', '- -')}-->`,
};
const page = readFileSync('playground/index.html', 'utf8').replace(
  /<!-- (.*) -->/g,
  (_, name) => parts[name],
);
mkdirSync(dirname(file), { recursive: true });
writeFileSync(file, page);
console.log(file);
