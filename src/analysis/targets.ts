import { splitWords } from '../syntax/references.js';
import type { Variables } from './variables.js';

// Whether two lists of targets name one file. `may` errs towards yes, and decides where a helper is called; `surely`
// errs towards no, and decides what is refused.

const bare = (word: string): string => word.replace(/^(\.\/)+/, '');

/** The words of a target list, with the variables that have one known value filled in. */
export const namesIn = (text: string, variables: Variables): string[] =>
  splitWords(variables.resolve(text)).map(bare);

function matches(pattern: string, name: string): boolean {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === name;
  return (
    name.length >= pattern.length &&
    name.startsWith(pattern.slice(0, at)) &&
    name.endsWith(pattern.slice(at + 1))
  );
}

/** Whether one of the words is the name, or a pattern for it. */
export const surelyNames = (words: string[], name: string): boolean =>
  words.some((word) => matches(word, name));

export const surelyOverlap = (left: string[], right: string[]): boolean =>
  left.some((name) => surelyNames(right, name)) || right.some((name) => surelyNames(left, name));

export const isSuffixRule = (targets: string): boolean => /^(\.[a-zA-Z+]{1,3}){1,2}$/.test(targets);

/** A pattern without a slash also matches in any folder, so only what follows its `%` is certain. */
function mayBeSame(left: string, right: string): boolean {
  const [a = '', b = ''] = [left, right].map((word) => word.replace(/^.*[%*?\]]/, ''));
  return a === b || (a !== left && b.endsWith(a)) || (b !== right && a.endsWith(b));
}

const isOpen = (targets: string): boolean =>
  targets.includes('$') || isSuffixRule(targets) || targets === '.DEFAULT';

const isPlain = (word: string): boolean => !/[%*?\]]/.test(word);

/** A test of whether a rule's targets may take in one of these lists' own. */
export function mayOverlap(lists: string[]): (targets: string) => boolean {
  if (!lists.length || lists.some(isOpen)) return () => lists.length > 0;
  const words = [...new Set(lists.flatMap(splitWords).map(bare))];
  const [plain, patterns] = [new Set(words), words.filter((word) => !isPlain(word))];
  const mayBeListed = (name: string): boolean =>
    plain.has(name) || (isPlain(name) ? patterns : words).some((word) => mayBeSame(name, word));
  return (targets) => isOpen(targets) || splitWords(targets).map(bare).some(mayBeListed);
}

/** Whether a computed variable name, such as `$1_FLAGS`, may come out as the other name. */
export function mayBeVariable(left: string, right: string): boolean {
  if (!left.includes('$')) return right.includes('$') ? mayBeVariable(right, left) : left === right;
  if (right.includes('$')) return true;
  const start = left.slice(0, left.indexOf('$'));
  return right.startsWith(start) && right.endsWith(/(?:[)}]|\$[^({])([^$)}]*)$/.exec(left)?.[1] ?? '');
}
