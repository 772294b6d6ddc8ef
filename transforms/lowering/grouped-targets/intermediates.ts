import type { Facts } from '../../../src/analysis/source-facts.js';
import { firstIn, inAnyLayer, indexOf } from '../../../src/analysis/rules/layers.js';
import type { ProjectSurvey, Structure } from '../../../src/analysis/rules/survey.js';
import { namesIn, seemsToOverlap } from '../../../src/analysis/rules/targets.js';

// The files that `.INTERMEDIATE` and `.SECONDARY` let make do without.

const listedBy = (special: string, { rules }: Structure, { variables }: Facts): string[][] =>
  rules
    .filter(({ names }) => names.includes(special))
    .map(({ node }) => namesIn(node.prerequisites, variables));

const seemsDeleted = inAnyLayer((lines, project) =>
  seemsToOverlap(listedBy('.INTERMEDIATE', lines, project).flat(), project.variables),
);

const kept = indexOf((lines, facts) => listedBy('.SECONDARY', lines, facts).map((names) => ({ names })));

/** `.SECONDARY` means every file only if no line gives it one. */
const keepsAll = firstIn((lines, project) => {
  const lists = listedBy('.SECONDARY', lines, project);
  return lists.length ? !lists.flat().length : undefined;
});

/** What becomes of the file after a build, if it is intermediate. */
export function intermediateKind(project: ProjectSurvey, name: string): 'deleted' | 'kept' | undefined {
  if (seemsDeleted(project, name)) return 'deleted';
  return keepsAll(project) || kept.overlapping(project, [name]).length ? 'kept' : undefined;
}
