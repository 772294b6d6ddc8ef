import { NameIndex } from './name-index.js';
import type { ProjectSurvey } from './survey.js';
import { namesIn, seemsToOverlap } from './targets.js';

function listedBy(special: string, { rules, variables }: ProjectSurvey): { names: string[] }[] {
  return rules
    .filter(({ names }) => names.includes(special))
    .map(({ node }) => ({ names: namesIn(node.prerequisites, variables) }));
}

/** The files that `.INTERMEDIATE` and `.SECONDARY` let make do without. */
export class Intermediates {
  private readonly seemsDeleted: (name: string) => boolean;
  private readonly kept: NameIndex<{ names: string[] }>;
  private readonly keepsAll: boolean;

  constructor(project: ProjectSurvey) {
    const secondary = listedBy('.SECONDARY', project);
    const deleted = listedBy('.INTERMEDIATE', project).map(({ names }) => names.join(' '));
    this.seemsDeleted = seemsToOverlap(deleted, project.variables);
    this.kept = new NameIndex(secondary);
    // It means every file only if no line gives it one.
    this.keepsAll = secondary.length > 0 && secondary.every(({ names }) => !names.length);
  }

  /** What becomes of the file after a build, if it is intermediate. */
  kindOf(name: string): 'deleted' | 'kept' | undefined {
    if (this.seemsDeleted(name)) return 'deleted';
    return this.keepsAll || this.kept.overlapping([name]).length ? 'kept' : undefined;
  }
}
