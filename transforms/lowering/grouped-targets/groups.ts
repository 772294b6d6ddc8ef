import { secondStageOf } from '../../../src/syntax/expressions/stages.js';
import { isPattern } from '../../../src/syntax/expressions/patterns.js';
import { allReferences, mentionsIn, trailingReference } from '../../../src/syntax/expressions/search.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Assignment, Rule } from '../../../src/syntax/tree.js';
import { NameIndex } from '../../../src/analysis/rules/name-index.js';
import { recipeOf } from '../../../src/analysis/rules/recipes.js';
import type { ProjectSurvey, Written } from '../../../src/analysis/rules/survey.js';
import { namesIn } from '../../../src/analysis/rules/targets.js';
import { commandLinesOf } from '../../../src/syntax/walk.js';

// A group is the targets of one `&:` rule. These say what it reads, and what other lines do to its members.

export interface Group {
  targets: string;
  /** Its members. */
  names: string[];
  /** The variables that the text of its recipe reaches. */
  reached: Set<string>;
  /** Whether the recipe may read a variable: one in `reached`, an exported one, or one such as SHELL. */
  reads: (name: string) => boolean;
}

export const anyRecipeReads = (name: string, { variables }: ProjectSurvey): boolean =>
  ['SHELL', '.SHELLFLAGS', '.EXTRA_PREREQS'].includes(name) || variables.isExported(name);

export function groupOf(rule: Rule, project: ProjectSurvey): Group {
  const { variables } = project;
  const { names: reached } = variables.reach(recipeOf(rule));
  return {
    targets: rule.targets,
    names: namesIn(rule.targets, variables),
    reached,
    reads: (name) =>
      ['', 'D', 'F'].some((part) => reached.has(name + (name.length === 1 ? part : ''))) ||
      anyRecipeReads(name, project),
  };
}

export const readsList = ({ reads }: Group): boolean => ['^', '+', '?'].some(reads);

/** Whether the words name some members, and not all. */
export function namesSome(words: string[], { names }: Group): boolean {
  const index = new NameIndex([{ names: words }]);
  return ![0, names.length].includes(names.filter((name) => index.overlapping([name]).length).length);
}

/** In the lowered group each member is a prerequisite of the next, and inherits from it. A `+=` would add up. */
export const appendsTo = ({ operator, modifiers, name }: Assignment): boolean =>
  operator === '+=' && !modifiers.includes('private') && name !== '.EXTRA_PREREQS';

/** `$(DIR)/a.c` is taken for one file, and `$(FILES)` for several. */
export const isOneName = (word: string): boolean =>
  !word.includes('%') && !word.endsWith(')') && !trailingReference(word);

/** A `+=` for single names is lowered exactly, however they are spelt. */
export const isExactAppend = ({ node, names }: Written<Assignment>): boolean =>
  appendsTo(node) && names.every(isOneName);

/** A rule that only gives its targets more prerequisites. */
export const addsPrerequisites = (rule: Rule): boolean =>
  rule.separator === ':' &&
  rule.prerequisites !== '' &&
  !isPattern(rule.targets) &&
  !commandLinesOf(rule).length;

export const dependsOnTarget = ({ prerequisites }: Rule): boolean =>
  mentionsIn(secondStageOf(prerequisites)).some(({ name }) => /^[@*<^+]/.test(name));

/** The targets of a pattern rule are a group on every make, and one target needs none. */
export const needsHelpers = ({ pattern, targets }: Rule): boolean =>
  (pattern !== undefined || !isPattern(targets)) &&
  (/[$*?[]/.test(targets) || splitWords(targets).length > 1);

/** The space may come from a variable, as in `\$(space)`. */
const escapesSpace = (text: string): boolean =>
  text.includes('\\ ') || allReferences(text).some(({ start }) => text[start - 1] === '\\');

/** `$(foreach @,…)` cannot give `$@` a name with a space. */
export const hasSpace = ({ targets }: Group, { variables }: ProjectSurvey): boolean =>
  targets.includes('\\ ') || variables.find(targets, ({ text }) => escapesSpace(text)) !== undefined;
