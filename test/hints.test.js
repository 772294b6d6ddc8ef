// A hint is a promise: each case starts from a faulty source, does what the hint says, and runs the result.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../src/index.ts';
import { everyCheck, ruleLevels } from '../transforms/checks/all.ts';
import { summary } from './support/cases.js';
import { withCommand } from './support/command.js';
import { compileFiles } from './support/projects.js';
import { runMake } from './support/sandbox.js';
import { makesFor, which } from './support/tools.js';

const topics = readdirSync('test/hints').map((name) => basename(name, '.js'));
const modules = await Promise.all(topics.map((topic) => import(`./hints/${topic}.js`)));
const cases = modules.flatMap((module) => module.default);

const lintOf = (Makefile) => ({ messages: compile(Makefile, { lint: true }).messages, files: { Makefile } });

test('every rule id has a case, or an example that says what it prints', () => {
  const shown = everyCheck.filter(({ examples }) => examples.some(({ prints }) => prints !== undefined));
  const ids = [...cases.map(({ ruleId }) => ruleId), ...shown.map(({ id }) => id)];
  expect([...new Set(ids)].sort()).toEqual([...ruleLevels().keys()].sort());
});

// These start from a plain build, and follow the hint with shell commands.
test.concurrent.for(cases.filter(({ command }) => command))('$ruleId: $hint', async (item, { skip }) => {
  const { ruleId, files, command, hint, follow, stdout, needs = [] } = item;
  skip(!needs.every(which));
  const result = await withCommand(
    files,
    `{ ${command}\n} > /dev/null 2> .bin/said; cat .bin/said >&2; ${follow}`,
  );
  const [, note, later] =
    new RegExp(`\\[${ruleId}]\n(?:.*\\|.*\n)*  hint: (.*)\n([^]*)`).exec(result.stderr) ?? [];
  expect(note, result.stderr).toMatch(hint);
  expect(later).not.toMatch(/: (error|warning|note): /);
  expect(result.stdout).toBe(stdout);
});

test.concurrent.for(cases.filter(({ command }) => !command))('$ruleId: $hint', async (item) => {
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
