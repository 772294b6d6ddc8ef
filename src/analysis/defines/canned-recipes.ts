import { commandText } from '../../syntax/recipe-prefix.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import { unstage } from '../../syntax/stages.js';
import { asWritten, toTemplate } from '../../syntax/template.js';
import { eachLine } from '../../syntax/walk.js';
import { perProject } from '../source-facts.js';
import { namesMatching, variablesGivenBy } from '../variables/given-whole.js';
import { templatesOf } from './templates.js';

/** The names, as written, of the variables that recipe text puts where a command starts. */
function commandsIn(text: string): string[] {
  const names: string[] = [];
  const template = toTemplate(text);
  let scanned = 0;
  eachCommand(scanShell(template, { prefixes: true }).list, ({ kind, start, end, words: [first] }) => {
    // Text for a substitution may be escaped for it.
    if (kind !== 'simple' || start < scanned) return;
    scanned = end;
    if (!first?.references.every(({ quote }) => quote === 'none')) return;
    for (const { name } of variablesGivenBy(asWritten(template.slice(first.start, first.end))))
      names.push(name);
  });
  return names;
}

/** The variables that the project runs as commands. One that is only an argument may be any text. */
export const cannedRecipesOf = perProject((facts) => {
  const { trees, variables } = facts;
  const queue: string[] = [];
  for (const tree of trees) {
    eachLine(tree, (node) => {
      if (node.type === 'command') queue.push(commandText(node));
    });
  }
  for (const name of templatesOf(facts).keys()) {
    for (const { text } of variables.values(name)) {
      for (const [line] of text.matchAll(/^\t(.*\\\n)*.*/gm)) queue.push(line, unstage(line).text);
    }
  }
  const found = new Set<string>();
  for (const text of queue) {
    for (const name of commandsIn(text).flatMap((written) =>
      namesMatching(written, () => variables.names()),
    )) {
      if (found.has(name)) continue;
      found.add(name);
      for (const value of variables.values(name)) queue.push(value.text);
    }
  }
  return found;
});
