import type { Node } from 'unist';
import { leadingReference } from '../expressions/search.js';
import type { Assignment, Statement } from '../tree.js';

declare module 'unist' {
  interface Data {
    /** In force at the start of a root, at a variable's definition, or after an `include` that changes it. */
    recipePrefix?: string;
  }
}

export function notePrefix(node: Node, recipePrefix: string): void {
  node.data = { ...node.data, recipePrefix };
}

/** The recipe prefix at the start of a root, or where a variable is defined. */
export const prefixOf = (node: Node): string => node.data?.recipePrefix ?? '\t';

/** `.RECIPEPREFIX ?=` does nothing, because make always defines that variable. */
export const setsRecipePrefix = (node: Statement): node is Assignment =>
  node.type === 'assignment' &&
  node.name === '.RECIPEPREFIX' &&
  node.targets === undefined &&
  node.operator !== '?=';

/** The first character that `value` expands to, '' if none, and undefined if only make can tell. */
function firstCharacter(value: string, earlier: Statement[], prefix: string, depth = 0): string | undefined {
  if (!value.startsWith('$') || value.startsWith('$$')) return value.charAt(0);
  const reference = leadingReference(value);
  if (reference?.type !== 'variable' || depth > 10) return undefined;
  const { name, end } = reference;
  const index = earlier.findLastIndex((node) => node.type === 'assignment' && node.name === name);
  const source = earlier[index];
  let first: string | undefined;
  if (name === '.RECIPEPREFIX') first = prefix === '\t' ? '' : prefix;
  else if (source?.type === 'assignment') {
    const then = source.operator === '=' ? prefix : prefixOf(source);
    first = firstCharacter(source.value, earlier.slice(0, index), then, depth + 1);
  } else if (/^(|empty|null|nothing)$/i.test(name)) first = '';
  return first === '' ? firstCharacter(value.slice(end), earlier, prefix, depth + 1) : first;
}

/** The recipe prefix after this assignment, or undefined if only make can tell. */
export function recipePrefixAfter(
  node: Assignment,
  earlier: Statement[],
  current: string,
): string | undefined {
  if (node.operator === '!=') return undefined;
  if (node.operator === '+=' && current !== '\t') return current;
  // A bare `.RECIPEPREFIX +=` gives a space before 4.3, and nothing since.
  if (node.operator === '+=' && !node.value) return undefined;
  // make takes the first character of the stored value, so `=` expands nothing.
  const first = node.operator === '=' ? node.value.charAt(0) : firstCharacter(node.value, earlier, current);
  return first === '' ? '\t' : first;
}

/** A body in which each line that starts with `$(.RECIPEPREFIX)` starts with the character. */
export const spellPrefix = (body: string, prefix: string): string =>
  body.replace(/^\$(?:\(\.RECIPEPREFIX\)|\{\.RECIPEPREFIX\})/gm, () => prefix);

/** Takes one recipe prefix off a line that has it. */
export const withoutPrefix = (line: string, prefix: string): string =>
  line.startsWith(prefix) ? line.slice(prefix.length) : line;

/** A command as make hands it on: continuation lines lose one recipe prefix each. */
export const commandText = ({ value, prefix }: { value: string; prefix: string }): string =>
  value.includes('\n') ? value.replaceAll(`\n${prefix}`, '\n') : value;
