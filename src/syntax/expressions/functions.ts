import { matchesPattern, stemOf } from './patterns.js';

// make's text functions, as far as people build file names and version tests from them.

/** Stands for text that only make can tell. No source holds a NUL. */
export const unknown = '\0';

export const isKnown = (text: string): boolean => !text.includes(unknown);

export const wordsIn = (text: string): string[] => text.match(/[^ \t\n]+/g) ?? [];

const mapWords = (text: string, change: (word: string) => string): string =>
  wordsIn(text).map(change).filter(Boolean).join(' ');

export const mapKnownWords = (text: string, change: (word: string) => string): string =>
  mapWords(text, (word) => (isKnown(word) ? change(word) : unknown));

/** An unknown word keeps the ending that it is given, by which a dependency list is known. */
export function patsubst(pattern: string, replacement: string, text: string): string {
  if (!isKnown(pattern)) return unknown + replacement.replace(/^.*%/, '');
  return mapWords(text, (word) => {
    const stem = isKnown(word) ? stemOf(pattern, word) : unknown;
    if (stem === undefined) return word;
    return stem === unknown && !replacement.includes('%') ? unknown : replacement.replace('%', () => stem);
  });
}

function filter(patterns: string, text: string, keeps: boolean): string {
  if (!isKnown(patterns)) return unknown;
  const literal = new Set(wordsIn(patterns));
  const general = [...literal].filter((pattern) => pattern.includes('%'));
  const matches = (word: string): boolean =>
    literal.has(word) || general.some((pattern) => matchesPattern(pattern, word));
  return mapWords(text, (word) => (!isKnown(word) || matches(word) === keeps ? word : ''));
}

const wordAt = (text: string, index: number): string =>
  isKnown(text) && !Number.isNaN(index) ? (wordsIn(text).at(index) ?? '') : unknown;

/** Those whose arguments are all expanded first, and that look at no file. */
export const textFunctions = new Map<string, (a: string, b: string, c: string) => string>(
  Object.entries({
    addprefix: (prefix: string, text: string) => mapWords(text, (word) => prefix + word),
    addsuffix: (suffix: string, text: string) => mapWords(text, (word) => word + suffix),
    basename: (text: string) => mapKnownWords(text, (word) => word.replace(/\.[^./]*$/, '')),
    dir: (text: string) => mapKnownWords(text, (word) => word.slice(0, word.lastIndexOf('/') + 1) || './'),
    filter: (patterns: string, text: string) => filter(patterns, text, true),
    'filter-out': (patterns: string, text: string) => filter(patterns, text, false),
    findstring: (part: string, text: string) =>
      !isKnown(part + text) ? unknown : text.includes(part) ? part : '',
    firstword: (text: string) => wordAt(text, 0),
    lastword: (text: string) => wordAt(text, -1),
    notdir: (text: string) => mapKnownWords(text, (word) => word.slice(word.lastIndexOf('/') + 1)),
    patsubst,
    sort: (text: string) => [...new Set(wordsIn(text))].sort().join(' '),
    strip: (text: string) => wordsIn(text).join(' '),
    subst: (from: string, to: string, text: string) =>
      isKnown(from) && from ? text.split(from).join(to) : unknown,
    word: (index: string, text: string) => wordAt(text, Number(index) - 1),
    words: (text: string) => (isKnown(text) ? String(wordsIn(text).length) : unknown),
  }),
);
