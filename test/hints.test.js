// A hint is a promise: each case starts from a faulty source, does what the hint says, and runs the result.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../src/index.ts';
import { catalogue } from '../src/report/catalogue.ts';
import { summary } from './support/cases.js';
import { compileFiles } from './support/projects.js';
import { runMake } from './support/sandbox.js';
import { makesFor, which } from './support/tools.js';

const topics = readdirSync('test/hints').map((name) => basename(name, '.js'));
const modules = await Promise.all(topics.map((topic) => import(`./hints/${topic}.js`)));
const cases = modules.flatMap((module) => module.default);

const lintOf = (Makefile) => ({ messages: compile(Makefile, { lint: true }).messages, files: { Makefile } });

test('every rule id has a case', () => {
  expect([...new Set(cases.map(({ ruleId }) => ruleId))].sort()).toEqual(Object.keys(catalogue).sort());
});

test.concurrent.for(cases)('$ruleId: $hint', async (item) => {
  const { ruleId, version, faulty, hint, fixed, run = 'make', stdout, needs = [] } = item;
  const { messages } = item.lint ? lintOf(faulty) : compileFiles(faulty, version, item.named);
  expect(messages.find((message) => message.ruleId === ruleId)?.note, summary(messages).join()).toMatch(hint);

  const fixedVersion = 'fixedVersion' in item ? item.fixedVersion : version;
  const result = item.lintsFixed ? lintOf(fixed) : compileFiles(fixed, fixedVersion, item.fixedNamed);
  expect(summary(result.messages)).toEqual([]);
  // The oldest and the newest make that it is for.
  const fit = needs.every(which) ? makesFor(fixedVersion) : [];
  for (const make of new Set([fit[0], fit.at(-1)].filter(Boolean))) {
    const ran = await runMake(make, result.files, run);
    expect(ran.stdout, `${make.label}: ${ran.stderr}`).toBe(stdout);
  }
});
