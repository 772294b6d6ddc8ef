import type { Plugin } from 'unified';
import { unreadTemplate } from '../../src/analysis/defines/unread-templates.js';
import { formUses } from '../../src/analysis/versions/features.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { staysAsWritten } from '../../src/report/lowering.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { describeTarget, isPosix, mustLower } from '../../src/versions.js';

/** What the declared make lacks for a line of a template. */
function lackedBy(line: Line, { target, oneShell }: Context): string | undefined {
  const use = formUses(line, false).find(({ feature }) => feature !== 'gnu' && mustLower(target, feature));
  const isScript = line.type === 'rule' && line.children.filter(({ type }) => type === 'command').length > 1;
  return use?.what ?? (isScript && oneShell === 'lowered' ? '.ONESHELL' : undefined);
}

/** Warns of newer syntax in a template that mkpp does not see `$(eval …)` read, and so does not lower. */
export const checkUnreadTemplates: Plugin<[], Root> = () => (tree, file) => {
  const { target, inBody } = stateOf(file);
  if (!target.declared || isPosix(target) || inBody) return;
  const context = contextOf(tree, file);
  eachLine(tree, (node) => {
    if (node.type !== 'define' && node.type !== 'assignment') return;
    // Only a few values are worth parsing.
    const mayLack = node.type === 'define' || /&:|!=|::=|private|\.[A-Z]/.test(node.value);
    const lines =
      mayLack && !isHelper(node) && !staysAsWritten(file, node) && unreadTemplate(node, context.facts);
    if (!lines) return;
    let what: string | undefined;
    eachLine(lines, (line) => void (what ??= lackedBy(line, context)));
    if (!what) return;
    report(
      file,
      'inexact-lowering',
      node,
      what,
      `no source passes ${node.name} to $(eval …), so it stays as it is for ${describeTarget(target)}`,
      `have a source read it, as in use = $(eval $(call ${node.name},$1)), and write $(call use,…) wherever it is used`,
    );
  });
};
