import { findBare } from '../references.js';

/** A pattern, in the two parts around its `%`. A reference that is left in it stands for itself. */
export interface Pattern {
  prefix: string;
  suffix: string;
}

/** Undefined if the word is no pattern. A `%` in a reference belongs to a function or a substitution. */
export function readPattern(word: string): Pattern | undefined {
  const at = word.includes('%') ? findBare(word, '%') : -1;
  return at < 0 ? undefined : { prefix: word.slice(0, at), suffix: word.slice(at + 1) };
}

export const isPattern = (text: string): boolean => readPattern(text) !== undefined;

export const printPattern = ({ prefix, suffix }: Pattern, stem = '%'): string => prefix + stem + suffix;

/** What the `%` matches in a word, or undefined if the pattern does not match. One with no `%` matches itself. */
export function stemOf(pattern: string, word: string): string | undefined {
  const parts = readPattern(pattern);
  if (!parts) return pattern === word ? '' : undefined;
  const { prefix, suffix } = parts;
  const fits =
    word.length >= prefix.length + suffix.length && word.startsWith(prefix) && word.endsWith(suffix);
  return fits ? word.slice(prefix.length, word.length - suffix.length) : undefined;
}

export const matchesPattern = (pattern: string, word: string): boolean => stemOf(pattern, word) !== undefined;
