import { commandText } from '../../syntax/parser/recipe-prefix.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { eachCommand } from '../../syntax/shell/visit.js';
import { unstage } from '../../syntax/expressions/stages.js';
import { asWritten, toMarked } from '../../syntax/marked.js';
import { perProject } from '../source-facts.js';
import { namesMatching, variablesGivenBy } from '../variables/given-whole.js';
import { templatesOf } from './templates.js';
import { allCommandLines } from '../../syntax/walk.js';

/** The names, as written, of the variables that recipe text puts where a command starts. */
function variablesRunBy(text: string): string[] {
  const names: string[] = [];
  const marked = toMarked(text);
  let scanned = 0;
  eachCommand(scanShell(marked, { prefixes: true }).list, ({ kind, start, end, words: [first] }) => {
    // A command inside another's `$(…)` is passed over, since its text may be escaped for that place.
    if (kind !== 'simple' || start < scanned) return;
    scanned = end;
    if (!first?.references.every(({ quote }) => quote === 'none')) return;
    for (const { name } of variablesGivenBy(asWritten(marked.slice(first.start, first.end))))
      names.push(name);
  });
  return names;
}

/** The variables that the project runs as commands. One that is only an argument may be any text. */
export const cannedRecipesOf = perProject((facts) => {
  const { trees, variables } = facts;
  const queue = allCommandLines(trees).map(commandText);
  for (const name of templatesOf(facts).keys()) {
    for (const { text } of variables.values(name)) {
      for (const [line] of text.matchAll(/^\t(.*\\\n)*.*/gm)) queue.push(line, unstage(line).text);
    }
  }
  const found = new Set<string>();
  const seen = new Set<string>();
  for (const text of queue) {
    const fresh = variablesRunBy(text).filter((written) => !seen.has(written) && seen.add(written));
    for (const name of fresh.flatMap((written) => namesMatching(written, () => variables.names()))) {
      if (found.has(name)) continue;
      found.add(name);
      for (const value of variables.values(name)) queue.push(value.text);
    }
  }
  return found;
});
