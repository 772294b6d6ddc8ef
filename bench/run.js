// npm run bench [-- PATTERN]: measures each piece of work beside its yardstick, and prints a Markdown table.
// MKPP_SECONDS is how long each row is repeated for.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gnuMakes, isAtLeast, which } from '../test/support/tools.js';
import { keystroke } from './editor.js';
import * as inputs from './inputs.js';
import { compare, peakMemory } from './measure.js';

const only = new RegExp(process.argv[2] ?? '');
const cwd = mkdtempSync(join(tmpdir(), 'mkpp-bench-'));
const seconds = Number(process.env.MKPP_SECONDS ?? 3);
const bin = resolve('dist/mkpp.cjs');

function file(name, text) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), text);
  return name;
}

function print(work, beside, result, peak) {
  const cells = [
    work,
    beside,
    `${result.ratio.toFixed(2)}×`,
    `${result.work.toFixed(0)} ms / ${result.beside.toFixed(0)} ms`,
    peak ? `${peak.toFixed(0)} MiB` : 'not measured',
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

/** `setUp` returns the two commands. */
function row(work, beside, setUp, status = 0) {
  if (!only.test(work)) return;
  const commands = setUp();
  // This run also warms the caches.
  const peak = peakMemory(commands[0], { status, cwd });
  print(work, beside, compare(...commands, { seconds, status, cwd }), peak);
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
const generate = (version, input) =>
  execFileSync(process.execPath, [bin, '--make-version', version, '-'], { input });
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
    const run = (size) => withList(make, size, 'chunk', generate(version, inputs.chunked));
    row(name(1e5), '`xargs -n 500`', () => [run(1e5), xargs(1e5)]);
    row(name(1e6), 'its own 100,000', () => [run(1e6), run(1e5)]);
  }
  for (const [technique, text] of Object.entries(inputs.byHand)) {
    const size = technique.startsWith('one') ? 2000 : 1e5;
    const name = `By hand: ${technique.replace('$(eval)', '`$&`')}, ${count(size)} words, on make ${gnuMakes[0].version}`;
    row(name, '`xargs -n 500`', () => [
      withList(gnuMakes[0], size, 'hand', inputs.newline + text),
      xargs(size),
    ]);
  }
}

function preprocessor() {
  const small = inputs.rules(188);
  row(`mkpp on ${small.split('\n').length - 1} lines`, '`node` on an empty script', () => [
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
    row(name, '`make -rn` on that file', () => [
      mkpp('large', text, ...flags),
      ['make', '-rn', '-f', 'large'],
    ]);
  }
}

function growth() {
  for (const [what, make, size] of [
    ['rules', inputs.rules, 10_000],
    ['commands on one line', inputs.longLine, 5000],
    ['here-document lines', inputs.longHeredoc, 20_000],
    ...Object.entries(inputs.growing).map((entry) => [...entry, 1000]),
  ]) {
    const setUp = () => [mkpp('more', make(size * 10)), mkpp('less', make(size))];
    const status = what.startsWith('unterminated') ? 1 : 0;
    row(`mkpp on ${count(size * 10)} ${what}`, `its own ${count(size)}`, setUp, status);
  }
}

/** Each declared version, on the make at its end of the range. */
const ends = [
  ['3.81', gnuMakes[0]],
  ['4.0', gnuMakes.at(-1)],
].filter(([version, make]) => isAtLeast(make.version, version));

function smallWork() {
  for (const [name, work] of Object.entries(inputs.small)) {
    for (const [version, make] of ends) {
      row(`${name}, 200 times, declared ${version}, on make ${make.version}`, 'the same by hand', () => [
        [make.path, '-f', file('generated', generate(version, inputs.recipes(200, work)))],
        [make.path, '-f', file('by-hand', inputs.recipes(200, { recipe: work.byHand }))],
      ]);
    }
  }
}

function groups() {
  const newest = gnuMakes.at(-1);
  for (const [version, make] of isAtLeast(newest.version, '4.3') ? ends : []) {
    const name = `500 lowered groups with nothing to do, declared ${version}, on make ${make.version}`;
    row(name, `the source on make ${newest.version}`, () => {
      for (const built of inputs.groupFiles(500)) file(built, '');
      return [
        [make.path, '-f', file('generated', generate(version, inputs.groups(500)))],
        [newest.path, '-f', file('source', inputs.groups(500))],
      ];
    });
  }
}

function projects() {
  for (const [what, { size, files }] of Object.entries(inputs.projects)) {
    const both = (command) => () => [size * 10, size].map((each) => command(`${what}-${each}`, each));
    const write = (version) => (folder, each) => [
      ...[process.execPath, bin, '--make-version', version, '--write'],
      ...Object.entries(files(each)).map(([name, text]) => file(join(folder, name), text)),
    ];
    const [name, beside] = [`${count(size * 10)} ${what}`, `its own ${count(size)}`];
    row(`mkpp on ${name}`, beside, both(write('3.81')));
    for (const [version, make] of ends) {
      const build = (folder, each) => {
        const [program, ...args] = write(version)(folder, each);
        execFileSync(program, args, { cwd });
        return [make.path, '-C', folder, '-f', 'main.mk'];
      };
      row(`${name}, declared ${version}, on make ${make.version}`, beside, both(build));
    }
  }
}

async function editor() {
  const work = 'From a keystroke in 2,000 lines to their diagnostics';
  if (only.test(work)) print(work, 'one `compile`', await keystroke({ seconds, cwd }));
}

try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}; Node ${process.versions.node}; /bin/sh and the makes as found on PATH\n`,
  );
  console.log('| Work | Beside | Ratio | Times | Peak memory |\n|---|---|---|---|---|');
  lists();
  smallWork();
  groups();
  projects();
  preprocessor();
  await editor();
  growth();
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
