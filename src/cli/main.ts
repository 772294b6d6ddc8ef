import { CommanderError } from 'commander';
import { compile, decode, encode, type Result } from '../index.js';
import { readArguments, type Arguments } from './arguments.js';
import { compare, type Staleness } from './check.js';
import { painter } from './colour.js';
import { readSource } from './read.js';
import { messageAsJson, renderDiff, renderExplanations, renderMessage } from './report.js';
import { Trouble, print } from './streams.js';
import { besideSource, writeOutputs } from './write.js';

interface Run extends Result {
  name: string;
  source: Uint8Array;
}

function compileFile(file: string, { makeVersion, header, strict }: Arguments): Run {
  const source = readSource(file);
  const path = file === '-' ? undefined : file;
  return { name: path ?? '<stdin>', source, ...compile(source, { path, makeVersion, header, strict }) };
}

function reportAsText(runs: Run[], stale: Staleness[], explain: boolean): void {
  for (const { name, source, messages, explanations, output } of runs) {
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
function reportAsJson(runs: Run[], stale: Staleness[], options: Arguments): void {
  const document = {
    diagnostics: runs.flatMap(({ name, messages }) =>
      messages.map((message) => messageAsJson(message, name)),
    ),
    explanations:
      options.explain &&
      runs.flatMap(({ name, explanations }) => explanations.map((row) => ({ file: name, ...row }))),
    stale: options.check && stale,
  };
  print((options.explain ?? options.check) ? 1 : 2, `${JSON.stringify(document, undefined, 2)}\n`);
}

function run(options: Arguments): number {
  const { files, check = false, explain = false } = options;
  const paths =
    options.output === undefined ? (check || options.write ? files.map(besideSource) : []) : [options.output];
  const runs = files.map((file) => compileFile(file, options));
  const failed = runs.some(({ output }) => output === undefined);
  const outputs = paths.flatMap((path, index) => {
    const text = runs[index]?.output;
    return text === undefined ? [] : [{ path, bytes: encode(text) }];
  });
  const stale = check ? outputs.map(compare).filter((found) => found !== undefined) : [];

  if (options.format === 'json') reportAsJson(runs, stale, options);
  else reportAsText(runs, stale, explain);
  if (failed || stale.length) return 1;
  if (paths.length && !check) writeOutputs(outputs, files, options.force ?? false);
  else if (!paths.length && !explain) print(1, runs[0]?.output ?? '');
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
