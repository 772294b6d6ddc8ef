import { unified, type Processor } from 'unified';
import { VFile } from 'vfile';
import type { VFileMessage } from 'vfile-message';
import { everyCheck } from '../transforms/checks/all.js';
import { moreChecks } from '../transforms/checks/plugins.js';
import { lint, type LintOptions } from '../transforms/input/lint.js';
import { makefileParse } from '../transforms/input/makefile-parse.js';
import { header, type HeaderOptions } from '../transforms/output/header.js';
import { helpers } from '../transforms/output/helpers.js';
import { makefileStringify } from '../transforms/output/makefile-stringify.js';
import { judge, verdict, type VerdictOptions } from '../transforms/output/verdict.js';
import { checkSource, rewriteSource } from '../transforms/pipeline.js';
import { makeVersion, type MakeVersionOptions } from '../transforms/pragmas/make-version.js';
import type { Reader } from './analysis/project/files.js';
import { Project, type Member } from './analysis/project/project.js';
import { checkUnnamed } from './analysis/project/unnamed.js';
import { lintProject } from './lint-project.js';
import type { RuleId as CompilerRuleId } from './report/catalogue.js';
import { finishLint } from './report/lint.js';
import { report } from './report/report.js';
import { stateOf, type Explanation } from './report/state.js';
import { hasError, type FileResult, type Options, type ProjectResult, type Result } from './results.js';
import type { ShellText } from './script/inspect/shell-text.js';
import { decode, encode } from './syntax/encoding.js';
import { parse } from './syntax/parser/parse.js';
import { rewritesIn, type Rewrite } from './syntax/rewrites.js';
import { snapshot } from './syntax/snapshot.js';
import { stringify } from './syntax/stringify.js';
import type { Root } from './syntax/tree.js';

/** The frozen processor. Call it for a copy to configure or extend: `mkpp().use(myPlugin)`. */
export const mkpp = unified()
  // 1. Bytes to tree.
  .use(makefileParse)
  // 2. Read the pragmas, and check the source as it was written.
  .use(makeVersion)
  .use(lint)
  .use(checkSource)
  // 3. Rewrite it for the declared make.
  .use(rewriteSource)
  // 4. Finish the file, or refuse it.
  .use([helpers, header, verdict])
  // 5. Tree to bytes.
  .use(makefileStringify)
  .freeze() as Processor<Root, Root, Root, Root, string | Uint8Array>;

const configured = (options: Options): typeof mkpp =>
  mkpp().use([
    [makeVersion, { makeVersion: options.makeVersion }],
    [lint, { lint: options.lint }],
    [moreChecks, { checks: options.checks, checkRecipes: options.checkRecipes ?? options.lint }],
    // A plain Makefile gives no output.
    [helpers, !options.lint],
    [header, { header: options.header }],
    [verdict, { strict: options.strict, allow: options.allow }],
  ]);

/** The Makefile, or undefined after an error. */
function transform(processor: typeof mkpp, tree: Root, file: VFile, options: Options): string | undefined {
  if (options.shellTexts) stateOf(file).shellTexts = [];
  try {
    const result = processor.runSync(tree, file);
    if (options.rewrites) stateOf(file).rewrites = rewritesIn(result, decode(file.value));
    return options.lint ? undefined : stringify(result);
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
  rewrites: stateOf(file).rewrites ?? [],
});

/** Turns the text or bytes of a `Makefile.in` into a Makefile. A fault in the input is a message, never a throw. */
export function compile(source: string | Uint8Array, options: Options = {}): Result {
  const processor = configured(options);
  const file = new VFile({ value: source, ...(options.path && { path: options.path }) });
  const output = transform(processor, processor.parse(file), file, options);
  if (options.lint) {
    finishLint(file);
    judge(file, options);
  }
  return resultOf(file, output);
}

function missing(path: string): FileResult {
  const file = new VFile({ path });
  report(file, 'missing-input', {});
  return { path, named: true, source: '', ...resultOf(file, undefined) };
}

function compileSources(paths: string[], reader: Reader, options: Omit<Options, 'path'>): ProjectResult {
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
  if (options.lint) for (const { source } of members) finishLint(source.file);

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
  return { ok: !hasError(files), files };
}

/** Compiles the named sources, and those that they include or start. Every file comes through the reader. */
export function compileProject(
  paths: string[],
  reader: Reader,
  options: Omit<Options, 'path'> = {},
): ProjectResult {
  if (!options.lint) return compileSources(paths, reader, options);
  const files = lintProject(paths, reader, options, compileSources);
  return { ok: !hasError(files), files };
}

export { decode, encode, parse, stringify };
export { header, makefileParse, makefileStringify, makeVersion, verdict };
export * from '../transforms/deprecated.js';
export { defineCheck } from '../transforms/checks/check.js';
export type * from '../transforms/checks/check.js';
export type { Reader, ShellText, Explanation, HeaderOptions, MakeVersionOptions, VerdictOptions };
export { allowFix } from './report/allow-fix.js';
export { pragmaHelp, type PragmaHelp } from './report/pragma-help.js';
export type { Fix } from './report/report.js';
export type { FileResult, LintOptions, Options, ProjectResult, Result, Rewrite };
export type RuleId = CompilerRuleId | (typeof everyCheck)[number]['id'];
export type { Script } from './script/types.js';
export type * from './syntax/tree.js';
