import { linesIfUnread, seemsTemplate } from '../../../src/analysis/defines/unread-templates.js';
import { formUses } from '../../../src/analysis/versions/features.js';
import { staysAsWritten } from '../../../src/report/lowering.js';
import { report } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import type { Context } from '../../../src/script/context.js';
import type { Line } from '../../../src/syntax/tree.js';
import { commandLinesOf, eachLine, isDefinition } from '../../../src/syntax/walk.js';
import { describeTarget, isPosix, mustLower } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

/** What the declared make lacks for a line of a template. */
function lackedBy(line: Line, { target, oneShell }: Context): string | undefined {
  const use = formUses(line, false).find(({ feature }) => feature !== 'gnu' && mustLower(target, feature));
  const isScript = line.type === 'rule' && commandLinesOf(line).length > 1;
  return use?.what ?? (isScript && oneShell === 'lowered' ? '.ONESHELL' : undefined);
}

/** Warns of newer syntax in a template that mkpp does not see `$(eval …)` read, and so does not lower. */
export default defineCheck({
  id: 'inexact-lowering',
  examples: [
    {
      wrong: '#@make-version 3.81\ndefine rules\nDAY != date\nendef\n',
      right: '#@make-version 3.81\ndefine rules\nDAY != date\nendef\n$(eval $(rules))\n',
    },
  ],
  applies: ({ target, file, isPlain }) =>
    !isPlain && target.declared && !isPosix(target) && !stateOf(file).inBody,
  statement(node, context) {
    if (!isDefinition(node)) return;
    const { file, facts, target } = context;
    // Only a few values are worth parsing.
    const mayLack =
      /&:|!=|::=|private|\.[A-Z]/.test(node.value) ||
      (node.type === 'define' &&
        (context.oneShell === 'lowered' || /define|export|override|load/.test(node.value)));
    const lines = mayLack && !staysAsWritten(file, node) && linesIfUnread(node, facts);
    if (!lines) return;
    let what: string | undefined;
    eachLine(lines, (line) => void (what ??= lackedBy(line, context)));
    if (!what || !seemsTemplate(node, facts)) return;
    report(
      file,
      'inexact-lowering',
      node,
      what,
      `no source passes ${node.name} to $(eval …), so it stays as it is for ${describeTarget(target)}`,
      `have a source read it, as in use = $(eval $(call ${node.name},$1)), and write $(call use,…) wherever it is used`,
    );
  },
});
