import type { Plugin } from 'unified';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { alwaysStartsShell, setsPath } from '../../../src/analysis/shell/search-path.js';
import { addToEnd } from '../../../src/emit/frame.js';
import { reportForApple } from '../../../src/report/lint.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../../src/report/lowering.js';
import { report } from '../../../src/report/report.js';
import { comment, text } from '../../../src/syntax/build.js';
import type { Root } from '../../../src/syntax/tree.js';

/**
 * Has Apple's make search the Makefile's own PATH. make leaves every command to the shell when its variable IFS holds
 * anything but blanks. Unlike another spelling of SHELL, that holds whoever sets SHELL, and no reader of it can tell.
 */
export const lowerPath: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'path-search')) return;
  const settings = tree.children.filter((node) => setsPath(node) && !staysAsWritten(file, node));
  if (!settings[0]) return;
  const facts = factsOf(tree, file);
  if (alwaysStartsShell(facts)) return;
  const effect =
    'starts a simple command without a shell, and then does not search this PATH for the program';
  reportForApple(file, settings[0], effect, 'set SHELL := /usr/bin/env sh, or your own shell in that form');
  if (facts.variables.has('IFS')) {
    const why = "Apple's make searches it only if make's variable IFS is set, and the sources use that name";
    report(file, 'inexact-lowering', settings[0], 'PATH', why, 'give your variable IFS another name');
    return;
  }
  const lines = [
    comment(
      "Apple's make 3.81 searches this file's PATH only through a shell, and any IFS has it start one.",
    ),
    // Only for recipes: a `$(shell …)` in a file that includes this one keeps its meaning.
    text('IFS = $(if $(value @),$(filter 3.81,$(MAKE_VERSION)))'),
    text('unexport IFS'),
  ];
  for (const line of lines) addToEnd(file, line);
  for (const node of settings)
    if (node.position) noteLowered(file, node, 'PATH', 'PATH', "may be Apple's, which would not search it");
};
