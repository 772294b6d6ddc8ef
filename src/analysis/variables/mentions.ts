import { makeText } from '../../syntax/make-text.js';
import type { Line } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';

const answersOf = perProject(() => new Map<string, boolean>());

/** A definition that an earlier run of mkpp wrote. It already suits the declared make. */
export const isHelper = (node: Line): boolean =>
  (node.type === 'assignment' || node.type === 'define') &&
  node.name.startsWith('mkpp.') &&
  node.position !== undefined;

const textOf = perProject(({ trees }) => {
  const texts: string[] = [];
  const textIn = (node: Line): string => (node.type === 'script' ? node.value : makeText(node));
  for (const tree of trees) eachLine(tree, (node) => texts.push(isHelper(node) ? '' : textIn(node)));
  return texts.join('\n');
});

/** Whether the text that make expands holds this word, in any source of the project. */
export function projectMentions(facts: Facts, word: string): boolean {
  const answers = answersOf(facts);
  const found = answers.get(word) ?? textOf(facts).includes(word);
  answers.set(word, found);
  return found;
}
