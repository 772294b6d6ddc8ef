import type { VFile } from 'vfile';
import { stateOf } from '../../report/state.js';
import { lineOf } from '../../syntax/positions.js';
import type { Root } from '../../syntax/tree.js';
import type { Source } from './source.js';

/** Where make first reads a line: the lines of the includes that lead to its file, and then its own. */
export type Place = number[];

export function comparePlaces(left: Place, right: Place): number {
  const at = left.findIndex((line, depth) => line !== right[depth]);
  return at < 0 ? left.length - right.length : (left[at] ?? 0) - (right[at] ?? 0);
}

/** Gives the place of a line in any source that make reads along with this one. */
export function placesAround(file: VFile): (home: Root | VFile, line: number) => Place {
  const starts = new Map<Root | VFile, Place>();
  const enter = (source: Source, place: Place): void => {
    if (!starts.has(source.file)) starts.set(source.file, place).set(source.tree, place);
  };
  for (const { root, links } of stateOf(file).member?.builds ?? []) {
    enter(root, []);
    for (const { from, to, node } of links)
      if (to) enter(to, [...(starts.get(from.file) ?? []), lineOf(node)]);
  }
  return (home, line) => [...(starts.get(home) ?? []), line];
}
