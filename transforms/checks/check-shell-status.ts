import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import { tracksStatus } from '../../src/analysis/shell-status.js';
import { isVersionTested } from '../../src/report/allowances.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import { mentionsIn } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';

const name = '.SHELLSTATUS';

/** How a command that sets the status looks, in a source and in the output. */
const commands = ['$(shell', '${shell', '!=', 'mkpp.statusShell'];

/** Warns where `.SHELLSTATUS` can only be that of a command in a file that mkpp does not lower. */
export const checkShellStatus: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const facts = factsOf(tree, file);
  if (!tracksStatus(facts, target) || commands.some((command) => projectMentions(facts, command))) return;
  eachLine(tree, (node) => {
    const text = makeText(node);
    const read = mentionsIn(text).find((mention) => mention.name === name);
    if (!read) return;
    const position = within(node, text.slice(0, text.indexOf(name, read.start)), name);
    if (isVersionTested(file, position)) return;
    const why = 'no source of this project runs a command, and one in any other file does not set it';
    const fix = 'make the file that runs the command a source, NAME.in, and give both to mkpp --write';
    report(file, 'inexact-lowering', { position }, name, why, fix);
  });
};
