import { isDeferred } from '../../syntax/expressions/make-text.js';
import { parse } from '../../syntax/parser/parse.js';
import { prefixOf } from '../../syntax/parser/recipe-prefix.js';
import { unstage } from '../../syntax/expressions/stages.js';
import type { Assignment, Define, Root, Statement } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';
import { perProject, type Facts } from '../source-facts.js';
import { variablesGivenBy } from '../variables/given-whole.js';
import { holdsPragma, isNoMakeText } from './body-kind.js';
import { callsOf, templatesOf } from './templates.js';

// make may read a variable as Makefile text although no source passes it to `$(eval …)`: from a file that mkpp does
// not see, under a computed name, or as a line of its own.

const usesOf = perProject((facts) => {
  const { trees, variables } = facts;
  const asLine = new Set<string>();
  const texts = [
    ...callsOf(facts, 'file', 'shell', 'info', 'warning', 'error').flat(),
    ...variables.exported().map((name) => `$(${name})`),
    ...[...templatesOf(facts).keys()].flatMap((name) =>
      variables.values(name).map(({ text }) => text.replaceAll('$$', '$')),
    ),
  ];
  for (const tree of trees)
    eachLine(tree, (node) => {
      if (node.type === 'command') texts.push(node.value);
      else if (node.type === 'heredoc') texts.push(...node.lines);
      else if (node.type === 'text') for (const { name } of variablesGivenBy(node.value)) asLine.add(name);
    });
  return { asLine, asText: variables.reach(texts.join('\n')).names };
});

/** A real `&:` rule has a recipe. Without one the line is a command, such as `sed 's/.+/&:/'`. */
const lacksRecipe = (line: Statement): boolean =>
  line.type === 'rule' && line.separator.startsWith('&') && !line.children.length;

/** The lines of a variable that no source passes to `$(eval …)`, if make could read them as a Makefile. */
export function linesIfUnread(node: Assignment | Define, facts: Facts): Root | undefined {
  if (node.pragmas || templatesOf(facts).has(node.name) || holdsPragma(node, facts)) return undefined;
  const lines = parse(unstage(node.value).text, { prefix: prefixOf(node) });
  return lines.children.some((line) => isNoMakeText(line) || lacksRecipe(line)) ? undefined : lines;
}

/** Whether its uses suggest that it is a template all the same. This searches the whole project, so ask it last. */
export function seemsTemplate(node: Assignment | Define, facts: Facts): boolean {
  const { asLine, asText } = usesOf(facts);
  return asLine.has(node.name) ? isDeferred(node) : node.type === 'define' && !asText.has(node.name);
}
