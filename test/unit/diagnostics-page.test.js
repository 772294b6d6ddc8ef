// docs/diagnostics.md has an entry for each rule id. Those of the checks are generated from their files, by
// `npm run docs`. test/hints.test.js runs what the hints lead to.
import { readFileSync, writeFileSync } from 'node:fs';
import { diffLines } from 'diff';
import { expect, test } from 'vitest';
import { catalogue } from '../../src/report/catalogue.ts';
import { everyCheck, ruleLevels } from '../../transforms/checks/all.ts';
import { compileFiles, lintFiles } from '../support/projects.js';
import { runMake } from '../support/sandbox.js';
import { makesFor, which } from '../support/tools.js';

function diffOf({ wrong, right, lint }) {
  const lines = diffLines(wrong, right).map(({ added, removed, value }) =>
    value.replace(/^(?!$)/gm, added ? '+' : removed ? '-' : ' '),
  );
  return `\`\`\`diff${lint ? ' lint' : ''}\n${lines.join('')}\`\`\`\n`;
}

// A check that gives one of the compiler's messages has no entry of its own.
const generated = everyCheck
  .filter(({ id }) => !(id in catalogue))
  .sort((a, b) => a.id.localeCompare(b.id, 'en'))
  .flatMap(({ id, level = 'warning', about, examples }) => [
    `### \`${id}\` (${level})\n`,
    `${about}\n`,
    ...examples.map(diffOf),
  ])
  .join('\n');

const path = 'docs/diagnostics.md';
const [head, old, tail] = readFileSync(path, 'utf8').split(/(?<=<!-- Generated.*-->\n\n)|(?=\n<!-- End of)/);
if (process.env.MKPP_UPDATE) writeFileSync(path, head + generated + tail);

test.skipIf(process.env.MKPP_UPDATE)('the page is current; if not, run npm run docs', () => {
  expect(old).toBe(generated);
});

const entriesIn = (text) =>
  [...text.matchAll(/^### `(.*)` \((\w+)\)\n[^]*?^```diff( lint)?\n([^]*?)^```$/gm)].map(
    ([, id, level, lint, diff]) => {
      const [wrong, right] = [/^\+.*\n/gm, /^-.*\n/gm].map((dropped) =>
        diff.replace(dropped, '').replace(/^./gm, ''),
      );
      return { id, level, lint, wrong, right };
    },
  );

test('every rule id is on the page, with its level', () => {
  const page = head + generated + tail;
  const inTables = [...page.matchAll(/^\| `([a-z-]+)` \| (error|portability|warning|note) /gm)];
  const listed = [
    ...entriesIn(page).map(({ id, level }) => [id, level]),
    ...inTables.map((row) => row.slice(1)),
  ];
  expect(listed.sort()).toEqual([...ruleLevels()].sort());
});

/** A line such as `# rules.mk` starts another file. */
function compileExample(text, lint) {
  const [first, ...rest] = text.split(/^# ([\w/]+\.mk(?:\.in)?)\n/m);
  const files = { [lint ? 'Makefile' : 'Makefile.in']: first };
  for (let index = 0; index < rest.length; index += 2) files[rest[index]] = rest[index + 1] || '\n';
  return lint ? lintFiles(files) : compileFiles(files);
}

const idsOf = (text, lint) => [...new Set(compileExample(text, lint).messages.map(({ ruleId }) => ruleId))];

const examples = everyCheck.flatMap(({ id, examples }) => examples.map((example) => ({ id, ...example })));

test.for([...entriesIn(head + tail), ...examples])(
  'the example of $id draws it, and its fix draws nothing',
  ({ id, wrong, right, lint }) => {
    expect(idsOf(wrong, lint)).toEqual([id]);
    expect(idsOf(right, lint)).toEqual([]);
  },
);

test.concurrent.for(examples)(
  'the oldest make that it is for runs the fix for $id',
  async ({ right, lint, prints }, { skip }) => {
    skip(right.includes('sqlite3') && !which('sqlite3'));
    const [make] = makesFor(/^#@make-version (\d.*)/.exec(right)?.[1]);
    // Some examples have no rule to run, or need a file of C.
    const files = {
      ...compileExample(right, lint).files,
      'goal.mk': 'goal:\n',
      'main.c': '',
      'config.h': '',
    };
    const { status, stdout, stderr } = await runMake(make, files, 'make -f Makefile -f goal.mk CC=true');
    expect([status, stderr]).toEqual([0, '']);
    if (prints !== undefined) expect(stdout).toBe(prints);
  },
);
