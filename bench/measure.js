import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// With this set, Node reads a certificate bundle at start, which would flatter every ratio to bare Node.
delete process.env.NODE_EXTRA_CA_CERTS;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A pair that takes longer than this runs once. */
const slowPair = 5000;

function runOnce([program, ...args], cwd, wanted) {
  const start = performance.now();
  const options = { cwd, stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: Infinity };
  const { status, error, stderr } = spawnSync(program, args, options);
  const time = performance.now() - start;
  if (status !== wanted)
    throw new Error(`${program} ${args[0]} … gave ${status}: ${error ?? stderr.subarray(0, 500)}`);
  return time;
}

/**
 * Whole-process wall times, for as many rounds as fit into `seconds`, and at least three. The two run in turn, so
 * that a slow moment of the machine slows both. Each must exit with `status`.
 */
export function compare(work, beside, { seconds, status, cwd }) {
  const end = performance.now() + seconds * 1000;
  const pairs = [];
  const needsMore = () => pairs.length < 3 && pairs[0][0] + pairs[0][1] < slowPair;
  do pairs.push([runOnce(work, cwd, status), runOnce(beside, cwd, status)]);
  while (performance.now() < end || needsMore());
  return {
    work: median(pairs.map(([time]) => time)),
    beside: median(pairs.map(([, time]) => time)),
    ratio: median(pairs.map(([a, b]) => a / b)),
  };
}

/** The largest resident size of the command or any of its children, in MiB; undefined without GNU time. */
export function peakMemory(command, { status, cwd }) {
  const report = join(cwd, 'peak');
  const result = spawnSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], { cwd, stdio: 'ignore' });
  return result.status === status
    ? Number(readFileSync(report, 'utf8').trim().split('\n').at(-1)) / 1024
    : undefined;
}
