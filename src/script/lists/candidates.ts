import { takesDestination } from '../../analysis/recipes/known-commands.js';
import { trim } from '../../syntax/blanks.js';
import { asReference, referencesIn } from '../../syntax/expressions/search.js';
import type { Reference } from '../../syntax/expressions/tree.js';
import { isAutomatic, splitWords } from '../../syntax/references.js';
import type { Rule } from '../../syntax/tree.js';
import { givesShortResult, listKey, locate, wordsArgument } from './locate.js';
import { sitesIn, type Holder } from './sites.js';

// The lists that a #@chunk may mean if it names none.

/** The reference itself and those inside it that may be a list. */
function listsIn(reference: Reference): string[] {
  if (reference.type !== 'call') return [reference.source, `$(${reference.name})`];
  const { name, args, source } = reference;
  if (givesShortResult.test(name)) return [];
  const index = wordsArgument(reference) ?? (name.startsWith('filter') ? 1 : undefined);
  const holders = index === undefined ? args.slice(name === 'if' ? 1 : 0) : args.slice(index, index + 1);
  return [source, ...holders.flatMap(({ references }) => references).flatMap(listsIn)];
}

/** What a reference comes down to, once the word-by-word functions are taken off. */
export function coreOf(source: string): string | undefined {
  const reference = asReference(source);
  if (reference?.type !== 'call') {
    const name = reference?.name ?? '';
    if (isAutomatic(name) && !/^[|^+?]/.test(name)) return undefined;
    return reference?.type === 'substitution' ? `$(${name})` : source;
  }
  const { name, args } = reference;
  if (givesShortResult.test(name)) return undefined;
  const argument = trim(args[name === 'if' ? 1 : (wordsArgument(reference) ?? -1)]?.source ?? '');
  const [only, other] = referencesIn(argument);
  const isInner = only && (name === 'if' ? !other : only.source === argument);
  return isInner ? coreOf(only.source) : source;
}

const distinct = (references: string[]): string[] => [
  ...new Map(references.map((reference) => [listKey(reference), reference])).values(),
];

export interface Candidates {
  lists: string[];
  /** Nothing ties them to the rule's prerequisites. */
  isLastGuess: boolean;
}

/** The candidates, given the references among the command arguments. */
export function listCandidates(rule: Rule, references: string[]): Candidates {
  // What follows `|` is order-only, such as the directory that the files are copied into.
  const words = splitWords(rule.prerequisites);
  const normal = words.slice(0, words.includes('|') ? words.indexOf('|') : undefined);
  const prerequisites = new Set(normal.filter(asReference).map(listKey));
  const isPreferred = (list: string): boolean =>
    /^[\^+?][DF]?$/.test(listKey(list)) || prerequisites.has(listKey(list));
  const preferred = references.flatMap(
    (source) => referencesIn(source).flatMap(listsIn).find(isPreferred) ?? [],
  );
  const isLastGuess = !preferred.length;
  const lists = isLastGuess ? references.flatMap((reference) => coreOf(reference) ?? []) : preferred;
  return { lists: distinct(lists), isLastGuess };
}

/** The candidates that stand side by side in a command, and so may be named as one list. */
export function sideBySide(lists: string[], holders: Holder[]): string | undefined {
  const keys = new Set(lists.map(listKey));
  for (const holder of holders) {
    if (takesDestination(holder.command)) continue;
    const site = sitesIn(holder, (reference) => keys.has(listKey(reference))).find(
      ({ uses, obstacle }) => uses.length > 1 && !obstacle,
    );
    const isInSite = (list: string): boolean =>
      site?.uses.some(({ source }) => locate(source, (other) => listKey(other) === listKey(list), true)) ??
      false;
    if (site) return lists.filter(isInSite).join(' ');
  }
  return undefined;
}
