import { expect, test } from 'vitest';
import { compile, encode } from '../../src/index.ts';
import { runMake } from './sandbox.js';
import { gnuMakes, isAtLeast, makesFor, which } from './tools.js';

/** Text written in a test: backslashes are text, the common indentation goes, and `→` is a tab. */
export function text(strings, ...values) {
  const raw = strings.raw.map((part) => part.replace(/\\(`|\$\{)/g, '$1'));
  const body = String.raw({ raw }, ...values)
    .replace(/^\n/, '')
    .replace(/ *$/, '');
  const indent = /^ */.exec(body)[0];
  return body.replace(new RegExp(`^${indent}`, 'gm'), '').replaceAll('→', '\t');
}

export const summary = (messages) =>
  messages.map(({ line, fatal, ruleId }) => `${line ?? 0} ${fatal ? 'error' : 'warning'} ${ruleId}`);

export const idsOf = (source, options) => compile(source, options).messages.map(({ ruleId }) => ruleId);

/** The source after a quick fix. */
export function withFix(source, { place: { start, end }, text }) {
  const offset = ({ line, column }) =>
    source.split('\n', line - 1).join('\n').length + Number(line > 1) + column - 1;
  return source.slice(0, offset(start)) + text + source.slice(offset(end));
}

/** The output for a source that must draw just these warnings, and that a second run must not change. */
export function generate(source, makeVersion, warnings = []) {
  const { output, messages } = compile(source, { makeVersion, path: 'Makefile.in' });
  expect(summary(messages)).toEqual(warnings);
  expect(compile(output, { makeVersion, path: 'Makefile' }).output).toBe(output);
  return encode(output);
}

const gnu = [undefined, '4.0'];
export const everywhere = [undefined, '4.0', 'posix'];

/** Generates a Makefile for each version, and runs it on every make that the version promises. */
export function behaves(name, { source, run = 'make', stdout, versions = gnu, files, needs = [], warnings }) {
  for (const version of versions) {
    const fit = makesFor(version);
    test.concurrent.runIf(fit.length && needs.every(which))(
      `${name} (${version ?? 'undeclared'})`,
      async () => {
        const Makefile = generate(source, version, warnings);
        for (const make of fit) {
          const result = await runMake(make, { ...files, Makefile }, run);
          expect(result.stdout, `${make.label}: ${result.stderr}`).toBe(stdout);
          expect(result.litter, make.label).toEqual([]);
        }
      },
    );
  }
}

/** The make whose reading of a source is the one to match. */
export const referee = gnuMakes.findLast(({ version }) => isAtLeast(version, '4.0'));

/** Runs the source itself on the newest GNU make, and the output on every make: they must agree. */
export async function expectSameAsSource(source, Makefile, version, files, run) {
  const outcome = async (make, content) => {
    const {
      stdout,
      status,
      stderr,
      litter,
      files: after,
    } = await runMake(make, { ...files, Makefile: content }, run, { keepFiles: true });
    return { stderr, seen: { stdout, status, litter, files: { ...after, Makefile: undefined } } };
  };
  const wanted = await outcome(referee, source);
  expect(wanted.seen.stdout, wanted.stderr).not.toBe('');
  for (const make of makesFor(version)) {
    const { seen, stderr } = await outcome(make, Makefile);
    expect(seen, `${make.label}: ${stderr}`).toEqual(wanted.seen);
  }
}

export function lowers(name, { source, run = 'make', versions = ['3.81'], files, needs = [], warnings }) {
  for (const version of versions) {
    test.concurrent.runIf(referee && needs.every(which))(`${name} (${version})`, () =>
      expectSameAsSource(source, generate(source, version, warnings), version, files, run),
    );
  }
}
