import { resolve } from 'node:path';
import { isForConfigure } from '../../analysis/project/source.js';
import { compileProject, decode, parse, type FileResult, type Options, type Reader } from '../../index.js';
import { pragmaLines } from '../../syntax/walk.js';
import { diskReader } from '../read.js';

/** Paths, from a folder. `-` is a buffer that has no file. */
export interface Files {
  sources: string[];
  /** Makefiles that make reads as they are. */
  plain: string[];
}

/** What to compile. It is plain data, so that another process can take it. */
export interface Job extends Files {
  /** Where the user would run the command. */
  folder: string;
  /** The path and the text of each open document. */
  buffers: [string, string][];
  makeVersion: string | undefined;
}

/** One spelling for every path that leads to a file. */
export const identify = (path: string, disk = diskReader([])): string => disk.identify?.(path) ?? path;

/** The disk, as it would be if every buffer were saved. */
export function readerFor({ folder, buffers }: Job): Reader {
  const disk = diskReader([]);
  const keyOf = (path: string): string => identify(resolve(folder, path), disk);
  const texts = new Map(buffers.map(([path, text]) => [keyOf(path), text]));
  return {
    read: (path) => texts.get(keyOf(path)) ?? disk.read(resolve(folder, path)),
    list: (path) => disk.list?.(resolve(folder, path)) ?? [],
    identify: keyOf,
  };
}

const declaresVersion = (text: string): boolean =>
  text.includes('#@') && pragmaLines(parse(text)).some(({ name }) => name === 'make-version');

function compileSources(paths: string[], reader: Reader, options: Options): FileResult[] {
  const { files } = compileProject(paths, reader, options);
  // An include that was typed just now must not draw the warning that its source was left off the command line.
  const added = files
    .filter(({ named, source }) => !named && !isForConfigure(decode(source)))
    .map(({ path }) => path);
  return added.length ? compileProject([...paths, ...added], reader, options).files : files;
}

/** The results for the sources, and for the plain Makefiles that have a version to be checked against. */
export function compileJob(job: Job, wanted: Pick<Options, 'rewrites' | 'shellTexts'> = {}): FileResult[] {
  const reader = readerFor(job);
  const options = { ...wanted, makeVersion: job.makeVersion };
  const exists = (path: string): boolean => reader.read(path) !== undefined;
  // Beside autoconf, Makefile.in is what mkpp writes from Makefile.in.in.
  const sources = job.sources.filter((path) => !job.sources.includes(`${path}.in`) && exists(path));
  const plain = job.plain.filter((path) =>
    job.makeVersion ? exists(path) : declaresVersion(decode(reader.read(path) ?? '')),
  );
  return [
    ...(sources.length ? compileSources(sources, reader, options) : []),
    ...(plain.length ? compileProject(plain, reader, { ...options, lint: true, rewrites: false }).files : []),
  ];
}
