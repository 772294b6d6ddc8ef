import { resolve } from 'node:path';
import { declaresVersion } from '../../analysis/project/declared.js';
import { isForConfigure } from '../../analysis/project/source.js';
import { compileProject, decode, type FileResult, type Options, type Reader } from '../../index.js';
import { diskPath } from '../disk/paths.js';
import { diskReader } from '../disk/read.js';

/** Paths, from a folder. `-` is a buffer that has no file. */
export interface Files {
  sources: string[];
  /** Makefiles that make reads as they are. */
  plain: string[];
}

/** What to compile. It is plain data, so that another process can take it. */
export interface Workload extends Files {
  /** Where the user would run the command. */
  folder: string;
  /** The path and the text of each open document. */
  buffers: [string, string][];
  makeVersion: string | undefined;
}

/** One spelling for every path that leads to a file. */
export const identify = (path: string, disk = diskReader([])): string => disk.identify?.(path) ?? path;

/** The disk, as it would be if every buffer were saved. */
export function readerFor({ folder, buffers }: Workload): Reader {
  const disk = diskReader([]);
  const onDisk = (path: string): string => resolve(folder, diskPath(path, []));
  const identityOf = (path: string): string => identify(onDisk(path), disk);
  const texts = new Map(buffers.map(([path, text]) => [identityOf(path), text]));
  return {
    read: (path) => texts.get(identityOf(path)) ?? disk.read(onDisk(path)),
    list: (path) => disk.list?.(onDisk(path)) ?? [],
    identify: identityOf,
  };
}

function compileSources(paths: string[], reader: Reader, options: Options): FileResult[] {
  const { files } = compileProject(paths, reader, options);
  // An include that was typed just now must not draw the warning that its source was left off the command line.
  const added = files
    .filter(({ named, source }) => !named && !isForConfigure(decode(source)))
    .map(({ path }) => path);
  return added.length ? compileProject([...paths, ...added], reader, options).files : files;
}

/** The results for the sources, and for the plain Makefiles that have a version to be checked against. */
export function compileJob(
  job: Workload,
  wanted: Pick<Options, 'rewrites' | 'shellTexts'> = {},
): FileResult[] {
  const reader = readerFor(job);
  const options = { ...wanted, makeVersion: job.makeVersion, checkRecipes: true };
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
