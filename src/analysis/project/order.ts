import type { VFile } from 'vfile';
import { sourceLine } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { lineOf } from '../../syntax/positions.js';
import type { Line, Root } from '../../syntax/tree.js';
import { eachInBranch, type Branches } from '../../syntax/walk.js';
import { factsOf } from '../facts.js';
import type { Variables } from '../variables.js';
import type { Project } from './project.js';
import type { Link } from './reading.js';
import type { Build } from './sharing.js';
import type { Source } from './source.js';

/** A line that names a pattern, and where make meets it. */
export interface Placed {
  node: Line;
  /** Those around the includes that lead to it come first. */
  branches: Branches;
  path: string;
  /** The source that holds it, or that includes the plain file which does. */
  file: VFile;
  /** That `include`, if the file is a plain one. */
  via?: Line;
}

const namesPattern = (node: Line): boolean =>
  (node.type === 'rule' || node.type === 'assignment') && /[%$]/.test(node.targets ?? '');

function placedIn(build: Build, project: Project): Placed[] {
  const found: Placed[] = [];
  const links = new Map<Source, Map<number, Link[]>>();
  for (const link of build.links) {
    const byLine = links.get(link.from) ?? new Map<number, Link[]>();
    links.set(link.from, byLine);
    if (!byLine.get(lineOf(link.node))?.push(link)) byLine.set(lineOf(link.node), [link]);
  }
  const seen = new Set<Source | string>();
  const isNew = (file: Source | string): boolean => !seen.has(file) && !!seen.add(file);
  const read = (source: Source, outer: Branches): void => {
    const { file } = source;
    eachInBranch(source.tree, (node, own) => {
      if (namesPattern(node)) found.push({ node, branches: [...outer, ...own], path: source.path, file });
      for (const link of links.get(source)?.get(lineOf(node)) ?? []) {
        if (link.to && isNew(link.to)) read(link.to, [...outer, ...own]);
        for (const { path, tree } of link.to
          ? []
          : project.otherFiles(link).filter(({ path }) => isNew(path))) {
          eachInBranch(tree, (line, inner) => {
            if (namesPattern(line))
              found.push({ node: line, branches: [...outer, ...own, ...inner], path, file, via: node });
          });
        }
      }
    });
  };
  seen.add(build.root);
  read(build.root, []);
  return found;
}

/** A line that stands too late, and the one above which it belongs. */
export interface Misplaced<Detail> {
  late: Placed;
  early: Placed;
  detail: Detail;
}

/** The words for the place of `early`, as seen from `late`. */
export const placeOf = ({ late, early }: Misplaced<unknown>): string =>
  `line ${early.via ? lineOf(early.node) : sourceLine(early.file, early.node)}${early.path === late.path ? '' : ` of ${early.path}`}`;

/**
 * Turns a search through lines in make's order into one for the findings of a file. Each build is searched once,
 * whichever of its files asks.
 */
export function inMakesOrder<Detail>(
  search: (lines: Placed[], variables: Variables) => Misplaced<Detail>[],
): (tree: Root, file: VFile) => Misplaced<Detail>[] {
  const results = new WeakMap<Build, Misplaced<Detail>[]>();
  return (tree, file) => {
    const { member } = stateOf(file);
    const { variables } = factsOf(tree, file);
    if (!member) {
      const lines: Placed[] = [];
      eachInBranch(
        tree,
        (node, branches) => namesPattern(node) && lines.push({ node, branches, path: '', file }),
      );
      return search(lines, variables);
    }
    const own = new Map<Line, Misplaced<Detail>>();
    for (const build of member.builds) {
      const found = results.get(build) ?? search(placedIn(build, member.project), variables);
      results.set(build, found);
      for (const finding of found) if (finding.late.file === file) own.set(finding.late.node, finding);
    }
    return [...own.values()];
  };
}
