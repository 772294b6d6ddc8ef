// test/fixtures/format-1 holds what the release of format version 1 wrote. It is never generated again.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runtime } from '../../src/emit/runtime.generated.ts';
import { generate } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { makesFor } from '../support/tools.js';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');

test('a helper that has a name from format 1 has its definition too', () => {
  const old = fixture('format-1-helpers.mk');
  const shared = runtime.filter(({ name }) => new RegExp(`^(define )?${name}\\s`, 'm').test(old));
  expect(shared.length).toBeGreaterThan(0);
  expect(shared.filter(({ source }) => !old.includes(`\n${source}\n`))).toEqual([]);
});

const renamed = (text) => text.replaceAll('OLD_', 'NEW_').replaceAll('old', 'new');
const shown = (age) => `IT'S ${age}\ntaken\none 'quoted'\n  two\na b\nc\n-a b\n-c\n`;
const goals = 'old-heredoc old-script old-list';
const oneShell = 'make old-oneshell; make new-oneshell';

test.concurrent.for([
  ['old.mk', '3.81', `make ${goals} ${renamed(goals)}`, shown('OLD') + shown('NEW')],
  ['old.mk', '4.0', `make ${renamed(goals)} ${goals}`, shown('NEW') + shown('OLD')],
  ['oneshell.mk', '3.81', oneShell, '/\n/\n'],
])(
  '%s for %s works when it includes new output, and when that includes it',
  async ([name, version, run, wanted]) => {
    const old = fixture(`format-1/${name}.${version}`);
    const fresh = generate(renamed(fixture(`format-1/${name}.in`)), version).toString();
    for (const make of makesFor(version)) {
      for (const [outer, inner] of [
        [old, fresh],
        [fresh, old],
      ]) {
        const result = await runMake(
          make,
          { Makefile: `${outer}include inner.mk\n`, 'inner.mk': inner },
          run,
        );
        expect([result.stdout, result.litter], `${make.label}: ${result.stderr}`).toEqual([wanted, []]);
      }
    }
  },
);
