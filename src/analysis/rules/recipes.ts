import { rulesOf } from '../../syntax/walk.js';
import { isRunnable } from '../recipes/segments.js';
import { perProject } from '../source-facts.js';
import { inAnyLayer, indexOf } from './layers.js';
import type { ProjectSurvey } from './survey.js';
import { namesIn } from './targets.js';
import type { RecipeLine, Rule } from '../../syntax/tree.js';

// Which targets have a recipe, and what it says.

const textsOfLine = (line: RecipeLine): string[] =>
  line.type === 'heredoc' ? line.lines : 'value' in line && line.type !== 'comment' ? [line.value] : [];

export const recipeOf = ({ children }: Rule): string => children.flatMap(textsOfLine).join('\n');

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

/** The targets to which some rule of the sources gives a recipe, also inside a conditional. */
export const targetsWithRecipe = perProject(
  ({ trees, variables }) =>
    new Set(
      trees
        .flatMap(rulesOf)
        .filter(({ children }) => children.some(isRunnable))
        .flatMap(({ targets }) => namesIn(targets, variables)),
    ),
);
