// docs/diagnostics.md has an entry for each rule id. test/hints.test.js runs what the hints lead to.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { catalogue } from '../../src/report/catalogue.ts';
import { compileFiles } from '../support/projects.js';

const page = readFileSync('docs/diagnostics.md', 'utf8');
const entries = [...page.matchAll(/^### `(.*)` \((\w+)\)\n[^]*?^```diff( lint)?\n([^]*?)^```$/gm)].map(
  ([, id, level, lint, diff]) => ({ id, level, lint, diff }),
);

test('every rule id is on the page, with its level', () => {
  const inTable = [...page.matchAll(/^\| `([a-z-]+)` \| (error|warning) /gm)].map(([, id, level]) => ({
    id,
    level,
  }));
  const levels = (all) => all.map(({ id, level }) => `${id} ${level}`).sort();
  expect(levels([...entries, ...inTable])).toEqual(
    levels(Object.entries(catalogue).map(([id, { level }]) => ({ id, level }))),
  );
});

/** The rule ids that one side of a diff draws. */
function idsOf({ diff, lint }, dropped) {
  const text = diff.replace(dropped, '').replace(/^./gm, '');
  const [first, ...rest] = text.split(/^# (\w+\.mk(?:\.in)?)\n/m);
  const files = { 'Makefile.in': first };
  for (let index = 0; index < rest.length; index += 2) files[rest[index]] = rest[index + 1] || '\n';
  return (lint ? compile(first, { lint: true }) : compileFiles(files)).messages.map(({ ruleId }) => ruleId);
}

test.for(entries)('the example of $id draws it, and its fix draws nothing', (entry) => {
  expect(new Set(idsOf(entry, /^\+.*\n/gm))).toEqual(new Set([entry.id]));
  expect(idsOf(entry, /^-.*\n/gm)).toEqual([]);
});
