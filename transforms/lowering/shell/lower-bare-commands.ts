import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../../src/analysis/source-facts.js';
import { alwaysStartsShell, setsPath } from '../../../src/analysis/shell/search-path.js';
import { tracksStatus } from '../../../src/analysis/shell/shell-status.js';
import { flagChoices, losesErrexit, shellChoices } from '../../../src/analysis/shell/shells.js';
import { isHelper } from '../../../src/analysis/variables/mentions.js';
import { gnuLacks, noteLowered } from '../../../src/report/lowering.js';
import { stateOf } from '../../../src/report/state.js';
import { printCall, replaceOutermost, type CallText } from '../../../src/syntax/expressions/rewrite.js';
import { replaceCalls } from '../../../src/syntax/expressions/calls.js';
import { joinContinuations, trim } from '../../../src/syntax/blanks.js';
import { onlyCommand } from '../../../src/syntax/shell/scan.js';
import type { Part } from '../../../src/syntax/shell/types.js';
import type { Line, Root } from '../../../src/syntax/tree.js';
import { eachLine, subjectOf } from '../../../src/syntax/walk.js';

/** A shell's own `pwd` goes through links, and its `echo` and `printf` read options and backslashes in their own way. */
const differsInShell = /^(pwd$|echo\s+-[neE]+\s|echo\s.*\\|printf\s.*\\[^n])/;

/** make starts a program itself if its words are only text, with no double quotes and no pattern. */
const isText = ({ type, quote, text }: Part): boolean =>
  type === 'literal' && (quote === 'single' || (quote === 'none' && !/[#*?[\]{}$^~!]/.test(text)));

function throughEnv(call: CallText): string | undefined {
  const command = call.args.join();
  const literal = replaceOutermost(trim(joinContinuations(command)), () => 'x');
  const only = differsInShell.test(literal) ? onlyCommand(literal) : undefined;
  const isBare = only && !only.redirects.length && only.words.every(({ parts }) => parts.every(isText));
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
