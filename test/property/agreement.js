// Runs random sources on the newest GNU make, and their output on the others. The cases of one Makefile differ in the
// prefix of their names, written `§`, and share each run of make.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, compileProject, encode } from '../../src/index.ts';
import { referee } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { gnuMakes, isAtLeast } from '../support/tools.js';
import { settings } from './text.js';

const canJudge = referee && isAtLeast(referee.version, '4.4.1');

const casesPerMakefile = 40;

export const pick = (...choices) => fc.constantFrom(...choices);

/** How a Makefile writes the folder of a file, and how the shell does. */
export const spelling = pick(
  ...['', '', './', './/', '$(HERE)/'].map((written) => ({ written, real: '' })),
  { written: '~/', real: 'home/' },
  { written: 's\\ d/', real: "'s d'/" },
);

/** Where a file is when make starts: `VPATH` finds it in src, and `vpath` in v. */
export const place = pick('', '', 'src/', 'v/');

const named = (text, index) => text.replaceAll('§', `c${index}_`).replaceAll('→', '\t');

/** Starting make is the slow part, so each Makefile goes to the oldest make and to one of the others in turn. */
function makesInTurn() {
  let turn = 0;
  return () => new Set([gnuMakes[0], gnuMakes.at(-1 - (turn++ % Math.max(1, gnuMakes.length - 1)))]);
}

/** The output for a Makefile among plain files. It must draw no message, and a second run must not change it. */
function generate({ Makefile, ...others }, makeVersion) {
  const read = (path) => (path === 'Makefile.in' ? Makefile : others[path]);
  const [{ output, messages }] = compileProject(['Makefile.in'], { read }, { makeVersion }).files;
  expect(messages.map(({ line, reason }) => `${reason}: ${Makefile.split('\n')[line - 1]}`)).toEqual([]);
  expect(compile(output, { makeVersion, path: 'Makefile' }).output).toBe(output);
  return encode(output);
}

/**
 * `build` turns a case into parts of text, and `script` gets each part joined over all the cases. The parts `source`,
 * `plain` and `dependencies` go into the Makefile, a plain include and a `.d` file. With `declaresEach`, each make
 * runs output for its own version.
 */
export function agrees(name, arbitrary, build, script, { preamble = '', declaresEach } = {}) {
  const nextMakes = makesInTurn();
  const check = async (cases) => {
    const built = cases.map(build);
    const all = (part, gap = ' ') => built.map((one, index) => named(one[part] ?? '', index)).join(gap);
    const files = {
      Makefile: `${preamble}${all('source', '')}include plain.mk\n-include all.d\n`,
      'plain.mk': all('plain', ''),
      'all.d': all('dependencies', ''),
      'outer.mk': 'all: ; @$(MAKE) --no-print-directory $(GOALS)\n',
    };
    const commands = `mkdir src v home 's d'; HOME=home\n${script(all)}`;
    const run = (make, Makefile) => runMake(make, { ...files, Makefile }, commands, { keepFiles: true });
    const wanted = await run(referee, files.Makefile);
    expect(wanted.stdout, wanted.stderr).toMatch(/c\d_/);
    for (const make of nextMakes()) {
      const seen = await run(make, generate(files, declaresEach ? make.version : '3.81'));
      const outputs = [seen, wanted].map(({ stdout }) => stdout.split('\n'));
      built.forEach((one, index) => {
        const isOwn = (text) => text.includes(`c${index}_`) || /^[a-z]+$/.test(text);
        const [got, expected] = outputs.map((lines) => lines.filter(isOwn).join(' ¶ '));
        expect(got, `${make.label}: ${JSON.stringify(one)}\n${seen.stderr.slice(-300)}`).toBe(expected);
      });
      expect({ ...seen.files, Makefile: '' }, make.label).toEqual({ ...wanted.files, Makefile: '' });
    }
  };
  test.concurrent.runIf(canJudge)(name, () => {
    const { numRuns, seed } = settings(casesPerMakefile);
    const cases = fc.array(arbitrary, { minLength: casesPerMakefile, maxLength: casesPerMakefile });
    // Shrinking a whole Makefile takes minutes, and the message names the case that failed.
    const options = { seed, endOnFailure: true, numRuns: Math.ceil(numRuns / casesPerMakefile) };
    return fc.assert(fc.asyncProperty(cases, check), options);
  });
}

/** How old a file is when make starts; 0 if it is missing. */
export const age = pick(0, 1, 3, 3);

export const aged = (files, ages) =>
  Object.fromEntries(
    [1, 2, 3].map((year) => [`year${year}`, files.filter((_, at) => ages[at] === year).join(' ')]),
  );

const reset = (all) =>
  `rm -f c[0-9]* */c[0-9]*; ${[1, 2, 3].map((year) => `touch -t 200${year}01010000 clock ${all(`year${year}`)}`).join('; ')}`;

/** What make says of its own differs between versions. */
const quietly = (command) => `${command} 2>/dev/null | grep -v '^make'`;

/** A dry run, a build, a build with nothing to do, a rebuild by a sub-make, and the first build again under -j. */
export const builds = (all) =>
  [
    reset(all),
    `${quietly(`make -nk ${all('goals')}`)} | grep ran | sed 's/ *$//' | sort`,
    quietly(`make -sk ${all('goals')}`),
    `echo again; ${quietly(`make -sk ${all('goals')}`)}`,
    `echo rebuild; find . -name 'c[0-9]*' -exec touch -t 200401010000 {} +; rm -f ${all('lost')}`,
    quietly(`make -sk -f outer.mk GOALS="${all('goals')}"`),
    `echo jobs; ${reset(all)}`,
    `${quietly(`make -sk -j4 ASKED= ${all('goals')}`)} | sort`,
  ].join('\n');
