// Whichever disk operation fails, and whenever a signal comes, the folder is wholly old or wholly new.
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { header, withCommand } from '../support/command.js';

const NODE_OPTIONS = `--require "${resolve('test/support/faulty-disk.cjs')}"`;
const jobs = [
  ['mkpp --init', { Makefile: 'include mk/a.mk\n', 'mk/a.mk': 'V != date\n' }],
  ['mkpp --write a.in b.in c.in', { 'a.in': 'a:\n', a: header, 'b.in': 'b:\n', 'c.in': 'c:\n', c: header }],
];

describe.for(jobs)('%s', ([command, before]) => {
  const run = (env) => withCommand(before, `${command} > /dev/null`, { NODE_OPTIONS, ...env });

  test.concurrent.for(['fail', 'SIGTERM'])('with a %s at each operation in turn', async (kind) => {
    const { count, ...after } = (await run({ COUNT: 'count' })).files;
    expect(Number(count)).toBeGreaterThan(20);
    expect(after).not.toEqual(before);
    for (let at = 1; at <= Number(count); at++) {
      const { status, files, stderr } = await run({ FAULT: `${kind}:${at}` });
      expect(kind === 'fail' ? [0, 2] : [143, null], `${at}: ${stderr}`).toContain(status);
      expect(files, `${at}: ${stderr}`).toEqual(status === 2 ? before : after);
    }
  });

  test('a file that changes meanwhile is left alone, and so are the others', async () => {
    const edited = Object.keys(before).at(-1);
    const result = await run({ FAULT: 'edit:1', EDITED: edited });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`${edited} changed while`) });
    expect(result.files).toEqual({ ...before, [edited]: `${before[edited]}# edited\n` });
  });
});
