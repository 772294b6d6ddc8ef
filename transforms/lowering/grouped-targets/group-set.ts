import { groupOf, hasSpace, needsHelpers, type Group } from './groups.js';
import { NameIndex } from '../../../src/analysis/rules/name-index.js';
import { perLayer } from '../../../src/analysis/rules/layers.js';
import type { ProjectSurvey, WrittenRule } from '../../../src/analysis/rules/survey.js';
import { seemsToOverlap } from '../../../src/analysis/rules/targets.js';

/** What the other lines of a project must know of some groups. */
export interface GroupSet {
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
    index: new NameIndex(groups),
    written,
    mayBeMember: seemsToOverlap([...written], project.variables),
    read: readBy(groups),
    readBySpaced: readBy(groups.filter((group) => hasSpace(group, project))),
  };
}

/** The groups that each layer has, and their rules. */
export const writtenGroups = perLayer(({ rules }, project): GroupSet & { rules: WrittenRule[] } => {
  const grouped = rules.filter(({ node }) => node.separator === '&:' && needsHelpers(node));
  const groups = grouped.map(({ node }) => groupOf(node, project));
  return { ...groupSet(groups, project), rules: grouped };
});
