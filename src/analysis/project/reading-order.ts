import type { VFile } from 'vfile';
import { stateOf } from '../../report/state.js';
import { lineOf } from '../../syntax/positions.js';
import type { Root } from '../../syntax/tree.js';
import type { Source } from './source.js';

/** Where make first reads a line: the lines of the includes that lead to its file, and then its own. */
export type ReadingPoint = number[];

export function comparePlaces(left: ReadingPoint, right: ReadingPoint): number {
  const at = left.findIndex((line, depth) => line !== right[depth]);
  return at < 0 ? left.length - right.length : (left[at] ?? 0) - (right[at] ?? 0);
}

/** Gives the place of a line in any source that make reads along with this one. */
export function placesAround(file: VFile): (home: Root | VFile, line: number) => ReadingPoint {
  const starts = new Map<Root | VFile, ReadingPoint>();
  const enter = (source: Source, place: ReadingPoint): void => {
    if (!starts.has(source.file)) starts.set(source.file, place).set(source.tree, place);
  };
  for (const { root, links } of stateOf(file).member?.builds ?? []) {
    enter(root, []);
    for (const { from, to, node } of links)
      if (to) enter(to, [...(starts.get(from.file) ?? []), lineOf(node)]);
  }
  return (home, line) => [...(starts.get(home) ?? []), line];
}
