import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { holderOf } from '../../src/analysis/variables/readers.js';
import type { Variables } from '../../src/analysis/variables/variables.js';
import { reportLowerable } from '../../src/report/lint.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../src/report/lowering.js';
import type { Reference } from '../../src/syntax/expressions/tree.js';
import { literalText, passedOn, referencesIn, variableOf } from '../../src/syntax/expressions/search.js';
import { printCall, replaceOutermost } from '../../src/syntax/expressions/rewrite.js';
import { findBare } from '../../src/syntax/references.js';
import { firstStageOf } from '../../src/syntax/expressions/stages.js';
import { joinContinuations } from '../../src/syntax/blanks.js';
import type { Root } from '../../src/syntax/tree.js';

/** Make text that an expansion may pass on, and whether it always does. */
type PassedText = [text: string, isSure: boolean];

function partsOf(reference: Reference, variables: Variables): PassedText[] {
  if (reference.type === 'call' && reference.name !== 'call')
    return passedOn(reference).map(({ source }) => [source, false]);
  const name = reference.type === 'substitution' ? '' : (variableOf(reference) ?? '');
  // The newlines of a template's first stage are the ends of its lines.
  const values = firstStageOf(name) === undefined ? variables.values(name) : [];
  return values.flatMap(({ text, operator }): PassedText[] =>
    operator === '!=' ? [] : [[text, values.length === 1]],
  );
}

/** Whether a reference may give blank lines and nothing else, and never gives a recipe, whose blanks count. */
function givesBlankLines(reference: string, variables: Variables): boolean {
  const queue: PassedText[] = [[reference, true]];
  const seen = new Set<string>();
  let hasNewline = false;
  for (const [source, isSure] of queue) {
    const text = joinContinuations(source);
    for (const inner of referencesIn(text)) {
      if (!seen.has(inner.source))
        for (const [part, always] of partsOf(inner, variables)) queue.push([part, isSure && always]);
      seen.add(inner.source);
    }
    const literal = literalText(text);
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
    node.value = replaceOutermost(written, ({ source, start, bracket }) =>
      (comment < 0 || start < comment) &&
      holderOfLines(source, facts) &&
      givesBlankLines(source, facts.variables)
        ? printCall({ name: 'strip', args: [source], bracket })
        : undefined,
    );
    if (node.value === written) continue;
    noteLowered(file, node, '', 'blank expansion', 'would stop at its blank lines');
    reportLowerable(file, node, 'a line that expands to blank lines', 'blank-expansion');
  }
};
