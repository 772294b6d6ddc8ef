import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import { alwaysStartsShell, setsPath } from '../../src/analysis/shell/search-path.js';
import { tracksStatus } from '../../src/analysis/shell/shell-status.js';
import { flagChoices, losesErrexit, shellChoices } from '../../src/analysis/shell/shells.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { gnuLacks, noteLowered } from '../../src/report/lowering.js';
import { stateOf } from '../../src/report/state.js';
import { replaceCalls } from '../../src/syntax/calls.js';
import { printCall, type Call } from '../../src/syntax/references.js';
import { joinContinuations, mapTemplate, toTemplate, trim } from '../../src/syntax/template.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine, subjectOf } from '../../src/syntax/walk.js';

/** A shell's own `pwd` goes through links, and its `echo` and `printf` read options and backslashes in their own way. */
const differsInShell = /^(pwd$|echo\s+-[neE]+\s|echo\s.*\\|printf\s.*\\[^n])/;

/** With any of these outside single quotes, make leaves a command to the shell. */
const shellSyntax = /[#;"*?[\]&|<>(){}$`^~!\n]/;

function throughEnv(call: Call): string | undefined {
  const command = call.args.join();
  const literal = mapTemplate(
    toTemplate(trim(joinContinuations(command))),
    (text) => text,
    () => 'x',
  );
  const isBare = differsInShell.test(literal) && !shellSyntax.test(literal.replace(/'[^']*'|\\./g, ''));
  return isBare ? printCall({ ...call, args: [`env ${command}`] }) : undefined;
}

/** make starts a program itself only under its default SHELL, with `-c` or `-ec`. */
const maySkipShell = (facts: Facts): boolean =>
  !shellChoices(facts).length && flagChoices(facts).every(({ text }) => trim(text) === '-ec');

const mayRunInRecipe = (node: Line): boolean =>
  node.type === 'command' ||
  node.type === 'define' ||
  (node.type === 'assignment' && !node.operator.startsWith(':'));

/** `$(shell pwd)` runs a program. Where another lowering puts a shell in between, `env` has that run the program too. */
export const lowerBareCommands: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'shellstatus')) return;
  const { target } = stateOf(file);
  const facts = factsOf(tree, file);
  if (!maySkipShell(facts)) return;
  const everywhere =
    tracksStatus(facts, target) ||
    losesErrexit(facts, target) ||
    (gnuLacks(file, 'shellflags') && flagChoices(facts).length > 0);
  const inRecipes =
    gnuLacks(file, 'path-search') &&
    facts.variables.values('PATH').some(({ node }) => setsPath(node)) &&
    !alwaysStartsShell(facts);
  if (!everywhere && !inRecipes) return;
  eachLine(tree, (node, _, rule) => {
    if (isHelper(node) || !(everywhere || mayRunInRecipe(node))) return;
    const source = node.position ? node : rule;
    if (replaceCalls(node, 'shell', throughEnv) && source)
      noteLowered(file, source, subjectOf(rule ?? node), '$(shell)', "would run the shell's own command");
  });
};
