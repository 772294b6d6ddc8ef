// Text and lists of the sizes at which another way to carry them takes over: just below, on and just above.
import { expect, test } from 'vitest';
import { largeText, weight } from '../../src/emit/scripts/echo.ts';
import { generate } from '../support/cases.js';
import { runMake } from '../support/sandbox.js';
import { makesFor } from '../support/tools.js';

const around = (size) => [size - 1, size, size + 1];

/** Each case is a rule's text for a given target, and what that writes to the target. */
async function check(version, cases) {
  const Makefile = generate(cases.map(({ rule }, index) => rule(`t${index}`)).join(''), version);
  for (const make of makesFor(version)) {
    const run = `make ${cases.map((_, index) => `t${index}`).join(' ')} > /dev/null`;
    const { files, stderr, litter } = await runMake(make, { Makefile }, run, { keepFiles: true });
    const wrong = cases.flatMap(({ wanted }, index) => (files[`t${index}`] === wanted ? [] : index));
    expect([wrong, litter], `${make.label}: ${stderr.slice(0, 500)}`).toEqual([[], []]);
  }
}

/** A value of `size` characters. */
const value = (command, size, character = 'x') => {
  const text = character.repeat(size);
  return {
    rule: (name) => `${name}: V = ${text}\n#@heredoc\n${name}:\n\t${command} <<'E' > $@\n\t$(V)\n\tE\n`,
    wanted: `${text}\n`,
  };
};

// A command is long once a word of it, with those beside it, is longer than PATH_MAX.
test.concurrent.for(['3.81', '4.0'])('a value around each limit (%s)', (version) =>
  check(
    version,
    ['cat', 'cat -'].flatMap((command) =>
      [3300, 3500, 3700, 3900, 4000, 4100].map((size) => value(command, size)),
    ),
  ),
);

test.concurrent('a value around the limit of a shell line', () =>
  check(
    '4.0',
    around(131_071).map((size) => value('cat', size, "'")),
  ),
);

test.concurrent.for(['3.81', '4.0', 'posix'])('literal text around the size that is large (%s)', (version) =>
  check(
    version,
    around(largeText - weight("cat <<'E' > \0$@\0\n\nE")).map((size) => ({
      rule: (name) => `#@heredoc\n${name}:\n\tcat <<'E' > $@\n\t${'x'.repeat(size)}\n\tE\n`,
      wanted: `${'x'.repeat(size)}\n`,
    })),
  ),
);

/** The command is alone on its line, and its `"` has make start a shell for it. */
const list = ([count, length]) => ({
  rule: (name) =>
    `${name}: L := $(shell seq -f %0${length}g ${count})\n#@chunk 500 $(L)\n${name}:\n\tprintf "%s\\n" $(L) >> $@\n`,
  wanted: Array.from({ length: count }, (_, index) => `${String(index + 1).padStart(length, '0')}\n`).join(
    '',
  ),
});

// Words of 234 bytes fill the runs in which a batch is measured, and 500 of 261 a shell line.
test.concurrent.for(['3.81', '4.0'])(
  'a list around one batch, and around each length of its words (%s)',
  (version) =>
    check(
      version,
      [
        ...around(500).map((count) => [count, 6]),
        ...[234, 261].flatMap(around).map((length) => [500, length]),
      ].map(list),
    ),
);
