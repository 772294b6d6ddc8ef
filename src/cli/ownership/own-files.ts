// Which of the files that mkpp finds by itself it may take for sources. A file that the user names is always taken.
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { hasHeader } from '../../syntax/header.js';
import { addTo } from '../../syntax/maps.js';
import { hasPragmaLine } from '../../syntax/parser/parse-statement.js';
import { pathBelow } from '../disk/paths.js';
import { entryOf, readText } from '../disk/read.js';
import { ignoredAmong } from './git.js';
import { configurerOf, saysGenerated, type Makers } from './makers.js';

/** A file that mkpp would write, and the one in which its text is now. For `--init` they are the same. */
export interface Candidate {
  output: string;
  source: string;
}

/** Why the files in a folder are not those of the folder above. */
export function boundaryAt(folder: string): string | undefined {
  if (posix.basename(folder) === 'node_modules') return 'it lies in node_modules';
  if (entryOf(folder)?.isSymbolicLink()) return `it lies behind the link ${folder}`;
  const isCheckout = ['.git', '.hg', '.jj'].some((name) => existsSync(posix.join(folder, name)));
  return isCheckout ? `it lies in another repository, ${folder}` : undefined;
}

function boundaryOnWay(root: string, path: string): string | undefined {
  const parts = pathBelow(root, path)?.split('/');
  if (!parts) return "it lies outside the build's folder";
  return parts
    .slice(1)
    .map((_, index) => boundaryAt(posix.join(root, ...parts.slice(0, index + 1))))
    .find(Boolean);
}

function otherWriterOf({ output, source }: Candidate, makers: Makers | undefined): string | undefined {
  const maker = makers?.of(output);
  const byRule = maker && `line ${maker.line} of ${maker.path} writes it`;
  if (source === output)
    return (
      configurerOf(output) ??
      byRule ??
      (saysGenerated(readText(output)) ? 'it says that it is generated' : undefined)
    );
  if (!maker) return undefined;
  // A rule such as `%: %.in` also fits mkpp's own files, which a pragma or the header gives away.
  const isSource = hasPragmaLine(readText(source)) || (maker.isImplicit && hasHeader(readText(output)));
  return isSource ? undefined : byRule;
}

/** By its `source`, why a candidate is not the project's own. `roots` are the folders in which the project lies. */
export function foreignAmong(candidates: Candidate[], roots: string[], makers?: Makers): Map<string, string> {
  const reasons = new Map<string, string>();
  const byRoot = new Map<string, string[]>();
  for (const candidate of candidates) {
    const { source, output } = candidate;
    const root = roots.find((folder) => !boundaryOnWay(folder, source));
    const link = [source, output].find((path) => entryOf(path)?.isSymbolicLink());
    const reason =
      root === undefined
        ? boundaryOnWay(roots[0] ?? '.', source)
        : link === undefined
          ? otherWriterOf(candidate, makers)
          : `${link} is a link`;
    if (reason) reasons.set(source, reason);
    else addTo(byRoot, root ?? '.', source);
  }
  for (const [root, paths] of byRoot)
    for (const path of ignoredBelow(root, paths)) reasons.set(path, 'git ignores it');
  return reasons;
}

/** Those of these files below a folder that git ignores. */
export function ignoredBelow(root: string, paths: string[]): string[] {
  const below = paths.map((path) => pathBelow(root, path));
  const ignored = ignoredAmong(
    below.filter((path) => path !== undefined),
    root,
  );
  return paths.filter((_, index) => ignored.has(below[index] ?? '\0'));
}
