import { CommanderError } from 'commander';
import { compileProject, decode, encode, type FileResult } from '../index.js';
import { readArguments, type Arguments } from './arguments.js';
import { compare, type Staleness } from './check.js';
import { painter } from './colour.js';
import { wholeProjects } from './discover.js';
import { diskReader } from './read.js';
import { messageAsJson, renderDiff, renderExplanations, renderMessage } from './report.js';
import { shellcheck } from './shellcheck.js';
import { Trouble, print } from './streams.js';
import { besideSource, writeOutputs } from './write.js';

const nameOf = (path: string): string => (path === '-' ? '<stdin>' : path);

function reportAsText(runs: FileResult[], stale: Staleness[], explain: boolean): void {
  for (const { path, source, messages, explanations, output } of runs) {
    const name = nameOf(path);
    if (explain && output !== undefined)
      print(1, (runs.length > 1 ? `${name}:\n` : '') + renderExplanations(explanations));
    if (!messages.length) continue;
    const lines = messages.some(({ line }) => line) ? decode(source).split('\n') : [];
    const paint = painter(2);
    print(2, messages.map((message) => renderMessage(message, name, lines, paint)).join(''));
  }
  for (const { path, missing, diff } of stale) {
    print(1, renderDiff(diff, painter(1)));
    print(2, `mkpp: ${path} is ${missing ? 'missing' : 'stale'}; run mkpp again to write it\n`);
  }
}

/** One JSON document: on standard output if that is free, so that it never mixes with a Makefile. */
function reportAsJson(runs: FileResult[], stale: Staleness[], options: Arguments): void {
  const document = {
    diagnostics: runs.flatMap(({ path, messages }) =>
      messages.map((message) => messageAsJson(message, nameOf(path))),
    ),
    explanations:
      options.explain &&
      runs.flatMap(({ path, explanations }) => explanations.map((row) => ({ file: nameOf(path), ...row }))),
    stale: options.check && stale,
  };
  print((options.explain ?? options.check) ? 1 : 2, `${JSON.stringify(document, undefined, 2)}\n`);
}

function run(options: Arguments): number {
  const { check = false, explain = false, makeVersion, header, strict } = options;
  const placeOf = (source: string): string | undefined =>
    options.output ?? (check || options.write ? besideSource(source) : undefined);
  const writes = options.files.map(placeOf).some((path) => path !== undefined);
  const reader = diskReader(options.files);
  const files = options.project ? wholeProjects(options.files, reader, header) : options.files;
  const shellTexts = options.shellcheck;
  const { files: runs } = compileProject(files, reader, { makeVersion, header, strict, shellTexts });
  if (shellTexts) shellcheck(runs, strict);
  const failed = runs.some(({ messages }) => messages.some(({ fatal }) => fatal));
  const outputs = runs.flatMap(({ path: source, named, output }) => {
    const path = named ? placeOf(source) : undefined;
    return path === undefined || output === undefined ? [] : [{ path, bytes: encode(output) }];
  });
  const stale = check ? outputs.map(compare).filter((found) => found !== undefined) : [];

  if (options.format === 'json') reportAsJson(runs, stale, options);
  else reportAsText(runs, stale, explain);
  if (failed || stale.length) return 1;
  const sources = runs.map(({ path }) => path);
  if (writes && !check) writeOutputs(outputs, sources, options.force ?? false);
  else if (!writes && !explain) print(1, runs[0]?.output ?? '');
  return 0;
}

/** Runs the command, and returns its exit status. */
export function main(argv: string[]): number {
  try {
    return run(readArguments(argv));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const cause =
      error instanceof Trouble ? error.message : `a fault in mkpp itself; please report it: ${String(error)}`;
    print(2, `mkpp: error: ${cause}\n`);
    return 2;
  }
}
