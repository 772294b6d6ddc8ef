import type { VFile } from 'vfile';
import { stateOf } from '../../../src/report/state.js';
import { text } from '../../../src/syntax/build.js';
import { isCall, leadingReference } from '../../../src/syntax/expressions/search.js';
import type { Assignment, Root, Rule, Statement } from '../../../src/syntax/tree.js';
import { replaceStatements } from '../../../src/syntax/walk.js';
import { addToStart } from '../../../src/emit/frame.js';
import { callHelper, lineAt } from './helper-calls.js';

// A note is a call that tells the helpers about a line of the source. That line stays as it is, under its comment,
// for the `make help` recipes that search the Makefile.

/** Puts lines above statements, and above their comments. */
export function insertAbove(tree: Root, lines: Map<Statement, Statement[]>): void {
  if (!lines.size) return;
  const result: Statement[] = [];
  for (const node of tree.children) {
    const above = lines.get(node);
    if (above) result.splice(result.findLastIndex(({ type }) => type !== 'comment') + 1, 0, ...above);
    result.push(node);
  }
  tree.children = result;
}

/** In a template the note joins its line, since make may read a template of one line without `$(eval …)`. */
export function addNotes(tree: Root, file: VFile, notes: Map<Rule | Assignment, string>): void {
  if (!stateOf(file).inBody)
    insertAbove(tree, new Map([...notes].map(([node, call]) => [node, [lineAt(node, call)]])));
  else for (const [node, call] of notes) node.targets = call + (node.targets ?? '');
}

/** The targets of a line, without the notes that have joined them. */
export function unnoted(targets: string): string {
  const first = leadingReference(targets);
  const isNote = isCall(first, 'call') && /^mkpp\.(note[A-Z]\w*|openSlot)$/.test(first.args[0].source);
  return isNote ? unnoted(targets.slice(first.end)) : targets;
}

const ending = '$(mkpp.endFile)';

const isEnding = (node: Statement): boolean => node.type === 'text' && node.value === ending;

/** Whether a file may have make read rules that are not its own lines. */
export const readsMore = ({ children }: Root): boolean =>
  children.some((node) => node.type === 'include' || (node.type === 'text' && node.value.includes('$')));

/** Has the work that notes put off wait for the end of this source, after these last lines. */
export function waitForEnd(tree: Root, file: VFile, ...last: string[]): void {
  if (stateOf(file).inBody) return;
  if (!tree.children.some(isEnding)) {
    addToStart(file, text('$(eval mkpp.openFiles += x)'));
    // The blank line ends a last line that has a backslash.
    tree.children.push(text(''), text(ending));
  }
  tree.children.splice(tree.children.findIndex(isEnding), 0, ...last.map(text));
}

/** Repeats each `vpath` line for the helpers that look for a file. */
export function noteVpaths(tree: Root): void {
  replaceStatements(tree, (node, index) => {
    if (node.type !== 'directive' || node.keyword !== 'vpath') return undefined;
    const next = tree.children[index + 1];
    if (next?.type === 'text' && next.value.includes('mkpp.noteVpath')) return undefined;
    return [node, lineAt(node, callHelper('mkpp.noteVpath', node.value))];
  });
}
