import type { VFile } from 'vfile';
import { sourceLine } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { lineOf } from '../../syntax/positions.js';
import type { Line, Root } from '../../syntax/tree.js';
import { eachInBranch, type Branches } from '../../syntax/walk.js';
import { factsOf } from '../source-facts.js';
import type { Variables } from '../variables/variables.js';
import type { Project } from './project.js';
import type { Link } from './reading/reading.js';
import type { Build } from './sharing.js';
import type { Source } from './source.js';
import { groupBy, keptIn } from '../../syntax/maps.js';

/** A line that names a pattern, and where make meets it. */
export interface PatternLine {
  node: Line;
  /** The conditionals around it. Those around the includes that lead to its file come first. */
  branches: Branches;
  path: string;
  /** The source that holds it, or that includes the plain file which does. */
  file: VFile;
  /** That `include`, if the file is a plain one. */
  via?: Line;
}

const namesPattern = (node: Line): boolean =>
  (node.type === 'rule' || node.type === 'assignment') && (node.targets ?? '').includes('%');

function placedIn(build: Build, project: Project): PatternLine[] {
  const found: PatternLine[] = [];
  const links = groupBy(build.links, ({ from }) => from);
  const seen = new Set<Source | string>([build.root]);
  const isNew = (file: Source | string): boolean => !seen.has(file) && !!seen.add(file);
  // Includes nest too deep for a recursion. The next thing to read is last.
  const pending: { place: PatternLine; link?: Link }[] = [];
  const open = (source: Source, outer: Branches): void => {
    const { tree, path, file } = source;
    const byLine = groupBy(links.get(source) ?? [], ({ node }) => lineOf(node));
    const items: typeof pending = [];
    eachInBranch(tree, (node, own) => {
      const place = (): PatternLine => ({ node, branches: [...outer, ...own], path, file });
      if (namesPattern(node)) items.push({ place: place() });
      for (const link of byLine.get(lineOf(node)) ?? []) items.push({ place: place(), link });
    });
    for (const item of items.reverse()) pending.push(item);
  };
  open(build.root, []);
  for (let next; (next = pending.pop());) {
    const { place, link } = next;
    if (!link) found.push(place);
    else if (link.to) {
      if (isNew(link.to)) open(link.to, place.branches);
    } else {
      for (const { path, tree } of project.otherFiles(link).filter((other) => isNew(other.path))) {
        eachInBranch(tree, (node, own) => {
          if (namesPattern(node))
            found.push({ ...place, node, branches: [...place.branches, ...own], path, via: place.node });
        });
      }
    }
  }
  return found;
}

/** A line that stands too late, and the one above which it belongs. */
export interface Misplaced<Detail> {
  late: PatternLine;
  early: PatternLine;
  detail: Detail;
}

/** The words for the place of `early`, as seen from `late`. */
export const earlierLine = ({ late, early }: Misplaced<unknown>): string =>
  `line ${early.via ? lineOf(early.node) : sourceLine(early.file, early.node)}${early.path === late.path ? '' : ` of ${early.path}`}`;

/**
 * Turns a search through lines in make's order into one for the findings of a file. Each build is searched once,
 * whichever of its files asks.
 */
export function inMakesOrder<Detail>(
  search: (lines: PatternLine[], variables: Variables) => Misplaced<Detail>[],
): (tree: Root, file: VFile) => Misplaced<Detail>[] {
  const results = new WeakMap<Build, Misplaced<Detail>[]>();
  return (tree, file) => {
    const { member } = stateOf(file);
    const { variables } = factsOf(tree, file);
    if (!member) {
      const lines: PatternLine[] = [];
      eachInBranch(
        tree,
        (node, branches) => namesPattern(node) && lines.push({ node, branches, path: '', file }),
      );
      return search(lines, variables);
    }
    const own = new Map<Line, Misplaced<Detail>>();
    for (const build of member.builds) {
      const found = keptIn(results, build, () => search(placedIn(build, member.project), variables));
      for (const finding of found) if (finding.late.file === file) own.set(finding.late.node, finding);
    }
    return [...own.values()];
  };
}
