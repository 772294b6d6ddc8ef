// The tutorial's source, as people save it.
import { expect, test } from 'vitest';
import { withCommand } from '../support/command.js';
import { blocksOf } from '../support/docs.js';

const text = `# café\n${blocksOf('docs/tutorial.md', 'make')
  .slice(0, -1)
  .join('\n')
  .replace(/^#@make-version.*\n/gm, '')}`;
const utf16 = (value) => Buffer.from(value, 'utf16le');
const encodings = {
  'UTF-8': (value) => Buffer.from(value),
  'UTF-8 with a mark': (value) => Buffer.from(`\ufeff${value}`),
  'Latin-1': (value) => Buffer.from(value, 'latin1'),
  'UTF-16LE': utf16,
  'UTF-16LE with a mark': (value) => utf16(`\ufeff${value}`),
  'UTF-16BE': (value) => utf16(value).swap16(),
  'UTF-16BE with a mark': (value) => utf16(`\ufeff${value}`).swap16(),
};
const ends = {
  LF: (value) => value,
  CRLF: (value) => value.replaceAll('\n', '\r\n'),
  CR: (value) => value.replaceAll('\n', '\r'),
  mixed: (value) => value.replace(/:\n/g, ':\r\n'),
};

test.concurrent.for(
  Object.keys(encodings).flatMap((encoding) => Object.keys(ends).map((end) => [encoding, end])),
)('--init, --check and --write agree on %s, %s', async ([encoding, end]) => {
  const declared = `#@make-version 3.81\n${text}`;
  const files = {
    'p/Makefile': encodings[encoding](ends[end](text)),
    wanted: encodings[encoding](ends[end](declared)),
    'clean/Makefile.in': encodings[encoding === 'Latin-1' ? encoding : 'UTF-8'](declared),
  };
  const script = `cd p && mkpp --init > /dev/null && cmp Makefile.in ../wanted && mkpp --check && mv Makefile first &&
      mkpp --write Makefile.in ../clean/Makefile.in && cmp Makefile first && cmp Makefile ../clean/Makefile`;
  expect(await withCommand(files, script)).toMatchObject({ status: 0, stdout: '', stderr: '' });
});
