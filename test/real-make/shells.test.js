import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate } from '../support/cases.js';
import { goldens } from '../support/goldens.js';
import { inScratch, runMake, shell } from '../support/sandbox.js';
import { makesFor, shells, which } from '../support/tools.js';

/** Each golden Makefile that leaves SHELL to make, with the oldest GNU make for it. */
const runs = goldens
  .filter(({ runnable, ownShell }) => runnable && !ownShell)
  .flatMap((golden) =>
    golden.versions.map((version) => ({
      ...golden,
      version,
      make: makesFor(version).find((make) => make.version),
    })),
  )
  .filter(({ make, lowered, version }) => make && !(lowered && version === '4.0'));

describe.for(shells)('SHELL=$label', (withShell) => {
  // Under .ONESHELL make takes no @ or - off the later lines for these two, and so neither does the lowering.
  const fit = runs.filter(
    ({ name }) => !(/^(mksh|yash)$/.test(withShell.label) && /^lower-oneshell/.test(name)),
  );
  test.concurrent.for(fit)('$name for $version', async ({ make, read, run, version }) => {
    const { stdout, stderr, litter } = await runMake(make, { Makefile: read(`Makefile.${version}`) }, run, {
      withShell,
    });
    expect({ stdout, litter }, stderr).toEqual({ stdout: read('stdout'), litter: [] });
  });
});

/** Each value, and what it comes to in a here-document that the shell expands. */
const values = [
  ['plain', 'plain'],
  ['$W and ${W}', 'world and world'],
  ['`echo ticks` $(echo round)', 'ticks round'],
  ['C:\\dir \\$W \\\\ \\`', 'C:\\dir $W \\ `'],
  ['ends in one\\', 'ends in one\\'],
  ['ends in two\\\\', 'ends in two\\'],
  ['1) it\'s "odd # $W', '1) it\'s "odd # world'],
  ['EOF\nE$W\n(', 'EOF\nEworld\n('],
];

/** Each way to print a here-document. `%` is its `<<EOF`, and what stands after `¶` follows its text. */
const documents = {
  copied: 'cat %',
  piped: 'cat % | cat',
  read: 'cat - %',
  round: 'x=$$(cat %¶); printf "%s\\n" "$$x"',
  quotedRound: 'printf "%s\\n" "$$(cat %¶)"',
  nested: 'x=$$(y=$$(cat %¶); printf "%s\\n" "$$y"); printf "%s\\n" "$$x"',
  backticks: 'x=`cat %¶`; printf "%s\\n" "$$x"',
};

function everyForm() {
  const forms = Object.entries(documents).flatMap(([name, shape]) =>
    ['heredoc', 'multiline'].flatMap((pragma) =>
      ['EOF', "'EOF'"].map((delimiter) => {
        const [first, ...rest] = shape.replace(' %', ` <<${delimiter}`).split('¶');
        const expands = delimiter === 'EOF';
        return {
          name: `${name}-${pragma}-${expands}`,
          pragma,
          lines: [first, '$(value V)', 'EOF', ...rest],
          expands,
        };
      }),
    ),
  );
  const scripts = [
    { name: 'script', pragma: 'multiline', lines: [':', 'printf "%s\\n" $(TEXT)'] },
    { name: 'perl', pragma: 'multiline perl', lines: ["print <<'END';", '$(value V)', 'END'] },
    { name: 'text', pragma: 'heredoc', lines: ['cat <<EOF', '$(TEXT)', 'EOF'] },
  ];
  return [...forms, ...scripts];
}

describe.for(shells)('SHELL=$label', (withShell) => {
  const forms = everyForm();
  const rules = forms.map(({ name, pragma, lines }) => `#@${pragma}\n${name}:\n\t@${lines.join('\n\t')}\n`);
  const source = `#@multiline\ndefine TEXT\n$(value V)\nendef\n${rules.join('')}`;
  const run = `export W=world V="$(cat value)"; for goal in ${forms.map(({ name }) => name).join(' ')}; do echo stdin | make $goal > out-$goal 2>&1; done`;
  const [make] = makesFor('3.81');
  test.concurrent.for(values)('every form gives the value %j', async ([value, expanded]) => {
    const files = { Makefile: generate(source, '3.81'), value };
    const { files: after } = await runMake(make, files, run, { withShell, keepFiles: true });
    const wrong = forms.filter(
      ({ name, expands }) => after[`out-${name}`] !== `${expands ? expanded : value}\n`,
    );
    expect(wrong.map(({ name }) => `${name}: ${after[`out-${name}`]}`)).toEqual([]);
  });
});

/** A shell that first saves its command, and each scratch file that the command reads as a script. */
const recorder = (log) => `#!/bin/sh
for command do :; done
printf '%s\\n' "$command" > "$(mktemp '${log}/line.XXXXXX')"
for file in "$TMPDIR"/mkpp.*; do
  case $command in *"cat $file"*) cp "$file" '${log}';; esac
done
exec /bin/sh "$@"
`;

test.runIf(which('shellcheck'))('ShellCheck finds nothing but POSIX in what the goldens run', () =>
  inScratch(async (log) => {
    const path = join(log, '.recorder');
    writeFileSync(path, recorder(log), { mode: 0o755 });
    for (const { make, read, run, version } of runs) {
      await runMake(make, { Makefile: read(`Makefile.${version}`) }, run, {
        withShell: { path, name: 'sh' },
      });
    }
    expect(readdirSync(log).filter((name) => name.startsWith('line.')).length).toBeGreaterThan(runs.length);
    expect(readdirSync(log).some((name) => name.startsWith('mkpp.'))).toBe(true);
    // SC2034, SC2154: it sees each file and `eval` alone.
    const { status, stdout } = await shell(
      'shellcheck --shell=sh --severity=warning --exclude=SC2034,SC2154 ./*',
      log,
    );
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  }),
);
