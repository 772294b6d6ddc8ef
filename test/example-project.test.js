import { expect, test } from 'vitest';
import { withCommand } from './support/command.js';
import { readFiles, runMake } from './support/sandbox.js';
import { gnuMakes, which } from './support/tools.js';

// A checkout in which the example has been run also holds its results.
const sources = Object.fromEntries(
  Object.entries(readFiles('examples/project')).filter(([name]) => /\.in$|^pages\//.test(name)),
);

test.runIf(which('bash'))('the example project builds on every GNU make', async () => {
  const { status, stderr, files } = await withCommand(
    sources,
    'mkpp --write Makefile.in mk/*.mk.in && mkpp --check --strict --project Makefile.in',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  for (const make of gnuMakes) {
    const result = await runMake(make, files, 'make all words && make -q all', { keepFiles: true });
    expect(result, `${make.label}: ${result.stderr}`).toMatchObject({
      status: 0,
      litter: [],
      stdout:
        'pages/guide/1-unpack.txt: 3 words\npages/guide/2-start.txt: 5 words\npages/news/lid.txt: 4 words\n',
      files: {
        'build/guide.txt': 'Tom\'s "handbook": guide\n---\nUnpack the box.\nPlug it in and wait.\n',
        'build/news.txt': 'Tom\'s "handbook": news\n---\nThe lid now closes.\n',
      },
    });
  }
});
