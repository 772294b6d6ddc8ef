// `--lint` for several files.
import { declaresVersion } from './analysis/project/declared.js';
import type { Reader } from './analysis/project/files.js';
import { asPlainName, asSourceName, withPlainSources } from './analysis/project/plain/plain-files.js';
import type { FileResult, Options, ProjectResult } from './results.js';
import { decode } from './syntax/encoding.js';
import { hasHeader } from './syntax/header.js';

type Compiler = (paths: string[], reader: Reader, options: Options) => ProjectResult;

/** Checks the plain Makefiles. Each is read as if it were the source `NAME.in`, and then gets its name back. */
function lintPlain(
  paths: string[],
  reader: Reader,
  options: Options,
  compileSources: Compiler,
): FileResult[] {
  // A generated file's source is not what make reads. Any other `NAME.in` that a line includes is.
  const isPlain = (path: string): boolean =>
    paths.includes(path) || !path.endsWith('.in') || !hasHeader(decode(reader.read(asPlainName(path)) ?? ''));
  const { files } = compileSources(paths.map(asSourceName), withPlainSources(reader, isPlain), options);
  const names = new Set(files.map(({ path }) => path));
  const plainNames = (text: string): string =>
    text.replace(/[^\s`]+\.in\b/g, (name) => (names.has(name) ? asPlainName(name) : name));
  for (const file of files) {
    file.path = asPlainName(file.path);
    for (const message of file.messages)
      Object.assign(message, {
        file: file.path,
        reason: plainNames(message.reason),
        note: plainNames(message.note ?? ''),
      });
  }
  return files;
}

/** Checks the sources of those files that mkpp wrote, whose own messages then give way. */
function lintSources(
  plain: FileResult[],
  reader: Reader,
  options: Options,
  compileSources: Compiler,
): FileResult[] {
  const generated = plain.filter(
    ({ path, source }) => hasHeader(decode(source)) && reader.read(asSourceName(path)) !== undefined,
  );
  if (!generated.length) return [];
  const paths = generated.map(({ path }) => asSourceName(path));
  const asSources = {
    ...options,
    lint: false,
    checkRecipes: options.checkRecipes ?? true,
    makeVersion: undefined,
  };
  const { files } = compileSources(paths, reader, asSources);
  // Otherwise the output was not written for the make that it is being checked against.
  const isDeclared = !options.makeVersion && files.some(({ source }) => declaresVersion(decode(source)));
  for (const file of generated) {
    const told = files.find(({ path }) => path === asSourceName(file.path))?.messages ?? [];
    file.messages = file.messages.filter(
      ({ ruleId, fatal }) =>
        (!isDeclared || fatal === undefined) && !told.some((message) => message.ruleId === ruleId),
    );
  }
  return files.map((file) => ({ ...file, named: false, output: undefined }));
}

export function lintProject(
  paths: string[],
  reader: Reader,
  options: Options,
  compile: Compiler,
): FileResult[] {
  const plain = lintPlain(paths, reader, options, compile);
  return [...plain, ...lintSources(plain, reader, options, compile)];
}
