import { makeText } from '../syntax/make-text.js';
import type { Line } from '../syntax/tree.js';
import { eachLine } from '../syntax/walk.js';
import type { Facts } from './facts.js';

declare module './facts.js' {
  interface Facts {
    /** The answers of `projectMentions`, which each body of a large file asks for again. */
    mentioned?: Map<string, boolean>;
  }
}

/** A definition that an earlier run of mkpp wrote. It already suits the declared make. */
export const isHelper = (node: Line): boolean =>
  (node.type === 'assignment' || node.type === 'define') &&
  node.name.startsWith('mkpp.') &&
  node.position !== undefined;

/** Whether the text that make expands holds this word, in any source of the project. */
export function projectMentions(facts: Facts, word: string): boolean {
  let found = facts.mentioned?.get(word);
  if (found !== undefined) return found;
  found = false;
  for (const tree of facts.trees) {
    eachLine(tree, (node) => {
      found ||= !isHelper(node) && makeText(node).includes(word);
    });
  }
  (facts.mentioned ??= new Map()).set(word, found);
  return found;
}
