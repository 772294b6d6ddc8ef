import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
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
