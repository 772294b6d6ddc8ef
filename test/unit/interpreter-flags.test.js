// The flag that `#@multiline COMMAND` adds for a well-known interpreter.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';

test.for([
  ['python3 -u', '-c'],
  ['python3 -W error -X dev', '-c'],
  ['/usr/bin/env python3', '-c'],
  ['env -i A=1 node --no-warnings', '-e'],
  ['bash -euo pipefail', '-ec'],
  ['$(SHELL) -x', '-ec'],
  ['perl -Mfeature=say -w', '-e'],
  ['ruby -r json', '-e'],
  ['php -d a=b', '-r'],
  ['$(PYTHON)', '-c'],
  ['sudo -u ci timeout 5 python3', '-c'],
  ['$(PYTHON) -B', '-c'],
  ...[
    'python3 -uc',
    'python3 -m timeit',
    'python3 x.py',
    'python3 -W',
    'perl -lne',
    'node -p',
    'bash -xc',
    'ssh node',
    '$(UNKNOWN)',
  ].map((command) => [command]),
])('#@multiline %s gets the flag %s', ([command, flag]) => {
  const { output } = compile(`PYTHON ?= python3 -u\n#@multiline ${command}\nall:\n\t@x\n`);
  expect(output).toContain(`mkpp.begin,${[command, flag].filter(Boolean).join(' ')})`);
});

test('a shell with options gets here-documents, as a bare one does', () => {
  expect(compile('#@multiline bash -u\nall:\n\t@cat <<E\nifdef at the margin\n\tE\n').output).toContain(
    "'ifdef at the margin'",
  );
});
