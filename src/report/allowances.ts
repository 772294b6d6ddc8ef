import type { Position } from 'unist';
import type { VFile } from 'vfile';
import { countWhile } from '../syntax/bisect.js';
import { stateOf } from './state.js';
import { keptIn } from '../syntax/maps.js';

// The lines on which a finding is accepted. Each key's ranges are kept apart and in order, to be bisected.

interface Range {
  first: number;
  last: number;
}

/** The index of the first range that reaches `line`. */
const bisect = (ranges: Range[], line: number): number => countWhile(ranges, ({ last }) => last < line);

export function addAllowance(file: VFile, key: string, { first, last }: Range): void {
  const ranges = keptIn(stateOf(file).allowances, key, () => []);
  const start = bisect(ranges, first);
  const merged = { first, last };
  let end = start;
  for (let range; (range = ranges[end]) && range.first <= last; end++) {
    merged.first = Math.min(merged.first, range.first);
    merged.last = Math.max(merged.last, range.last);
  }
  ranges.splice(start, end - start, merged);
}

export function hasAllowance(file: VFile, key: string, place: Position | undefined): boolean {
  const ranges = stateOf(file).allowances.get(key);
  if (!ranges || !place) return false;
  const { line } = place.start;
  return (ranges[bisect(ranges, line)]?.first ?? Infinity) <= line;
}

/** The key of the lines inside a conditional that tests `MAKE_VERSION` or `.FEATURES`. No rule id can be it. */
export const versionTested = 'version test';

/** There the author has chosen which makes read the text. */
export const isVersionTested = (file: VFile, place: Position | undefined): boolean =>
  hasAllowance(file, versionTested, place);

/** The same for a conditional that asks which system it is. */
export const systemTested = 'system test';
