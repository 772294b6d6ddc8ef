import { CommanderError } from 'commander';
import { compileProject, decode, type FileResult } from '../index.js';
import { hasError } from '../results.js';
import { shellWord } from '../syntax/shell/quote.js';
import { readArguments, type Arguments } from './arguments.js';
import { compare, type Staleness } from './stale.js';
import { painter } from './colour.js';
import { wholeProjects } from './discover.js';
import { diskReader, refuseSpecial } from './disk/read.js';
import { besideSource, bytesOf, writeOutputs } from './disk/write.js';
import { annotateMessage, annotateStale } from './github.js';
import { init } from './init/init.js';
import { realSource, withMakefilesAbove } from './names.js';
import { messageAsJson, renderDiff, renderExplanations, renderMessage } from './report.js';
import { shellcheck } from './shellcheck.js';
import { Trouble, print } from './streams.js';

const nameOf = (path: string): string => (path === '-' ? '<stdin>' : path);

/** For a report that a program reads: standard output if that is free, so that it never mixes with a Makefile. */
const reportStream = ({ explain, check, lint }: Arguments): 1 | 2 => ((explain ?? check ?? lint) ? 1 : 2);

/** The command that writes what this one checks. */
function writeCommand({ files, output, project, makeVersion, header }: Arguments): string {
  const words = [
    ...(output === undefined ? ['--write'] : ['-o', shellWord(output)]),
    ...(project ? ['--project'] : []),
    ...(makeVersion === undefined ? [] : ['--make-version', makeVersion]),
    ...(header ? [] : ['--no-header']),
  ];
  return ['mkpp', ...words, ...files.map(shellWord)].join(' ');
}

function reportAsText(runs: FileResult[], stale: Staleness[], options: Arguments): void {
  for (const { path, source, messages, explanations, output } of runs) {
    const name = nameOf(path);
    if (options.explain && output !== undefined)
      print(1, (runs.length > 1 ? `${name}:\n` : '') + renderExplanations(explanations));
    if (!messages.length) continue;
    const lines = messages.some(({ line }) => line) ? decode(source).split('\n') : [];
    const paint = painter(2);
    if (options.format === 'github')
      print(reportStream(options), messages.map((message) => annotateMessage(message, name)).join(''));
    else print(2, messages.map((message) => renderMessage(message, name, lines, paint)).join(''));
  }
  for (const { path, missing, diff } of stale) {
    print(1, renderDiff(diff, painter(1)));
    const problem = `${path} is ${missing ? 'missing' : 'stale'}; run: ${writeCommand(options)}`;
    if (options.format === 'github') print(1, annotateStale(path, diff, problem));
    else print(2, `mkpp: ${problem}\n`);
  }
}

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
  print(reportStream(options), `${JSON.stringify(document, undefined, 2)}\n`);
}

function printReport(runs: FileResult[], stale: Staleness[], options: Arguments): void {
  (options.format === 'json' ? reportAsJson : reportAsText)(runs, stale, options);
}

function runInit(options: Arguments): number {
  const { runs, summary } = init(options.files[0] ?? '', options);
  printReport(runs, [], options);
  if (summary) print(1, summary);
  else if (options.format === 'text')
    print(2, 'mkpp: nothing was changed; mend the errors, and run mkpp --init again\n');
  return summary ? 0 : 1;
}

function run(options: Arguments): number {
  const { check = false, explain = false, makeVersion, header, strict, allow, lint } = options;
  const resultPathOf = (source: string): string | undefined =>
    options.output ?? (check || options.write ? besideSource(source) : undefined);
  const writes = options.files.map(resultPathOf).some((path) => path !== undefined);
  const sourcesOf = (paths: string[]): string[] =>
    writes && !options.output ? [...new Set(paths.map(realSource))] : paths;
  const named = lint && options.project ? withMakefilesAbove(options.files) : sourcesOf(options.files);
  const reader = diskReader(named, lint);
  const files = options.project && !lint ? sourcesOf(wholeProjects(named, reader, header)) : named;
  const shellTexts = options.shellcheck;
  const { files: runs } = compileProject(files, reader, {
    makeVersion,
    header,
    strict,
    allow,
    shellTexts,
    lint,
  });
  if (shellTexts) shellcheck(runs, options);
  const outputs = runs.flatMap((result) => {
    const path = result.named ? resultPathOf(result.path) : undefined;
    const bytes = path === undefined ? undefined : bytesOf(result);
    return path === undefined || !bytes ? [] : [{ path, source: result.path, bytes }];
  });
  // Only -o may name a pipe.
  if (options.write) for (const { path } of outputs) refuseSpecial(path);
  const stale = check ? outputs.map(compare).filter((found) => found !== undefined) : [];

  printReport(runs, stale, options);
  if (hasError(runs) || stale.length) return 1;
  const sources = runs.map(({ path }) => path);
  if (writes && !check) writeOutputs(outputs, sources, options.force ?? false);
  else if (!writes && !explain && runs[0]?.output !== undefined) print(1, runs[0].output);
  return 0;
}

/** Runs the command, and returns its exit status. */
export function main(argv: string[]): number {
  try {
    const options = readArguments(argv);
    return options.init ? runInit(options) : run(options);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const cause =
      error instanceof Trouble ? error.message : `a fault in mkpp itself; please report it: ${String(error)}`;
    print(2, `mkpp: error: ${cause}\n`);
    return 2;
  }
}
