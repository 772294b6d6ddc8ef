import posix from 'path-browserify';
import { addTo, keptIn } from '../../syntax/maps.js';

/** How a project reaches its files. Paths use `/`, and start from where the named ones do. */
export interface Reader {
  /** A file's text or bytes; undefined if it is missing or is no regular file. */
  read(path: string): string | Uint8Array | undefined;
  /** The names in a folder; none if it is missing. Without this, wildcards match only the named sources. */
  list?(folder: string): string[];
  /** One spelling for all the paths that lead to the same entry of the same folder. */
  identify?(path: string): string;
  /** Whether this source stands for a plain Makefile, and so is no template for configure whatever it holds. */
  isPlain?(path: string): boolean;
}

export const hasWildcard = (name: string): boolean => /[*?[]/.test(name);

/** Matches one part of a path. It keeps the set of live positions, so that no pattern takes long. */
function matcher(pattern: string): (name: string) => boolean {
  const tests = (pattern.match(/\[[!^]?\]?[^\]]*\]|\\?[^]/gu) ?? []).map((token) => {
    if (token === '*') return undefined;
    if (token === '?') return () => true;
    if (!/^\[./.test(token)) return (character: string) => character === token.replace(/^\\(?=.)/, '');
    const isNegated = /^\[[!^]/.test(token);
    const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gu)];
    return (character: string) =>
      ranges.some(([, low = '', high = low]) => low <= character && character <= high) !== isNegated;
  });
  const pastStars = (live: Set<number>): Set<number> => {
    for (const at of live) if (at < tests.length && !tests[at]) live.add(at + 1);
    return live;
  };
  return (name) => {
    if (name.startsWith('.') && !pattern.startsWith('.')) return false;
    let live = pastStars(new Set([0]));
    for (const character of name) {
      const next = new Set<number>();
      for (const at of live) {
        if (at === tests.length) continue;
        if (!tests[at]) next.add(at);
        else if (tests[at](character)) next.add(at + 1);
      }
      live = pastStars(next);
    }
    return live.has(tests.length);
  };
}

/** Folders that link to themselves give a wildcard no end of matches. */
const maxMatches = 200_000;

/** The folders as make will find them, once each `NAME.in` has given its `NAME`. */
export class Folders {
  private readonly listings = new Map<string, Set<string>>();
  private readonly named = new Map<string, string[]>();

  constructor(
    private readonly reader: Reader,
    named: string[],
  ) {
    if (reader.list) return;
    for (let path of named.map((name) => posix.normalize(name))) {
      for (let folder; (folder = posix.dirname(path)) !== path; path = folder)
        addTo(this.named, folder, posix.basename(path));
    }
  }

  private list(folder: string): Set<string> {
    return keptIn(this.listings, folder, () => {
      const found = this.reader.list?.(folder) ?? this.named.get(folder) ?? [];
      // Beside plain Makefiles, a `NAME.in` is no source, and gives nothing.
      const sources = found.filter(
        (name) => name.endsWith('.in') && !this.reader.isPlain?.(posix.join(folder, name)),
      );
      return new Set([...found, ...sources.map((name) => name.replace(/(?<=.)(\.in){1,2}$/, ''))]);
    });
  }

  has(path: string): boolean {
    if (/^\.{0,2}$/.test(posix.basename(path))) return true;
    if (this.list(posix.dirname(path)).has(posix.basename(path))) return true;
    return !this.reader.list && (this.reader.read(`${path}.in`) ?? this.reader.read(path)) !== undefined;
  }

  /** The matches, sorted and spelt as the pattern is; undefined if there are too many. */
  glob(pattern: string, locate: (name: string) => string): string[] | undefined {
    let heads = [''];
    pattern.split('/').forEach((part, index) => {
      const joined = index ? heads.map((head) => `${head}/`) : heads;
      const matches = hasWildcard(part) ? matcher(part) : undefined;
      if (heads.length > maxMatches) return;
      heads = joined.flatMap((head) =>
        matches ? [...this.list(locate(head))].filter(matches).map((name) => head + name) : head + part,
      );
    });
    return heads.length > maxMatches ? undefined : heads.filter((name) => this.has(locate(name))).sort();
  }
}
