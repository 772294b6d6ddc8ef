import { groupOf, hasSpace, needsHelpers, type Group } from './groups.js';
import { NameIndex } from './name-index.js';
import { fromOtherLines, type ProjectSurvey } from './survey.js';
import { seemsToOverlap } from './targets.js';

/** What the other lines of a project must know of some groups. */
export interface GroupSet {
  size: number;
  index: NameIndex<Group>;
  /** The targets of each group, as written. */
  written: Set<string>;
  mayBeMember: (targets: string) => boolean;
  /** The variables that their recipes reach, and those of the groups whose names have a space. */
  read: Set<string>;
  readBySpaced: Set<string>;
}

const readBy = (groups: Group[]): Set<string> => new Set(groups.flatMap(({ reached }) => [...reached]));

export function groupSet(groups: Group[], project: ProjectSurvey): GroupSet {
  const written = new Set(groups.map(({ targets }) => targets));
  return {
    size: groups.length,
    index: new NameIndex(groups),
    written,
    mayBeMember: seemsToOverlap([...written], project.variables),
    read: readBy(groups),
    readBySpaced: readBy(groups.filter((group) => hasSpace(group, project))),
  };
}

/** The groups that stand outside a tree. */
export const otherGroups = fromOtherLines((project, isOutside) => {
  const rules = project.rules.filter(
    (rule) => isOutside(rule) && rule.node.separator === '&:' && needsHelpers(rule.node),
  );
  return groupSet(
    rules.map(({ node }) => groupOf(node, project)),
    project,
  );
});
