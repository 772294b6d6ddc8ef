import { groupBy } from '../../../src/syntax/maps.js';
import type { Assignment } from '../../../src/syntax/tree.js';
import type { Variables } from '../../../src/analysis/variables/variables.js';
import { anyRecipeReads, isExactAppend, type Group } from './groups.js';
import { indexOf, perLayer } from '../../../src/analysis/rules/layers.js';
import { isPhony } from '../../../src/analysis/rules/recipes.js';
import type { ProjectSurvey, Written } from '../../../src/analysis/rules/survey.js';
import { seemsToOverlap } from '../../../src/analysis/rules/targets.js';

type Setter = Written<Assignment>;

/** Gives the lines that have a target which seems to be one of these names. */
type Search = (names: string[]) => Setter[];

const isComputed = (word: string): boolean => word.includes('$');

function searchOf(lines: Setter[], isChosen: (word: string) => boolean, variables: Variables): Search {
  const targetsOf = ({ names }: Setter): string => names.filter(isChosen).join(' ');
  const meetsAny = seemsToOverlap(lines.map(targetsOf).filter(Boolean), variables);
  return (names) => {
    const list = names.join(' ');
    if (!list || !meetsAny(list)) return [];
    const meets = seemsToOverlap([list], variables);
    return lines.filter((line) => targetsOf(line) && meets(targetsOf(line)));
  };
}

const recipes = indexOf(({ rules }) => rules.filter(({ hasRecipe }) => hasRecipe));

/** A name that is phony, or has a recipe as it is spelt, belongs to that rule and to no other. */
const isFree = (word: string, project: ProjectSurvey): boolean =>
  word.includes('%') || (!recipes.holding(project, word).length && !isPhony(project, word));

const searches = perLayer(({ targetVariables }, project) => {
  const doubtful = targetVariables.filter((line) => !isExactAppend(line));
  const byVariable = new Map<string, Search>();
  for (const [variable, lines] of groupBy(doubtful, ({ node }) => node.name)) {
    const { variables } = project;
    const computed = searchOf(lines, (word) => isComputed(word) && isFree(word, project), variables);
    const literal = searchOf(lines, (word) => !isComputed(word) && isFree(word, project), variables);
    byVariable.set(variable, (names) => [...computed(names), ...literal(names.filter(isComputed))]);
  }
  return { byVariable, alwaysRead: [...byVariable.keys()].filter((name) => anyRecipeReads(name, project)) };
});

/** The lines that may set a variable of the recipe for a member under another spelling, as `$(OBJS): X = 1` may for `a.o`. */
export const unsureSetters = ({ names, reached }: Group, project: ProjectSurvey): Setter[] =>
  searches(project).flatMap(({ byVariable, alwaysRead }) =>
    [...reached, ...alwaysRead].flatMap((variable) => byVariable.get(variable)?.(names) ?? []),
  );
