import { readsUnexpanded } from '../../../src/analysis/defines/templates.js';
import { usesShellFunction } from '../../../src/analysis/shell/shell-assignments.js';
import type { Facts } from '../../../src/analysis/source-facts.js';
import type { Obstacle } from '../../../src/report/lowering.js';
import { report } from '../../../src/report/report.js';
import { joinContinuations } from '../../../src/syntax/blanks.js';
import { isPattern } from '../../../src/syntax/expressions/patterns.js';
import { toMarked } from '../../../src/syntax/marked.js';
import { invocationsOf } from '../../../src/syntax/shell/programs.js';
import { scanShell } from '../../../src/syntax/shell/scan.js';
import type { Assignment } from '../../../src/syntax/tree.js';
import { defineCheck } from '../../checks/check.js';

/** Whether the command that prints last shows that the output may end in a blank line. */
function mayEndBlank(source: string): boolean {
  const { list } = scanShell(toMarked(source));
  const pipeline = list.at(-1)?.pipelines.at(-1);
  const last = pipeline?.commands.at(-1);
  const [{ program, args } = { program: '', args: [] }] = last ? invocationsOf(last) : [];
  const endings = args.map(({ parts }) => parts.at(-1)?.text ?? '');
  // With nothing before it, the one newline of a bare echo is the one that make drops.
  if (program === 'echo' && args.every(({ value }) => value === '')) return last?.start !== list[0]?.start;
  return (
    (program === 'echo' && endings.at(-1)?.endsWith('\\n') === true) ||
    (program === 'printf' && args[0]?.value === '%s\\n' && args.at(-1)?.value === '') ||
    endings.some((ending) => ending.endsWith('\\n\\n')) ||
    // git ends the message with a newline, and the entry with another.
    args.some(
      ({ text }, index) => /^\W*--(format|pretty)=/.test(text) && /%[Bbn]$/.test(endings[index] ?? ''),
    )
  );
}

function differenceIn({ name, value, targets, modifiers }: Assignment, facts: Facts): Obstacle | undefined {
  if (mayEndBlank(facts.variables.resolve(joinContinuations(value))))
    return [
      'its output may end in blank lines, which make turns into spaces and $(shell …) drops',
      "end the command with | sed '/./!d', which gives up its blank lines on every make",
    ];
  if (targets === undefined) return undefined;
  const simple = `write ${name} := $(shell …)`;
  if (isPattern(targets))
    return [
      'make runs the command for each target that the pattern fits, and the output runs it only once',
      `${simple} to run it once, or ${name} = $(shell …) to run it at each use`,
    ];
  return readsUnexpanded(facts, name) && !modifiers.includes('private')
    ? [`$(value ${name}) would show a reference`, `${simple}, which gives up expanding a $ in the output`]
    : undefined;
}

/** Warns of each `!=` for which `$(shell …)` may give something else. */
export default defineCheck({
  id: 'inexact-lowering',
  examples: [
    { wrong: '#@make-version 3.81\nLOG != echo a; echo\n', right: '#@make-version 3.81\nLOG != echo a\n' },
  ],
  applies: ({ target }) => target.declared,
  assignment(node, { file, facts, target }) {
    const doubt = node.operator === '!=' && usesShellFunction(facts, target) && differenceIn(node, facts);
    if (doubt) report(file, 'inexact-lowering', node, '`!=`', ...doubt);
  },
});
