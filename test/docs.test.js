import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../src/index.ts';
import { toolFacts } from '../transforms/checks/recipes/tool-table.ts';
import { generate, lowers } from './support/cases.js';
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

test('the README shows what --lint prints', async () => {
  const [Makefile] = blocksOf('README.md', 'Makefile');
  const { stderr } = await withCommand({ Makefile }, 'mkpp --lint');
  expect(blocksOf('README.md', 'console')[0]).toBe(`$ mkpp --lint\n${stderr}`);
});

test('the manual has an example for each tool that a Mac lacks, and each draws the warning', () => {
  const rows = readFileSync('docs/lint.md', 'utf8').match(/^\| A Mac.*/gm);
  const hints = rows
    .join()
    .match(/(?<= `).*?(?=`)/g)
    .map((command) => {
      const { messages } = compile(`SHELL = bash\nall:\n\t${command}\n`, { lint: true });
      expect(
        messages.map(({ ruleId }) => ruleId),
        command,
      ).toEqual(['not-on-mac']);
      return messages[0].note;
    });
  expect(toolFacts.filter(({ instead }) => !hints.includes(instead))).toEqual([]);
});

for (const [index, source] of blocksOf('docs/lowering.md', 'make').entries())
  lowers(`example ${index + 1} of the page on lowering`, {
    source,
    needs: ['bash'],
    run: 'make 2> /dev/null || echo failed',
  });

test('the README shows what --explain prints', async () => {
  const source = blocksOf('README.md', 'makefile').find((block) => block.includes('#@chunk'));
  const session = blocksOf('README.md', 'console').find((block) => block.includes('--explain'));
  const script = session.match(/(?<=^\$ ).*/gm).map((command) => `echo '$ ${command}'; ${command}`);
  expect((await withCommand({ 'Makefile.in': source }, script.join('\n'))).stdout).toBe(session);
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

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every page is in the README, and every link leads to a file and a heading', () => {
  const pages = readdirSync('docs').map((name) => join('docs', name));
  for (const page of pages) expect(readFileSync('README.md', 'utf8')).toContain(`(${page})`);
  for (const page of ['README.md', ...pages.filter((name) => name.endsWith('.md'))]) {
    for (const [link, file, anchor] of readFileSync(page, 'utf8').matchAll(
      /\]\(([\w./-]*)(?:#([\w-]+))?\)/g,
    )) {
      const path = file ? join(dirname(page), file) : page;
      expect(existsSync(path), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(path), `${page}: ${link}`).toContain(anchor);
    }
  }
});
