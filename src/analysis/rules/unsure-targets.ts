import { groupBy } from '../../syntax/maps.js';
import type { Assignment } from '../../syntax/tree.js';
import type { Variables } from '../variables/variables.js';
import { NameIndex } from './name-index.js';
import { phonyTargets } from './reach.js';
import type { ProjectSurvey, Written } from './survey.js';
import { seemsToOverlap } from './targets.js';

type Line = Written<Assignment>;

/** Gives the lines whose chosen targets seem to take in one of some names. */
type Search = (names: string[]) => Line[];

const isComputed = (word: string): boolean => word.includes('$');

function searchOf(lines: Line[], isChosen: (word: string) => boolean, variables: Variables): Search {
  const targetsOf = ({ names }: Line): string => names.filter(isChosen).join(' ');
  const meetsAny = seemsToOverlap(lines.map(targetsOf).filter(Boolean), variables);
  return (names) => {
    const list = names.join(' ');
    if (!list || !meetsAny(list)) return [];
    const meets = seemsToOverlap([list], variables);
    return lines.filter((line) => targetsOf(line) && meets(targetsOf(line)));
  };
}

/**
 * Finds the lines that may set a variable for one of a rule's targets under another spelling, as `$(OBJS): X = 1` may
 * for `a.o`. A name that is phony, or has a recipe as it is spelt, belongs to that rule and to no other.
 */
export function unsureTargets(
  lines: Line[],
  project: ProjectSurvey,
): (variable: string, names: string[]) => Line[] {
  const { rules, variables } = project;
  const ruled = new NameIndex(rules.filter(({ hasRecipe }) => hasRecipe));
  const phony = phonyTargets(project);
  const isFree = (word: string): boolean =>
    word.includes('%') || (!ruled.holding(word).length && !phony.has(word));
  const byVariable = groupBy(lines, ({ node }) => node.name);
  const searches = new Map<string, [computed: Search, literal: Search]>();
  return (variable, names) => {
    const setters = byVariable.get(variable);
    if (!setters) return [];
    const [computed, literal] = searches.get(variable) ?? [
      searchOf(setters, (word) => isFree(word) && isComputed(word), variables),
      searchOf(setters, (word) => isFree(word) && !isComputed(word), variables),
    ];
    searches.set(variable, [computed, literal]);
    return [...computed(names), ...literal(names.filter(isComputed))];
  };
}
