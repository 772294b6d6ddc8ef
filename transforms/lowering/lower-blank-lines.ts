import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { holderOf } from '../../src/analysis/variables/readers.js';
import type { Variables } from '../../src/analysis/variables/variables.js';
import { reportLowerable } from '../../src/report/lint.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../src/report/lowering.js';
import { readCall } from '../../src/syntax/calls.js';
import { findBare, plainName, printCall, referenceSpans } from '../../src/syntax/references.js';
import { firstStageOf } from '../../src/syntax/stages.js';
import { joinContinuations } from '../../src/syntax/template.js';
import type { Root } from '../../src/syntax/tree.js';

/** Make text that an expansion may pass on, and whether it always does. */
type Part = [text: string, isSure: boolean];

/** For each function, the first argument that it may pass on as it is. */
const firstPassed: Record<string, number | undefined> = { if: 1, or: 0, and: -1, foreach: 2 };

function partsOf(reference: string, variables: Variables): Part[] {
  const call = readCall(reference);
  if (call && call.name !== 'call')
    return call.args.slice(firstPassed[call.name] ?? call.args.length).map((text) => [text, false]);
  const name = (call ? call.args[0]?.trim() : plainName(reference)) ?? '';
  // The newlines of a template's first stage are the ends of its lines.
  const values = firstStageOf(name) === undefined ? variables.values(name) : [];
  return values.flatMap(({ text, operator }): Part[] =>
    operator === '!=' ? [] : [[text, values.length === 1]],
  );
}

/** Whether a reference may give blank lines and nothing else, and never gives a recipe, whose blanks count. */
function givesBlankLines(reference: string, variables: Variables): boolean {
  const queue: Part[] = [[reference, true]];
  const seen = new Set<string>();
  let hasNewline = false;
  for (const [source, isSure] of queue) {
    const text = joinContinuations(source);
    let [literal, from] = ['', 0];
    for (const { start, end } of referenceSpans(text)) {
      const inner = text.slice(start, end);
      literal += text.slice(from, start);
      from = end;
      if (!seen.has(inner))
        for (const [part, always] of partsOf(inner, variables)) queue.push([part, isSure && always]);
      seen.add(inner);
    }
    literal += text.slice(from);
    if (literal.includes(';') || (isSure && literal.trim())) return false;
    hasNewline ||= literal.includes('\n');
  }
  return hasNewline;
}

const holderOfLines = holderOf((value) => joinContinuations(value).includes('\n'));

/** Before 4.2, a line that expands to blank lines is a "missing separator". `$(strip …)` leaves nothing of them. */
export const lowerBlankLines: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'blank-expansion')) return;
  const facts = factsOf(tree, file);
  for (const node of tree.children) {
    if (node.type !== 'text' || !node.position || !/^ *\$/.test(node.value) || staysAsWritten(file, node))
      continue;
    const written = node.value;
    const comment = findBare(written, '#');
    for (const { start, end } of referenceSpans(
      comment < 0 ? written : written.slice(0, comment),
    ).reverse()) {
      const reference = written.slice(start, end);
      if (!holderOfLines(reference, facts) || !givesBlankLines(reference, facts.variables)) continue;
      const call = printCall({ name: 'strip', args: [reference], bracket: reference[1] === '{' ? '{' : '(' });
      node.value = node.value.slice(0, start) + call + node.value.slice(end);
    }
    if (node.value === written) continue;
    noteLowered(file, node, '', 'blank expansion', 'would stop at its blank lines');
    reportLowerable(file, node, 'a line that expands to blank lines', 'blank-expansion');
  }
};
