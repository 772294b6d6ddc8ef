// node bench/against.js OTHER [FOLDER]: measures this build beside another one's dist/mkpp.cjs, and prints a Markdown
// table. FOLDER is a large make project to lint. MKPP_SECONDS is how long each row is repeated for.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { rules } from './inputs.js';
import { compare } from './measure.js';

const [other, folder] = process.argv.slice(2).map((path) => resolve(path));
if (!other) {
  console.error('usage: node bench/against.js OTHER/dist/mkpp.cjs [FOLDER]');
  process.exit(2);
}
const builds = [resolve('dist/mkpp.cjs'), other];
const seconds = Number(process.env.MKPP_SECONDS ?? 30);

/** Status 1 is a finding, and the two builds need not find the same. */
const command = (bin, args) => ['sh', '-c', '"$@"; [ $? -le 1 ]', 'sh', process.execPath, bin, ...args];

function row(name, cwd, ...args) {
  const commands = builds.map((bin) => command(bin, args));
  const { work, beside, ratio } = compare(...commands, { seconds, status: 0, cwd });
  console.log(`| ${name} | ${ratio.toFixed(2)}× | ${work.toFixed(0)} ms / ${beside.toFixed(0)} ms |`);
}

const scratch = mkdtempSync(join(tmpdir(), 'mkpp-bench-'));
try {
  console.log('| Work | Ratio | This build / the other |\n|---|---|---|');
  const text = rules(60_000);
  writeFileSync(join(scratch, 'large'), text);
  const name = `mkpp on ${(text.length / 1e6).toFixed(1)} MB`;
  row(name, scratch, 'large');
  row(`${name}, declared 4.0`, scratch, '--make-version', '4.0', 'large');
  if (folder) row(`\`--lint\` on ${basename(folder)}`, folder, '--lint');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
