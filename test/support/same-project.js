import { expect } from 'vitest';
import { referee, summary } from './cases.js';
import { compileFiles } from './projects.js';
import { runMake } from './sandbox.js';
import { makesFor } from './tools.js';

/** Runs each `NAME.in` as `NAME` on the newest GNU make, and the outputs on every make: they must agree. */
export async function expectProjectSameAsSource(sources, version, run) {
  const names = Object.keys(sources).flatMap((name) => (name.endsWith('.in') ? name.slice(0, -3) : []));
  const about = names.map((name) => `# ${name}.in\n${sources[`${name}.in`]}`).join('');
  const { files, messages } = compileFiles(sources, version);
  expect(summary(messages), about).toEqual([]);
  const outcome = async (make, given) => {
    const {
      stdout,
      status,
      stderr,
      litter,
      files: after,
    } = await runMake(make, given, run, { keepFiles: true });
    const built = Object.entries(after).filter(([name]) => !names.includes(name));
    return { stderr, seen: { stdout, status, litter, files: Object.fromEntries(built) } };
  };
  const asWritten = Object.fromEntries(names.map((name) => [name, sources[`${name}.in`]]));
  const wanted = await outcome(referee, { ...sources, ...asWritten });
  expect(wanted.seen.stdout, wanted.stderr).not.toBe('');
  for (const make of makesFor(version)) {
    const { seen, stderr } = await outcome(make, files);
    expect(seen, `${about}${make.label}: ${stderr}`).toEqual(wanted.seen);
  }
}
