import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { generate } from './support/cases.js';
import { withCommand } from './support/command.js';
import { blocksOf } from './support/docs.js';
import { runMake } from './support/sandbox.js';
import { gnuMakes, which } from './support/tools.js';

test('the README’s source gives the README’s Makefile, and every GNU make runs it', async () => {
  const [source, Makefile] = blocksOf('README.md', 'make');
  expect((await withCommand({ 'Makefile.in': source }, 'mkpp Makefile.in')).stdout).toBe(Makefile);
  for (const make of gnuMakes) {
    const { stdout } = await runMake(make, { Makefile }, 'make -s && cat compose.yml');
    expect(stdout, make.label).toBe('services:\n  web:\n    image: shop:1.2.3\n');
  }
});

const [heredoc, multiline, variable, chunk] = blocksOf('docs/pragmas.md', 'make');

test.runIf(which('python3') && which('bash')).for([
  [
    '#@heredoc',
    heredoc,
    'make && sed "s,$PWD,here," notes.txt',
    /^Release 2\.0, built in here\n {2}- see .*make help\n$/,
  ],
  ['#@multiline', multiline, 'make sizes report && cat dist/b.txt', /^\{"target": "report"\}\nb\n$/],
  ['a text variable', variable, 'make', /^It's "free": \$0\n\n {4}make install \\\n {6}PREFIX=~\n$/],
  ['#@chunk', chunk, 'echo one > a.part; make -s && cat combined.txt', /^one\n$/],
  [
    'a template',
    blocksOf('docs/templates.md', 'make')[0],
    'mkdir dist; touch dist/a.tar; make; cat dist.txt; ls dist',
    /^dist\/a\.tar\na\.tar\.gz\n$/,
  ],
  ['lowering', blocksOf('docs/lowering.md', 'make')[0], 'make', /^\/\n$/],
])('the example of %s runs', async ([, source, run, wanted]) => {
  for (const make of gnuMakes) {
    expect((await runMake(make, { Makefile: generate(source) }, run)).stdout, make.label).toMatch(wanted);
  }
});

test('the page on strategies shows what mkpp writes', () => {
  const blocks = blocksOf('docs/strategies.md', 'make');
  for (let index = 0; index < blocks.length; index += 2)
    expect(generate(blocks[index]).toString()).toContain(blocks[index + 1]);
});

test('every page is in the README, and every link leads to a file', () => {
  const pages = readdirSync('docs').map((name) => join('docs', name));
  for (const page of pages) expect(readFileSync('README.md', 'utf8')).toContain(`(${page})`);
  for (const page of ['README.md', ...pages.filter((name) => name.endsWith('.md'))]) {
    for (const [, link] of readFileSync(page, 'utf8').matchAll(/\]\((?!https:|#)([^)#]+)/g)) {
      expect(existsSync(join(dirname(page), link)), `${page}: ${link}`).toBe(true);
    }
  }
});
