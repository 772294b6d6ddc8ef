import type { Reference } from '../../syntax/expressions/tree.js';
import { argumentTexts, referencesIn } from '../../syntax/expressions/search.js';
import { splitWords } from '../../syntax/references.js';
import type { Variables } from '../variables/variables.js';

// Whether two lists of targets may name the same file. `mayOverlap` takes any reference for any name, and decides
// where a helper is called. `seemsToOverlap` goes by the values in the sources, and decides where to warn.

const bare = (word: string): string => word.replace(/^(\.\/+)+(?=.)/, '');

/** An escaped space is part of a name. It is spelt as in runtime/names.mk. */
const fileNamesIn = (text: string): string[] => splitWords(text.replaceAll('\\ ', '<s>')).map(bare);

/** The words of a target list, with the variables that have one known value filled in. */
export const namesIn = (text: string, variables: Variables): string[] => fileNamesIn(variables.resolve(text));

export const isSuffixRule = (targets: string): boolean => /^(\.[a-zA-Z+]{1,3}){1,2}$/.test(targets);

/** `.PHONY` and its kin. */
export const isSpecialTarget = (targets: string): boolean => /^(\.[A-Z_]+)?$/.test(targets);

const isLiteralName = (word: string): boolean => !/[%*?\]]/.test(word);

/** A pattern without a slash also matches in any folder, so only what follows its `%` is certain. */
const tailOf = (word: string): string => word.replace(/^.*[%*?\]]\/*/, '');

const endingsOf = (word: string): string[] =>
  Array.from({ length: word.length + 1 }, (_, at) => word.slice(at));

/** A test of whether some names, with `*` for what is unknown, may take in one of these. */
function mayMeet(words: string[]): (others: string[]) => boolean {
  const plain = new Set(words);
  const tails = new Set(words.filter((word) => !isLiteralName(word)).map(tailOf));
  let endings: Set<string> | undefined;
  const mayBeListed = (name: string): boolean =>
    plain.has(name) ||
    (tails.size > 0 && endingsOf(tailOf(name)).some((ending) => tails.has(ending))) ||
    (!isLiteralName(name) && (endings ??= new Set(words.map(tailOf).flatMap(endingsOf))).has(tailOf(name)));
  return (others) => others.some(mayBeListed);
}

/** Each word may be any file whose name ends as it does. */
const loosely = (targets: string): string[] =>
  targets.includes('$') || isSuffixRule(targets) || targets === '.DEFAULT'
    ? ['*']
    : fileNamesIn(targets).map((word) => word.replace(/^~[^/]*/, '*'));

/** A test of whether a rule's targets may take in one of these lists' own, whatever the variables hold. */
export function mayOverlap(lists: string[]): (targets: string) => boolean {
  const test = mayMeet(lists.flatMap(loosely));
  return (targets) => test(loosely(targets));
}

/** The functions whose words are among those of their last argument, or end as those do. */
const keepsEndings =
  /^(addprefix|filter|filter-out|firstword|lastword|notdir|sort|strip|wildcard|word|wordlist)$/;

/** Gives the names that a list may hold, going by the values in the sources, with `*` for what is unknown. */
function shaper(variables: Variables): (text: string) => string[] {
  const known = new Map<string, string[]>();
  const ofVariable = (name: string, depth: number): string[] => {
    if (!known.has(name) && depth < 20) {
      known.set(name, []);
      const values = variables.values(name);
      const shapes = values.flatMap(({ text, operator }) =>
        operator === '!=' ? '*' : ofList(text, depth + 1),
      );
      known.set(name, values.length ? [...new Set(shapes)] : ['*']);
    }
    return known.get(name) ?? ['*'];
  };
  const ofReference = (reference: Reference, depth: number): string[] => {
    const ending = (text = ''): string[] => ofList(text.includes('%') ? text : `*${text.trim()}`, depth + 1);
    if (depth > 20) return ['*'];
    if (reference.type === 'variable') return ofVariable(reference.name, depth);
    if (reference.type === 'substitution') return ending(reference.to.source);
    const args = argumentTexts(reference);
    if (reference.name === 'patsubst') return ending(args[1]);
    if (reference.name === 'addsuffix') return ending(args[0]);
    return keepsEndings.test(reference.name)
      ? ofList(args.at(-1) ?? '', depth + 1).map((word) => `*${word}`)
      : ['*'];
  };
  const ofList = (text: string, depth: number): string[] =>
    fileNamesIn(text).flatMap((word) => {
      const last = referencesIn(word).at(-1);
      if (!last) return word.replace(/^~[^/]*/, '*');
      if (last.end < word.length) return `*${word.slice(last.end)}`;
      return ofReference(last, depth).map((shape) => (last.start ? `*${shape}` : shape));
    });
  return (text) => (isSuffixRule(text) || text === '.DEFAULT' ? ['*'] : ofList(text, 0));
}

/** As `mayOverlap`, going by the values that the sources give the variables. */
export function seemsToOverlap(lists: string[], variables: Variables): (targets: string) => boolean {
  const shapesOf = shaper(variables);
  const test = mayMeet([...new Set(lists)].flatMap(shapesOf));
  return (targets) => test(shapesOf(targets));
}

/** Whether a computed variable name, such as `$1_FLAGS`, may come out as the other name. */
export function mayBeVariable(left: string, right: string): boolean {
  if (!left.includes('$')) return right.includes('$') ? mayBeVariable(right, left) : left === right;
  if (right.includes('$')) return true;
  const start = left.slice(0, left.indexOf('$'));
  return right.startsWith(start) && right.endsWith(left.slice(referencesIn(left).at(-1)?.end ?? left.length));
}
