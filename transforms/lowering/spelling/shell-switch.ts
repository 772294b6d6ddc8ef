import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { mayBeForeign, oneShellNeedsSh } from '../../../src/analysis/shell/shells.js';
import type { Context } from '../../../src/script/context.js';
import { assignment } from '../../../src/syntax/build.js';
import { joinContinuations } from '../../../src/syntax/blanks.js';
import type { Assignment, Line, Statement } from '../../../src/syntax/tree.js';
import { linesOf, replaceStatements, rulesOf } from '../../../src/syntax/walk.js';
import { isPosix } from '../../../src/versions.js';
import { asLastArgument, startRecipeWith } from './helper-calls.js';

// $(mkpp.enterSh) has /bin/sh run one recipe. These are the changes that it needs elsewhere in the project.

const asksForScript = (node: Line): boolean =>
  node.type === 'pragma'
    ? node.name === 'multiline'
    : node.type === 'script'
      ? node.needsSh === true
      : node.type === 'define' && /#@multiline/i.test(node.value);

const hasScripts = perProject(({ trees }) => linesOf(trees).some(asksForScript));

/** Whether some recipe of the project may be given to /bin/sh in place of its SHELL. */
const switchesShell = ({ facts, target, oneShell }: Context): boolean =>
  !isPosix(target) &&
  ((oneShell === 'lowered' && oneShellNeedsSh(facts)) || (mayBeForeign(facts) && hasScripts(facts)));

const maySearchFolders = (facts: Facts): boolean =>
  facts.variables.open || projectMentions(facts, 'VPATH') || projectMentions(facts, 'vpath');

const valuesForSh = new Map([
  ['SHELL', '$(mkpp.binSh)'],
  ['.SHELLFLAGS', '-c'],
]);

function givingWay(node: Assignment, forSh: string): Statement[] {
  const { name, operator, value, targets } = node;
  const asking = (own: string): string =>
    `$(if $(mkpp.inSh),${operator === '+=' ? '' : forSh},${asLastArgument(joinContinuations(own), '\t')})`;
  if (operator === '+=') return [{ ...node, value: asking(value) }];
  if (operator === '=' || (operator !== '!=' && !value.includes('$')))
    return [{ ...node, operator: '=', value: asking(value) }];
  const modifiers = node.modifiers.filter((word) => word === 'private');
  const early = { ...assignment(`mkpp.own.${name}`, operator, value, modifiers), targets };
  return [early, { ...node, operator: '=', value: asking(`$(${early.name})`) }];
}

/** No recipe can set a variable for a target that VPATH found, so SHELL and its flags must give way by themselves. */
export function letShellGiveWay(context: Context): void {
  if (!switchesShell(context) || !maySearchFolders(context.facts)) return;
  replaceStatements(context.tree, (node) => {
    if (node.type !== 'assignment' || node.operator === '?=' || node.value.includes('mkpp.'))
      return undefined;
    const forSh = valuesForSh.get(node.name);
    return forSh === undefined ? undefined : givingWay(node, forSh);
  });
}

/** The `::` rules of a target share its variables, so each must undo what an earlier one did. */
export function restoreShell(context: Context): void {
  if (!switchesShell(context)) return;
  for (const rule of rulesOf(context.tree))
    if (rule.separator === '::') startRecipeWith(rule, '$(mkpp.leaveSh)');
}
