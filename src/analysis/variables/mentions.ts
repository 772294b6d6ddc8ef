import { mentionsIn } from '../../syntax/expressions/search.js';
import { makeText } from '../../syntax/expressions/make-text.js';
import type { Line } from '../../syntax/tree.js';
import { eachLine, isDefinition } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';
import { remembered } from '../../syntax/maps.js';

/** A definition that an earlier run of mkpp wrote. It already suits the declared make. */
export const isHelper = (node: Line): boolean =>
  isDefinition(node) && node.name.startsWith('mkpp.') && node.position !== undefined;

/** The text that make expands, in every source of the project. */
const projectText = perProject(({ trees }) => {
  const texts: string[] = [];
  const textIn = (node: Line): string => (node.type === 'script' ? node.value : makeText(node));
  for (const tree of trees)
    eachLine(tree, (node) => node.type === 'blank' || isHelper(node) || texts.push(textIn(node)));
  return texts.join('\n');
});

const searchIn = perProject((facts) =>
  remembered((word: string | RegExp) =>
    typeof word === 'string' ? projectText(facts).includes(word) : word.test(projectText(facts)),
  ),
);

/** Whether the text that make expands holds this word or pattern, in any source of the project. */
export const projectMentions = (facts: Facts, word: string | RegExp): boolean => searchIn(facts)(word);

/** The names that the project loops over, tests or sets with `$(eval …)`. make may have these though no line assigns them. */
export const unassignedNames = perProject((facts) => {
  const uses = projectText(facts).matchAll(/\b(?:eval|foreach|ifn?def)\s+(\w+)|^ *(?:else +)?ifn?eq\b(.*)/gm);
  return new Set(
    [...uses].flatMap(([, name, test = '']) => name ?? mentionsIn(test).map((used) => used.name)),
  );
});
