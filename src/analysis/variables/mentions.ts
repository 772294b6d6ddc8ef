import { mentionsIn } from '../../syntax/expressions/search.js';
import { makeText } from '../../syntax/expressions/make-text.js';
import type { Line } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';

const answersOf = perProject(() => new Map<string | RegExp, boolean>());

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

/** Whether the text that make expands holds this word or pattern, in any source of the project. */
export function projectMentions(facts: Facts, word: string | RegExp): boolean {
  const answers = answersOf(facts);
  const found =
    answers.get(word) ?? (typeof word === 'string' ? textOf(facts).includes(word) : word.test(textOf(facts)));
  answers.set(word, found);
  return found;
}

/** The names that the project loops over, tests or sets with `$(eval …)`. make may have these though no line assigns them. */
export const unassignedNames = perProject((facts) => {
  const uses = textOf(facts).matchAll(/\b(?:eval|foreach|ifn?def)\s+(\w+)|^ *(?:else +)?ifn?eq\b(.*)/gm);
  return new Set(
    [...uses].flatMap(([, name, test = '']) => name ?? mentionsIn(test).map((used) => used.name)),
  );
});
