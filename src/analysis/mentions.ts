import { makeText } from '../syntax/make-text.js';
import type { Line } from '../syntax/tree.js';
import { eachLine } from '../syntax/walk.js';
import { perProject, type Facts } from './facts.js';

const answersOf = perProject(() => new Map<string, boolean>());

/** A definition that an earlier run of mkpp wrote. It already suits the declared make. */
export const isHelper = (node: Line): boolean =>
  (node.type === 'assignment' || node.type === 'define') &&
  node.name.startsWith('mkpp.') &&
  node.position !== undefined;

/** Whether the text that make expands holds this word, in any source of the project. */
export function projectMentions(facts: Facts, word: string): boolean {
  let found = answersOf(facts).get(word);
  if (found !== undefined) return found;
  found = false;
  for (const tree of facts.trees) {
    eachLine(tree, (node) => {
      found ||= !isHelper(node) && makeText(node).includes(word);
    });
  }
  answersOf(facts).set(word, found);
  return found;
}
