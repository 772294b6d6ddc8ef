import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createPatch } from 'diff';
import { describe, expect, test } from 'vitest';
import { renderMessage } from '../src/cli/report.ts';
import { compile } from '../src/index.ts';
import { expectSameAsSource, referee } from './support/cases.js';
import { goldens } from './support/goldens.js';
import { runMake } from './support/sandbox.js';
import { makesFor } from './support/tools.js';

/** The files that the folder should hold for a version; undefined for one that it should not. */
function generated(source, makeVersion) {
  const { output, messages } = compile(source, { makeVersion, path: 'Makefile.in' });
  const rendered = messages.map((message) =>
    renderMessage(message, 'Makefile.in', source.split('\n'), (_, text) => text),
  );
  return {
    [`Makefile.${makeVersion}`]: output,
    [`diagnostics.${makeVersion}`]: rendered.join('') || undefined,
  };
}

describe.for(goldens)('$name', ({ path, read, run, runnable, versions, lowered }) => {
  const source = read('Makefile.in');

  test('is what mkpp writes', () => {
    const files = Object.assign({}, ...versions.map((version) => generated(source, version)));
    const present = readdirSync(path('')).filter((file) => /^(Makefile|diagnostics)\.(?!in$)/.test(file));
    for (const file of new Set([...present, ...Object.keys(files)])) {
      if (process.env.MKPP_UPDATE) {
        if (files[file] === undefined) rmSync(path(file), { force: true });
        else writeFileSync(path(file), files[file]);
      }
      if (read(file) !== files[file]) {
        expect.fail(
          `run \`npm run golden\` if this change is right:\n${createPatch(path(file), read(file) ?? '', files[file] ?? '')}`,
        );
      }
    }
    const hasMakefile = versions.some((version) => read(`Makefile.${version}`) !== undefined);
    expect(run !== undefined, 'a golden Makefile needs a run.sh').toBe(hasMakefile);
  });

  for (const version of run === undefined ? [] : versions) {
    test.runIf(runnable && makesFor(version).length)(`runs on every make for ${version}`, async () => {
      for (const make of makesFor(version)) {
        const { stdout, stderr, litter } = await runMake(
          make,
          { Makefile: read(`Makefile.${version}`) },
          run,
        );
        expect({ stdout, litter }, `${make.label}: ${stderr}`).toEqual({
          stdout: read('stdout'),
          litter: [],
        });
      }
    });
    if (!lowered) continue;
    test.runIf(runnable && referee)(`does for ${version} what the source does on the newest make`, () =>
      expectSameAsSource(source, read(`Makefile.${version}`), version, {}, run),
    );
  }
});
