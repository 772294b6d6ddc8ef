// npm run bench [-- PATTERN]: measures each piece of work beside its yardstick, and prints a Markdown table.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gnuMakes, isAtLeast, which } from '../test/support/tools.js';
import * as inputs from './inputs.js';
import { compare, peakMemory } from './measure.js';

const only = new RegExp(process.argv[2] ?? '');
const cwd = mkdtempSync(join(tmpdir(), 'mkpp-bench-'));
const bin = resolve('dist/mkpp.cjs');

function file(name, text) {
  writeFileSync(join(cwd, name), text);
  return name;
}

/** `setUp` returns the two commands. */
function row(work, beside, rounds, setUp) {
  if (!only.test(work)) return;
  const commands = setUp();
  const result = compare(...commands, rounds, cwd);
  const peak = peakMemory(commands[0], cwd);
  const times = `${result.work.toFixed(0)} ms / ${result.beside.toFixed(0)} ms`;
  console.log(
    `| ${work} | ${beside} | ${result.ratio.toFixed(2)}× | ${times} | ${peak ? `${peak.toFixed(0)} MiB` : 'not measured'} |`,
  );
}

const count = (number) => number.toLocaleString('en');
const xargs = (size) => [
  'sh',
  '-c',
  `exec xargs -n 500 /bin/true < ${file(`words-${size}`, inputs.words(size).join('\n'))}`,
];
const withList = (make, size, name, text) => [
  make.path,
  '-f',
  file(`${name}-${size}.mk`, `L := ${inputs.words(size).join(' ')}\n${text}`),
];
const generate = (version) =>
  execFileSync(process.execPath, [bin, '--make-version', version, '-'], { input: inputs.chunked });
const mkpp = (name, text, ...flags) => [process.execPath, bin, ...flags, file(name, text)];

function lists() {
  const system =
    gnuMakes.find(({ path }) => realpathSync(path) === realpathSync(which('make'))) ?? gnuMakes.at(-1);
  const modern = [...new Set([system, gnuMakes.at(-1)])].filter(({ version }) => isAtLeast(version, '4.0'));
  const pairs = [
    ...modern.map((make) => ['4.0', make]),
    ...[...new Set([gnuMakes[0], system])].map((make) => ['3.81', make]),
  ];
  for (const [version, make] of pairs) {
    const name = (size) =>
      `\`#@chunk 500\`, ${count(size)} words, declared ${version}, on make ${make.version}`;
    const run = (size) => withList(make, size, 'chunk', generate(version));
    row(name(1e5), '`xargs -n 500`', 31, () => [run(1e5), xargs(1e5)]);
    row(name(1e6), 'its own 100,000', version === '3.81' && make !== gnuMakes[0] ? 3 : 7, () => [
      run(1e6),
      run(1e5),
    ]);
  }
  for (const [technique, text] of Object.entries(inputs.byHand)) {
    const size = technique.startsWith('one') ? 1e4 : 1e5;
    const name = `By hand: ${technique.replace('$(eval)', '`$&`')}, ${count(size)} words, on make ${gnuMakes[0].version}`;
    row(name, '`xargs -n 500`', 3, () => [
      withList(gnuMakes[0], size, 'hand', inputs.newline + text),
      xargs(size),
    ]);
  }
}

function preprocessor() {
  const small = inputs.rules(188);
  row(`mkpp on ${small.split('\n').length - 1} lines`, '`node` on an empty script', 101, () => [
    mkpp('small', small),
    [process.execPath, file('empty.js', '')],
  ]);
  const large = inputs.rules(60_000);
  for (const [note, text, ...flags] of [
    ['one in 20 with a pragma', large],
    ['one in 20 with a pragma, declared 4.0', large, '--make-version', '4.0'],
    ['no pragma', large.replace(/^#@.*\n/gm, '')],
  ]) {
    const name = `mkpp on ${(text.length / 1e6).toFixed(1)} MB, 60,000 rules, ${note}`;
    row(name, '`make -rn` on that file', 11, () => [
      mkpp('large', text, ...flags),
      ['make', '-rn', '-f', 'large'],
    ]);
  }
  for (const [what, make, size] of [
    ['rules', inputs.rules, 20_000],
    ['commands on one line', inputs.longLine, 10_000],
    ['here-document lines', inputs.longHeredoc, 50_000],
  ]) {
    row(`mkpp on ${count(size * 10)} ${what}`, `its own ${count(size)}`, 5, () => [
      mkpp('more', make(size * 10)),
      mkpp('less', make(size)),
    ]);
  }
}

try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}; Node ${process.versions.node}; /bin/sh and the makes as found on PATH\n`,
  );
  console.log('| Work | Beside | Ratio | Times | Peak memory |\n|---|---|---|---|---|');
  lists();
  preprocessor();
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
