import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// With this set, Node reads a certificate bundle at start, which would flatter every ratio to bare Node.
delete process.env.NODE_EXTRA_CA_CERTS;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function runOnce([program, ...args], cwd) {
  const start = process.hrtime.bigint();
  const { status, error, stderr } = spawnSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  return Number(process.hrtime.bigint() - start) / 1e6;
}

/** Whole-process wall times. The two run in turn, so that a slow moment of the machine slows both. */
export function compare(work, beside, rounds, cwd) {
  const pairs = Array.from({ length: rounds + 1 }, () => [runOnce(work, cwd), runOnce(beside, cwd)]).slice(1);
  return {
    work: median(pairs.map(([time]) => time)),
    beside: median(pairs.map(([, time]) => time)),
    ratio: median(pairs.map(([a, b]) => a / b)),
  };
}

/** The largest resident size of the command or any of its children, in MiB; undefined without GNU time. */
export function peakMemory(command, cwd) {
  const report = join(cwd, 'peak');
  const { status } = spawnSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], {
    cwd,
    stdio: 'ignore',
  });
  return status === 0 ? Number(readFileSync(report, 'utf8')) / 1024 : undefined;
}
