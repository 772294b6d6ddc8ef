// Works out all that `--init` would do. Nothing on the disk changes here.
import { posix } from 'node:path';
import { defineCheck, type Check } from '../../../transforms/checks/check.js';
import unfollowedInclude from '../../../transforms/checks/files/unfollowed-include.js';
import unreadableInclude from '../../../transforms/checks/files/unreadable-include.js';
import oneshellWithoutErrexit from '../../../transforms/checks/scripts/oneshell-without-errexit.js';
import unreadableText from '../../../transforms/checks/text/unreadable-text.js';
import { asPlainName, asSourceName } from '../../analysis/project/plain/plain-files.js';
import { Project } from '../../analysis/project/project.js';
import { compileProject, mkpp, type FileResult, type Options, type Reader } from '../../index.js';
import { report } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { entryOf } from '../disk/read.js';
import { configurerOf, Makers } from '../ownership/makers.js';
import { foreignAmong, ignoredBelow } from '../ownership/own-files.js';
import { Trouble } from '../streams.js';
import { afterRenaming, chooseSources } from './choose.js';
import { leftAlone, mistakenSources, refuseLosses } from './side-effects.js';

export function checkAdoptable(path: string): void {
  const obstacle =
    configurerOf(path) ?? (entryOf(`${path}.in`) && `${path}.in exists, and mkpp overwrites no file`);
  if (obstacle) throw new Trouble(`cannot adopt ${path}: ${obstacle}`);
}

/** The makefiles of the build that are its own, and why each of the others is not. */
function sortByOwner(makefile: string, reader: Reader): { own: string[]; foreign: Map<string, string> } {
  const foreign = new Map<string, string>();
  const isTaken = (path: string): boolean => !foreign.has(path) && reader.read(path) !== undefined;
  const read = (): [Project, string[]] => {
    const project = new Project([asSourceName(makefile)], afterRenaming(reader, isTaken), (file) =>
      mkpp.parse(file),
    );
    return [project, [...project.members.keys()].map(({ path }) => asPlainName(path)).filter(isTaken)];
  };
  const [project, all] = read();
  const candidates = all.filter((path) => path !== makefile).map((path) => ({ source: path, output: path }));
  const roots = [...new Set(['.', posix.dirname(makefile)])];
  for (const [path, why] of foreignAmong(candidates, roots, new Makers(project)))
    foreign.set(path, why.replace(/(?<=^line \d+ of .*)\.in(?= writes it$)/, ''));
  // mkpp finds no source through a file that is none.
  return { own: foreign.size ? read()[1].filter((path) => all.includes(path)) : all, foreign };
}

export interface Plan {
  /** The files to rename. The Makefile is the first. */
  paths: string[];
  /** Compiles them as sources, and says what would stop working. */
  compile(reader: Reader, options: Options): FileResult[];
}

/** `reader` gives the Makefile with its `#@make-version`. */
export function planFor(makefile: string, reader: Reader, version: string): Plan {
  const { own, foreign } = sortByOwner(makefile, reader);
  const paths = chooseSources(makefile, own, reader);
  paths.forEach(checkAdoptable);
  const sources = paths.map(asSourceName);
  const renamed = new Set(paths);
  const ignored = new Set(ignoredBelow(posix.dirname(makefile), sources));
  const others = [...foreign].flatMap(([path, why]) =>
    leftAlone(path, reader.read(path) as Uint8Array, why, version),
  );

  const ignoredSource = defineCheck({
    id: 'ignored-source',
    applies: ({ file }) => ignored.has(file.path),
    file: (_, { file }) => report(file, 'ignored-source', {}, file.path),
  });
  // These sources are still plain Makefiles.
  const plainChecks = [unreadableText, unreadableInclude, unfollowedInclude].map((check): Check => ({
    ...check,
    applies: ({ file }) => !stateOf(file).inBody,
  }));
  // A Mac's make ignored .ONESHELL, and so showed each failure.
  const hiddenFailure: Check = {
    ...oneshellWithoutErrexit,
    applies: ({ oneShell }) => oneShell === 'lowered',
  };
  return {
    paths,
    compile(given, options) {
      const checks = [...plainChecks, hiddenFailure, mistakenSources(new Set(sources)), ignoredSource];
      const after = afterRenaming(given, (path) => renamed.has(path), sources);
      const { files } = compileProject(sources, after, { ...options, checks });
      refuseLosses(files);
      for (const message of others.flatMap(({ messages }) => messages))
        message.fatal = options.strict ?? false;
      return [...files, ...others];
    },
  };
}
