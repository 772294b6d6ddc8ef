import { existsSync, lstatSync, type Stats } from 'node:fs';
import { dirname, join, normalize, relative } from 'node:path';
import { asPlainName } from '../../analysis/project/plain-files.js';
import { isForConfigure } from '../../analysis/project/source.js';
import { decode, encode, parse, type FileResult, type Reader } from '../../index.js';
import { decodeUtf8 } from '../../syntax/encoding.js';
import { hasHeader } from '../../syntax/header.js';
import { pragmaWords } from '../../syntax/pragma-arguments.js';
import { shellWord } from '../../syntax/shell/quote.js';
import { pragmaLines } from '../../syntax/walk.js';
import { oldestVersion, parseVersion } from '../../versions.js';
import { diskReader, readIfRegular } from '../read.js';
import { Trouble } from '../streams.js';
import { chooseSources, tryAsSources } from './choose.js';
import { adoptFiles } from './rename.js';

const textOf = (path: string): string => decode(readIfRegular(path) ?? '');

/** Its entry in its folder, without following a link; undefined if there is none. */
function entryOf(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** What writes this file, if some program does. */
function writerOf(path: string): string | undefined {
  if (existsSync(`${path}.am`))
    return `automake writes ${path}.in. To use mkpp there, rename ${path}.am to ${path}.am.in`;
  if (hasHeader(textOf(path))) return 'mkpp wrote it, so it has a source already';
  const hasConfigure = ['configure', 'configure.ac', 'configure.in'].some((name) =>
    existsSync(join(dirname(path), name)),
  );
  if (!existsSync(`${path}.in`) || !(hasConfigure || isForConfigure(textOf(`${path}.in`)))) return undefined;
  return `autoconf's configure writes it from ${path}.in. To use mkpp there, rename that to ${path}.in.in`;
}

function checkAdoptable(path: string): void {
  const obstacle =
    writerOf(path) ?? (entryOf(`${path}.in`) && `${path}.in exists, and mkpp overwrites no file`);
  if (obstacle) throw new Trouble(`cannot adopt ${path}: ${obstacle}`);
}

/** The Makefile's text with a `#@make-version` line, and that version. The line goes first, or else last. */
function declare(
  text: string,
  wanted: string | undefined,
  atStart: boolean,
): [text: string, version: string] {
  const [pragma] = pragmaLines(parse(decode(text))).filter(({ name }) => name === 'make-version');
  const own = pragma && pragmaWords(pragma).join(' ');
  const version = wanted ?? own ?? oldestVersion;
  if (own !== undefined && wanted && parseVersion(own) !== wanted)
    throw new Trouble(`the Makefile declares ${own} already; change that line, or leave out --make-version`);
  if (pragma) return [text, version];
  const end = /\r?\n/.exec(text)?.[0] ?? '\n';
  const line = `#@make-version ${version}${end}`;
  return [
    atStart ? text.replace(/^\ufeff?(#!.*\r?\n)?/, (head) => head + line) : text + end + end + line,
    version,
  ];
}

/** Beyond this many files, a command that names each is no longer one to read. */
const mostNames = 8;

function summaryOf([makefile = '', ...others]: string[], version: string): string {
  const names = [makefile, ...others].map((path) => shellWord(`${path}.in`));
  return [
    ...[makefile, ...others].map((path) => `renamed ${path} to ${path}.in, and wrote ${path} from it`),
    `${makefile}.in declares #@make-version ${version}`,
    '',
    'Commit both kinds of file. From now on, edit the .in files, and then run:',
    `  mkpp --write ${names.length > mostNames ? `--project ${names[0] ?? ''}` : names.join(' ')}`,
    '',
  ].join('\n');
}

/** Adopts a build, unless it has an error. Gives the files that have something to say, and what was done. */
export function init(
  given: string,
  wanted: string | undefined,
  strict = false,
): { runs: FileResult[]; summary?: string } {
  const makefile = normalize(given);
  if (given === '-' || given.endsWith('.in'))
    throw new Trouble('--init needs the name of a Makefile that make reads');
  checkAdoptable(makefile);
  const disk = diskReader([makefile]);
  if (!lstatSync(makefile).isFile())
    throw new Trouble(`cannot adopt ${makefile}: it is a link or a special file`);
  const text = decodeUtf8(disk.read(makefile) as Uint8Array);
  const declaring = (atStart: boolean): Reader => {
    const value = encode(declare(text, wanted, atStart)[0]);
    return { ...disk, read: (path) => (path === makefile ? value : disk.read(path)) };
  };
  // What lies outside the build's folder, behind a link, or is another program's output is not mkpp's to rename.
  const isInside = (path: string): boolean =>
    ['.', dirname(makefile)].some((folder) => !relative(folder, path).startsWith('..'));
  const mayRename = (path: string): boolean =>
    isInside(path) && entryOf(path)?.isFile() === true && !writerOf(path);

  // With the new line last, the messages fit the files as they are now.
  const paths = chooseSources(makefile, declaring(false), mayRename);
  paths.forEach(checkAdoptable);
  const trial = tryAsSources(paths, declaring(false));
  if (trial.some(({ messages }) => messages.some(({ fatal }) => strict || fatal))) {
    for (const message of strict ? trial.flatMap(({ messages }) => messages) : []) message.fatal = true;
    return { runs: trial.map((run) => ({ ...run, path: run.named ? asPlainName(run.path) : run.path })) };
  }
  const runs = tryAsSources(paths, declaring(true));
  adoptFiles(
    runs
      .filter(({ named }) => named)
      .map(({ path, source, output = '' }) => ({
        path: asPlainName(path),
        source: source as Uint8Array,
        output: encode(output),
      })),
  );
  return { runs, summary: summaryOf(paths, declare(text, wanted, true)[1]) };
}
