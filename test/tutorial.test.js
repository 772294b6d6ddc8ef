import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withCommand } from './support/command.js';
import { gnuMakes, which } from './support/tools.js';

/** A page as a script: each make block is added to Makefile.in, and each command of a console block is run. */
function stepsOf(page) {
  const steps = { files: {}, script: '', stdout: '' };
  for (const { 1: language, 2: body, index } of page.matchAll(/^```(make|console)\n([^]*?)^```$/gm)) {
    if (language === 'make') {
      steps.files[`.blocks/${index}`] = body;
      steps.script += `[ ! -f Makefile.in ] || echo >> Makefile.in; cat .blocks/${index} >> Makefile.in\n`;
    } else {
      steps.script += body.replace(/^(?!\$ ).*\n/gm, '').replace(/^\$ /gm, '');
      steps.stdout += body.replace(/^\$ .*\n/gm, '');
    }
  }
  return steps;
}

const ends = [...new Set([gnuMakes[0], gnuMakes.find(({ isApple }) => isApple), gnuMakes.at(-1)])].filter(
  Boolean,
);

test.runIf(which('python3')).for(ends)('the tutorial does what it says on $label', async ({ path }) => {
  const { files, script, stdout } = stepsOf(readFileSync('docs/tutorial.md', 'utf8'));
  const result = await withCommand(files, `set -e; ln -s '${path}' .bin/make\n${script}`);
  expect(result).toMatchObject({ status: 0, stdout, stderr: '' });
});

test.for([
  ['docs/lint.md', { Makefile: 'DATE != date\n' }],
  ['docs/adopting.md', { Makefile: 'include mk/rules.mk\n', 'mk/rules.mk': 'DATE != date\n' }],
])('%s shows what the command prints', async ([page, files]) => {
  const { script, stdout } = stepsOf(readFileSync(page, 'utf8'));
  expect((await withCommand(files, `exec 2>&1\n${script}`)).stdout).toBe(stdout);
});

const jobs = readFileSync('docs/recipes.md', 'utf8')
  .split(/^## /m)
  .filter((section) => section.includes('```console'))
  .flatMap((section) => ends.map((make) => ({ title: section.split('\n')[0], section, make })));

const tools = { sqlite3: /sqlite3/, cc: /\(CC\)/, bmake: /bmake/, bash: /bash/ };

test.concurrent.for(jobs)('$title, on $make.label', async ({ section, make }, { skip }) => {
  skip(Object.entries(tools).some(([tool, pattern]) => pattern.test(section) && !which(tool)));
  const { files, script, stdout } = stepsOf(section);
  const result = await withCommand(files, `set -e; ln -s '${make.path}' .bin/make\n${script}`);
  expect(result).toMatchObject({ status: 0, stdout, stderr: '' });
});
