// test/fixtures/format-N holds what the release of format version N wrote. It is never generated again.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runtime } from '../../src/emit/runtime.generated.ts';
import { generate } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { makesFor, which } from '../support/tools.js';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');

/** These are spelt differently now, and mean what they did. The last five failed on Windows. */
const respelt = 'SPACE TAB NL fileSave appendAny sh enterSh oldestFirst folder printRecipe'
  .split(' ')
  .map((name) => `mkpp.${name}`);

const renamed = (text) => text.replaceAll('OLD_', 'NEW_').replaceAll('old', 'new');
const shown = (age) => `IT'S ${age}\ntaken\none 'quoted'\n  two\na b\nc\n-a b\n-c\n`;
const goals = 'old-heredoc old-script old-list';

const mixtures = [
  ['old.mk', '3.81', `make ${goals} ${renamed(goals)}`, shown('OLD') + shown('NEW')],
  ['old.mk', '4.0', `make ${renamed(goals)} ${goals}`, shown('NEW') + shown('OLD')],
  ['oneshell.mk', '3.81', 'make old-oneshell; make new-oneshell', '/\n/\n'],
];
const withFlags = ['flags.mk', '3.81', 'make old-flags; make new-flags', '[]\n[]\n'];

describe.for([1, 2, 3])('format %i', (format) => {
  test('a helper that has a name from it has its definition too', () => {
    const old = fixture(`format-${format}-helpers.mk`);
    const shared = runtime.filter(({ name }) => new RegExp(`^(define )?${name}\\s`, 'm').test(old));
    expect(shared.length).toBeGreaterThan(0);
    const changed = shared.filter(
      ({ name, source, isShort }) => !isShort && !old.includes(`\n${source}\n`) && !respelt.includes(name),
    );
    expect(changed).toEqual([]);
  });

  test.concurrent.for(format > 1 && which('bash') ? [...mixtures, withFlags] : mixtures)(
    '%s for %s works when it includes new output, and when that includes it',
    async ([name, version, run, wanted]) => {
      const old = fixture(`format-${format}/${name}.${version}`);
      const fresh = generate(renamed(fixture(`format-${format}/${name}.in`)), version).toString();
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
});

test('the groups of a file keep their own helpers when it includes the groups of format 3', async () => {
  const source = `${renamed(fixture('format-3/groups.mk.in'))}include inner.mk\n`;
  const files = {
    Makefile: generate(source, '3.81').toString(),
    'inner.mk': fixture('format-3/groups.mk.3.81'),
  };
  for (const make of makesFor('3.81')) {
    const run = 'make -s -j2 old.c old.h; make -s new.c new.h; rm new.h; make -s new.c';
    expect((await runMake(make, files, run)).stdout, make.label).toBe('old group\nnew group\nnew group\n');
  }
});
