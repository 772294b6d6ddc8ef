import type { VFile } from 'vfile';
import { gather } from '../source-facts.js';
import { inAnyLayer, indexOf } from './layers.js';
import { commandFor } from '../project/command.js';
import { hasNoRecipes } from '../project/reading.js';
import { survey, type ProjectSurvey, type WrittenRule } from './survey.js';
import { namesIn } from './targets.js';
import type { Variables } from '../variables/variables.js';
import { warnInexact } from '../../report/lowering.js';
import { report } from '../../report/report.js';
import { stateOf } from '../../report/state.js';
import { splitWords } from '../../syntax/references.js';
import type { RecipeLine, Root, Rule } from '../../syntax/tree.js';
import { eachLine } from '../../syntax/walk.js';
import type { Feature } from '../../versions.js';

// What the lowerings of `&:`, `private` and `.EXTRA_PREREQS` cannot get at.

export interface Reach {
  what: string;
  /** Whether a rule that mkpp cannot rewrite would need it. `variables` are those of its own file. */
  needs: (rule: WrittenRule, variables: Variables) => boolean;
  /** Whether to suspect that of a file that mkpp cannot read. */
  suspects: boolean;
}

/** Warns at each `include` of a file that has no source, and whose rules need a lowering. */
export function checkIncludes(project: ProjectSurvey, file: VFile, { what, needs, suspects }: Reach): void {
  const { member, inBody } = stateOf(file);
  if (inBody) return;
  const isNeededIn = (tree: Root): boolean => {
    const { variables } = gather(tree, file);
    return survey([tree], project.variables).rules.some((rule) => needs(rule, variables));
  };
  for (const node of member || !suspects ? [] : project.includes) {
    if (!splitWords(project.variables.resolve(node.value)).every(hasNoRecipes))
      report(file, 'unreached-include', node, { cause: 'unread', what });
  }
  if (!member) return;
  for (const link of member.links) {
    const { to, node } = link;
    if (link.path === undefined && suspects)
      report(file, 'unreached-include', node, { cause: 'unknown', what });
    const files = to ? [to].filter(({ role }) => role === 'template') : member.project.otherFiles(link);
    const path = files.find(({ tree }) => isNeededIn(tree))?.path;
    if (path === undefined) continue;
    const command = commandFor(member, `${path}.in`);
    report(file, 'unreached-include', node, { cause: to ? 'template' : 'no-source', what, path, command });
  }
}

/** `GPATH` gives a target another name, which the helpers do not know it by. */
export function checkGpath(tree: Root, file: VFile, feature: Feature, what: string): void {
  eachLine(tree, (node) => {
    if (node.type !== 'assignment' || node.name !== 'GPATH' || !node.value) return;
    warnInexact(file, node, feature, what, [
      'GPATH renames the targets that it finds',
      'drop GPATH and write the folder in the names of those targets, which gives up searching for them',
    ]);
  });
}

const textOf = (line: RecipeLine): string[] =>
  line.type === 'heredoc' ? line.lines : 'value' in line && line.type !== 'comment' ? [line.value] : [];

export const recipeOf = ({ children }: Rule): string => children.flatMap(textOf).join('\n');

export const isPhony = inAnyLayer(({ rules }, { variables }) => {
  const phony = new Set(
    rules.flatMap(({ names, node, conditional }) =>
      names.includes('.PHONY') && !conditional ? namesIn(node.prerequisites, variables) : [],
    ),
  );
  return (name) => phony.has(name);
});

const sureRecipes = indexOf(({ rules }) =>
  rules.filter(({ hasRecipe, conditional }) => hasRecipe && !conditional),
);

/** Whether some of these targets may get their recipe from make itself, or from a file that is no source. */
export const mayLackRecipe = (project: ProjectSurvey, targets: string): boolean =>
  namesIn(targets, project.variables).some(
    (name) => !sureRecipes.holding(project, name).length && !isPhony(project, name),
  );
