import type { VFile } from 'vfile';
import type { Feature } from '../../src/versions.js';
import {
  survey,
  type ProjectSurvey,
  type Written,
  type WrittenRule,
} from '../../src/analysis/rules/survey.js';
import type { Assignment, Root } from '../../src/syntax/tree.js';
import { Variables } from '../../src/analysis/variables/variables.js';
import { commandFor } from '../../src/analysis/project/command.js';
import { eachLine } from '../../src/syntax/walk.js';
import { gather } from '../../src/analysis/source-facts.js';
import { hasNoRecipes } from '../../src/analysis/project/reading/reading.js';
import { report } from '../../src/report/report.js';
import { splitWords } from '../../src/syntax/references.js';
import { stateOf } from '../../src/report/state.js';
import { warnInexact } from '../../src/report/lowering.js';
import { mayLackRecipe } from '../../src/analysis/rules/recipes.js';
import { seemsToOverlap, mayOverlap } from '../../src/analysis/rules/targets.js';

// Warnings that the lowerings of `&:`, `private` and `.EXTRA_PREREQS` share, about rules that they cannot rewrite.

/** The targets that some target-specific lines may be for. One is *open* if the sources may give it no recipe. */
export function ownersOf(lines: Written<Assignment>[], project: ProjectSurvey) {
  const lists = lines.flatMap(({ node }) => node.targets ?? []);
  const open = lists.filter((targets) => mayLackRecipe(project, targets));
  const seemsOpen = seemsToOverlap(open, project.variables);
  return { lines, mayBuild: mayOverlap(lists), hasOpen: open.length > 0, seemsOpen };
}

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
