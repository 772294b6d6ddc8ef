import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import type { Value } from '../../src/analysis/variables/variables.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { mentionsIn, referenceEnd, type Span } from '../../src/syntax/references.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

/** The outermost commands that make itself runs for this line. */
function commandsIn(node: Line, text: string): Span[] {
  if (node.type === 'assignment' && node.operator === '!=')
    return [{ start: text.length - node.value.length, end: text.length }];
  const spans: Span[] = [];
  for (const { name, kind, start } of text.includes('shell') ? mentionsIn(text) : []) {
    if (kind === 'function' && name === 'shell' && start >= (spans.at(-1)?.end ?? 0))
      spans.push({ start, end: Math.max(start, referenceEnd(text, start)) });
  }
  return spans;
}

/** Each variable that a command takes from its environment, at its first use. */
function environmentReads(command: string): Map<string, RegExpExecArray> {
  const reads = new Map<string, RegExpExecArray>();
  for (const match of command.matchAll(/(?:\$\$\{?|\bprintenv )([A-Za-z_]\w*)/g)) {
    if (!reads.has(match[1] ?? '')) reads.set(match[1] ?? '', match);
  }
  for (const [, assigned, bound] of command.matchAll(/(?<![\w{-])(\w+)=|\b(?:for|read(?: -r)?) ([\w ]+)/g)) {
    for (const name of (assigned ?? bound ?? '').split(' ')) reads.delete(name);
  }
  return reads;
}

const isDeferred = (node: Line): boolean =>
  node.type === 'command' ||
  node.type === 'heredoc' ||
  ((node.type === 'assignment' || node.type === 'define') && !/[:!]/.test(node.operator ?? '='));

/** Warns of a `$(shell …)` or `!=` that reads a variable which the Makefile exports: only 4.4 passes it on. */
export const checkShellExports: Plugin<[], Root> = () => (tree, file) => {
  if (!mustLower(stateOf(file).target, 'shell-export')) return;
  const { variables } = factsOf(tree, file);
  eachLine(tree, (node) => {
    if ('value' in node && !node.value.includes('$$') && !node.value.includes('printenv')) return;
    const text = makeText(node);
    // In a variable's own value, every make gives the command the value from outside.
    const isSet = (value: Value): boolean =>
      value.file !== file || (isDeferred(node) ? value.line !== lineOf(node) : value.line < lineOf(node));
    for (const { start, end } of commandsIn(node, text)) {
      for (const [name, { index, 0: read }] of environmentReads(text.slice(start, end))) {
        if (!variables.isExported(name) || !variables.values(name).some(isSet)) continue;
        const position = within(node, text.slice(0, start + index), read);
        report(file, 'shell-reads-export', { position }, name);
      }
    }
  });
};
