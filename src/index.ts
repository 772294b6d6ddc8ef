import { unified, type Processor } from 'unified';
import { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import { header, type HeaderOptions } from '../transforms/output/header.js';
import { helpers } from '../transforms/output/helpers.js';
import { makeVersion, type MakeVersionOptions } from '../transforms/pragmas/make-version.js';
import { judge, verdict, type VerdictOptions } from '../transforms/output/verdict.js';
import phases from '../transforms/phases/all.js';
import type { Reader } from './analysis/project/files.js';
import { Project, type Member } from './analysis/project/project.js';
import { checkUnnamed } from './analysis/project/unnamed.js';
import { report } from './report/report.js';
import type { ShellText } from './script/shell-text.js';
import { snapshot } from './syntax/snapshot.js';
import { stateOf, type Explanation } from './report/state.js';
import { decode, encode } from './syntax/encoding.js';
import { parse } from './syntax/parse.js';
import { makefileParse } from '../transforms/input/makefile-parse.js';
import { makefileStringify } from '../transforms/output/makefile-stringify.js';
import { stringify } from './syntax/stringify.js';
import type { Root } from './syntax/tree.js';

/** The frozen processor. Call it for a copy to configure or extend: `mkpp().use(myPlugin)`. */
export const mkpp = unified()
  // 1. Bytes to tree.
  .use(makefileParse)
  // 2. Read the pragmas, and check the source as it was written.
  .use(makeVersion)
  .use(phases.checks)
  // 3. Rewrite it for the declared make.
  .use(phases.rewrites)
  // 4. Finish the file, or refuse it.
  .use([helpers, header, verdict])
  // 5. Tree to bytes.
  .use(makefileStringify)
  .freeze() as Processor<Root, Root, Root, Root, string | Uint8Array>;

export interface Options extends MakeVersionOptions, HeaderOptions, VerdictOptions {
  /** The source's name, for the header and the messages. */
  path?: string | undefined;
  /** Collects what each shell will be given, for a checker such as ShellCheck. */
  shellTexts?: boolean | undefined;
}

export interface Result {
  /** The Makefile; undefined if there is an error. Write it with `encode` if the input was not all UTF-8. */
  output: string | undefined;
  /** In source order. `fatal` is true for an error, and `note` holds the hint. */
  messages: VFileMessage[];
  explanations: Explanation[];
  /** Empty unless the option asked for them. */
  shellTexts: ShellText[];
}

export interface FileResult extends Result {
  /** As it was named, or as the reader was asked for it. */
  path: string;
  /** False for a source that is only included. Its output is not for writing. */
  named: boolean;
  /** What the reader gave. */
  source: string | Uint8Array;
}

export interface ProjectResult {
  /** False if any file has an error; then write none of them. */
  ok: boolean;
  /** The named sources in their order, then the included ones in make's. */
  files: FileResult[];
}

const configured = (options: Options): typeof mkpp =>
  mkpp().use([
    [makeVersion, { makeVersion: options.makeVersion }],
    [header, { header: options.header }],
    [verdict, { strict: options.strict }],
  ]);

/** The Makefile, or undefined after an error. */
function transform(processor: typeof mkpp, tree: Root, file: VFile, options: Options): string | undefined {
  if (options.shellTexts) stateOf(file).shellTexts = [];
  try {
    return stringify(processor.runSync(tree, file));
  } catch (error) {
    if (!file.messages.includes(error as VFileMessage)) throw error;
    return undefined;
  }
}

const resultOf = (file: VFile, output: string | undefined): Result => ({
  output,
  messages: file.messages,
  explanations: stateOf(file).explanations,
  shellTexts: stateOf(file).shellTexts ?? [],
});

/** Turns the text or bytes of a `Makefile.in` into a Makefile. A fault in the input is a message, never a throw. */
export function compile(source: string | Uint8Array, options: Options = {}): Result {
  const processor = configured(options);
  const file = new VFile({ value: source, ...(options.path && { path: options.path }) });
  return resultOf(file, transform(processor, processor.parse(file), file, options));
}

function missing(path: string): FileResult {
  const file = new VFile({ path });
  report(file, 'missing-input', {});
  return { path, named: true, source: '', ...resultOf(file, undefined) };
}

/** Compiles the named sources and those that they include. Every file comes through the reader. */
export function compileProject(
  paths: string[],
  reader: Reader,
  options: Omit<Options, 'path'> = {},
): ProjectResult {
  const processor = configured(options);
  const project = new Project(paths, reader, (file) => processor.parse(file), options.makeVersion);
  const members = [...project.members.values()].filter(({ source }) => source.role !== 'template');
  const outputs = new Map<Member['source'], string | undefined>();
  for (const { source, builds } of project.isRefused ? [] : members) {
    // The other files must go on seeing this one as it was written.
    const restore = builds.some(({ sources }) => sources.size > 1) ? snapshot(source.tree) : undefined;
    outputs.set(source, transform(processor, source.tree, source.file, options));
    restore?.();
  }
  checkUnnamed(project, outputs);

  const faulty = [...project.members.values()].filter(({ source }) => judge(source.file, options));
  const failed = new Set(faulty.flatMap(({ builds }) => builds));
  const resultFor = (source: Member['source']): FileResult => {
    const { path, file, role } = source;
    const isSound = !project.members.get(source)?.builds.some((build) => failed.has(build));
    const output = isSound ? outputs.get(source) : undefined;
    return { path, named: role === 'named', source: file.value, ...resultOf(file, output) };
  };
  const named = new Set([...project.named].map(([path, source]) => source ?? path));
  const included = [...project.members.keys()].filter(
    ({ role, file }) => role === 'included' || (role === 'template' && file.messages.length),
  );
  const files = [...named, ...included].map((source) =>
    typeof source === 'string' ? missing(source) : resultFor(source),
  );
  return { ok: files.every(({ output }) => output !== undefined), files };
}

export { decode, encode, parse, stringify, makefileParse, makefileStringify };
export { makeVersion, helpers, header, verdict };
export * from '../transforms/phases/all.js';
export type { Reader, ShellText, Explanation, HeaderOptions, MakeVersionOptions, VerdictOptions };
export type { RuleId } from './report/catalogue.js';
export type { Script } from './script/types.js';
export type * from './syntax/tree.js';
