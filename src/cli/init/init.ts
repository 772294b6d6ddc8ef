import { lstatSync } from 'node:fs';
import { posix } from 'node:path';
import { asPlainName } from '../../analysis/project/plain/plain-files.js';
import type { FileResult, Options, Reader } from '../../index.js';
import { hasError } from '../../results.js';
import { shellWord } from '../../syntax/shell/quote.js';
import { parseVersion } from '../../versions.js';
import { diskReader, entryOf } from '../disk/read.js';
import { changeFiles, type Change } from '../disk/transaction.js';
import { bytesOf, type Compiled } from '../disk/write.js';
import { Trouble, trouble } from '../streams.js';
import { declare } from './declare.js';
import { checkAdoptable, planFor } from './plan.js';
import { losesBsdMake } from './side-effects.js';
import { remembered } from '../../syntax/maps.js';
import { mostNames } from '../../analysis/project/command.js';

function summaryOf([makefile = '', ...others]: string[], version: string, losesBsd: boolean): string {
  const names = [makefile, ...others].map((path) => shellWord(`${path}.in`));
  return [
    ...[makefile, ...others].map((path) => `renamed ${path} to ${path}.in, and wrote ${path} from it`),
    `${makefile}.in declares #@make-version ${version}`,
    ...(losesBsd
      ? ['BSD make could read this build, but now it needs GNU make. To keep both, declare posix there.']
      : []),
    '',
    'Commit both kinds of file. From now on, edit the .in files, and then run:',
    `  mkpp --write ${names.length > mostNames ? `--project ${names[0] ?? ''}` : names.join(' ')}`,
    '',
  ].join('\n');
}

/** The source comes first, so that the text is on the disk at every moment. */
function changesFor({ path: source, source: text }: FileResult, bytes: Compiled, disk: Reader): Change[] {
  const path = asPlainName(source);
  try {
    const like = lstatSync(path);
    return [
      { path: source, name: source, bytes: text as Uint8Array, before: undefined, like },
      { path, name: path, bytes, before: disk.read(path) as Uint8Array, like },
    ];
  } catch (error) {
    throw trouble(`read ${path}`, error);
  }
}

/** Adopts a build, unless it has an error. Gives the files that have something to say, and what was done. */
export function init(
  given: string,
  { makeVersion: wanted, strict, allow }: Pick<Options, 'makeVersion' | 'strict' | 'allow'>,
): { runs: FileResult[]; summary?: string } {
  const makefile = posix.normalize(given);
  if (given === '-' || given.endsWith('.in'))
    throw new Trouble('--init needs the name of a Makefile that make reads');
  checkAdoptable(makefile);
  const entry = entryOf(makefile);
  if (entry && !entry.isFile()) throw new Trouble(`cannot adopt ${makefile}: it is a link or a special file`);
  const files = diskReader([makefile], true);
  // Each file is read once, so that every trial sees the same text, and a later change to the file shows.
  const disk: Reader = { ...files, read: remembered((path: string) => files.read(path)) };
  const original = disk.read(makefile) as Uint8Array;
  const [declared, version] = declare(original, wanted);
  const reader: Reader = { ...disk, read: (path) => (path === makefile ? declared : disk.read(path)) };

  const plan = planFor(makefile, reader, version);
  const runs = plan.compile(reader, { strict, allow });
  const changes = runs
    .filter(({ named }) => named)
    .map((run) => {
      const bytes = bytesOf(run);
      return bytes && changesFor(run, bytes, disk);
    });
  if (!hasError(runs) && changes.every((pair) => pair !== undefined)) {
    changeFiles(changes.flat());
    return {
      runs,
      summary: summaryOf(plan.paths, version, parseVersion(version) !== 'posix' && losesBsdMake(runs)),
    };
  }
  // Without the new line, the messages fit the files as they are now.
  const asWritten = plan.compile(disk, { strict, allow, makeVersion: version });
  const shown = hasError(asWritten) ? asWritten : runs;
  return { runs: shown.map((run) => ({ ...run, path: run.named ? asPlainName(run.path) : run.path })) };
}
