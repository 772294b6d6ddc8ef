import { isDeferred } from '../../syntax/make-text.js';
import { parse } from '../../syntax/parse.js';
import { prefixOf } from '../../syntax/recipe-prefix.js';
import { unstage } from '../../syntax/stages.js';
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
    ...['file', 'shell', 'info', 'warning', 'error'].flatMap((name) => callsOf(facts, name).flat()),
    ...variables.names().flatMap((name) => (variables.isExported(name) ? `$(${name})` : [])),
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

/** A group must have one, so this is a command, such as `sed 's/.+/&:/'`. */
const lacksRecipe = (line: Statement): boolean =>
  line.type === 'rule' && line.separator.startsWith('&') && !line.children.length;

/** The lines of a variable that seems to be such a template, and that mkpp therefore leaves as it is. */
export function unreadTemplate(node: Assignment | Define, facts: Facts): Root | undefined {
  const { name, value } = node;
  if (node.pragmas || templatesOf(facts).has(name) || holdsPragma(node, facts)) return undefined;
  const { asLine, asText } = usesOf(facts);
  const isSuspect = asLine.has(name) ? isDeferred(node) : node.type === 'define' && !asText.has(name);
  if (!isSuspect) return undefined;
  const lines = parse(unstage(value).text, { prefix: prefixOf(node) });
  return lines.children.some((line) => isNoMakeText(line) || lacksRecipe(line)) ? undefined : lines;
}
