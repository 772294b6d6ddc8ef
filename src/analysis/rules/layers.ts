import { keptIn } from '../../syntax/maps.js';
import type { Facts } from '../source-facts.js';
import { NameIndex } from './name-index.js';
import type { ProjectSurvey, Structure } from './survey.js';

// A survey has the lines of the sources, and in a template that template's lines too. We call each a layer. What is
// worked out from a layer is kept, so no file or template goes through the whole project again.

type LayerQuery<Answer> = (lines: Structure, project: ProjectSurvey) => Answer;

/** Gives an answer for each layer. The `project` that is asked ends with that layer. */
export function perLayer<Answer>(ask: LayerQuery<Answer>): (project: ProjectSurvey) => Answer[] {
  const answers = new WeakMap<Structure, Answer>();
  return (project) =>
    project.layers.map((lines, index, layers) =>
      keptIn(answers, lines, () => ask(lines, { ...project, layers: layers.slice(0, index + 1) })),
    );
}

/** The first thing that some layer has. */
export function firstIn<Item>(
  ask: LayerQuery<Item | undefined>,
): (project: ProjectSurvey) => Item | undefined {
  const answers = perLayer(ask);
  return (project) => answers(project).find((item) => item !== undefined);
}

/** A test that passes if it does for some layer. */
export function inAnyLayer(
  ask: LayerQuery<(text: string) => boolean>,
): (project: ProjectSurvey, text: string) => boolean {
  const tests = perLayer(ask);
  return (project, text) => tests(project).some((test) => test(text));
}

interface Index<Item> {
  holding: (project: ProjectSurvey, name: string) => Item[];
  overlapping: (project: ProjectSurvey, names: string[]) => Item[];
}

/** Finds some of the lines by their targets, in every layer. */
export function indexOf<Item extends { names: string[] }>(
  pick: (lines: Structure, facts: Facts) => Item[],
): Index<Item> {
  const indexes = perLayer((lines, project) => new NameIndex(pick(lines, project)));
  return {
    holding: (project, name) => indexes(project).flatMap((index) => index.holding(name)),
    overlapping: (project, names) => indexes(project).flatMap((index) => index.overlapping(names)),
  };
}
