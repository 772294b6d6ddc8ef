import { inAnyLayer, indexOf, perLayer } from '../../../src/analysis/rules/layers.js';
import { NameIndex } from '../../../src/analysis/rules/name-index.js';
import type { ProjectSurvey, Written } from '../../../src/analysis/rules/survey.js';
import { mayOverlap, namesIn } from '../../../src/analysis/rules/targets.js';
import type { Obstacle } from '../../../src/report/lowering.js';
import { isImmediate } from '../../../src/syntax/expressions/make-text.js';
import { addTo } from '../../../src/syntax/maps.js';
import { lineOf } from '../../../src/syntax/positions.js';
import { findBare } from '../../../src/syntax/references.js';
import { unstage } from '../../../src/syntax/expressions/stages.js';
import type { Assignment, Root } from '../../../src/syntax/tree.js';
import { readsUnexpanded } from '../../../src/analysis/defines/templates.js';
import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { mayLackRecipe } from '../../../src/analysis/rules/recipes.js';

export const isPrivate = ({ modifiers }: Assignment): boolean => modifiers.includes('private');

export const targetVariableOf = ({ targets = '', name }: Assignment): string => `${targets}:${name}`;

const hasPattern = (names: string[]): boolean => names.some((name) => name.includes('%'));

/** A private value comes after every other, so it must be the one that make would apply last. */
function clashes(node: Assignment, names: string[], other: Written<Assignment>): boolean {
  if (!isPrivate(other.node)) return hasPattern(names) || !hasPattern(other.names);
  // Of two patterns make applies the longer one last, wherever it stands.
  const [own = '', theirs = ''] = [names, other.names].map((words) =>
    words.find((word) => word.includes('%')),
  );
  const isEarlier = (other.node.position?.start.line ?? 0) < (node.position?.start.line ?? 0);
  return own !== '' && isEarlier && theirs.length > own.length;
}

const dropIt = 'drop private, which gives up hiding it from the prerequisites';

function formObstacle({ targets, name, modifiers }: Assignment): Obstacle | undefined {
  if (targets === undefined)
    return ['it is not for one target', `drop private, which gives up hiding ${name} from the recipes`];
  if (modifiers.includes('export') && modifiers.includes('override'))
    return [
      'GNU make 3.81 cannot both export and override for one target',
      'drop override, which gives up winning over the command line',
    ];
  if (findBare(targets, '*?[(') >= 0 || /\\[^\n ]/.test(targets))
    return ['a target is a wildcard or has a special character', dropIt];
  return undefined;
}

/** The variables that a built-in recipe reads before mkpp's hook has set a private value, or with no hook at all. */
const unhooked =
  /^(AR|ARFLAGS|CO|COFLAGS|GET|GFLAGS|MAKEINFO(_FLAGS)?|TEX|TEXI2DVI(_FLAGS)?|C?WEAVE|C?TANGLE|(COMPILE|LINK|PREPROCESS|LEX|YACC|LINT)\..*)$/;

type Entry = Written<Assignment>;

/** Finds lines by a variable that they concern, and then by their targets. */
function indexBy(
  variablesOf: (line: Entry, facts: Facts) => Iterable<string>,
): (project: ProjectSurvey, variable: string, names: string[]) => Entry[] {
  const indexes = perLayer(({ targetVariables }, project) => {
    const lines = new Map<string, Entry[]>();
    for (const line of targetVariables)
      for (const name of line.tree ? variablesOf(line, project) : []) addTo(lines, name, line);
    return new Map([...lines].map(([name, some]) => [name, new NameIndex(some)]));
  });
  return (project, variable, names) =>
    indexes(project).flatMap((index) => index.get(variable)?.overlapping(names) ?? []);
}

const settersOf = indexBy(({ node }) => [node.name]);

/** The `:=` lines of targets. */
const readersOf = indexBy(({ node, names }, { variables }) =>
  isImmediate(node) && !hasPattern(names) ? variables.reach(node.value).names : [],
);

/** By variable, a test for the targets whose prerequisites read it in their second expansion. */
const lateReaders = perLayer(({ rules }, { variables }) => {
  const lists = new Map<string, string[]>();
  for (const { prerequisites, targets } of rules.map(({ node }) => node))
    for (const name of prerequisites.includes('$$') ? variables.reach(unstage(prerequisites).text).names : [])
      addTo(lists, name, targets);
  return new Map([...lists].map(([name, some]) => [name, mayOverlap(some)]));
});

const mayHaveRecipe = inAnyLayer(({ rules }) =>
  mayOverlap(rules.flatMap(({ node, hasRecipe }) => (hasRecipe ? node.targets : []))),
);

const doubleColons = indexOf(({ rules }) =>
  rules.filter(({ node, hasRecipe }) => hasRecipe && node.separator === '::'),
);

/** A simple `COMPILE.c` has read its flags before any recipe starts. */
const hasFixedCommand = perProject(({ variables }) =>
  variables
    .all()
    .some(({ node, operator }) => /^(COMPILE|LINK)\.\w+$/.test(node.name) && operator.startsWith(':')),
);

/** Judges the private assignments of one project. */
export class PrivateChecks {
  constructor(private readonly project: ProjectSurvey) {}

  /** Why it cannot be lowered. If `isSettled`, the tree's lines for these targets and this name agree. */
  obstacleTo(node: Assignment, tree: Root, isSettled: boolean): Obstacle | undefined {
    const obstacle = formObstacle(node);
    if (obstacle) return obstacle;
    const { targets = '', name } = node;
    const names = namesIn(targets, this.project.variables);
    const isOwn = (other: Entry): boolean =>
      isSettled && other.tree === tree && targetVariableOf(other.node) === targetVariableOf(node);
    const clash = settersOf(this.project, name, names).find(
      (other) => !isOwn(other) && clashes(node, names, other),
    );
    if (clash)
      return [
        `${name} is also set for ${clash.node.targets ?? ''}, and make would mix the two`,
        isPrivate(clash.node)
          ? 'put the line of the shorter pattern first, which gives up nothing'
          : 'make both lines private, which gives up passing the other value to the prerequisites',
      ];
    const reader = readersOf(this.project, name, hasPattern(names) ? [] : names).find(
      (other) => other.tree === tree && node.position && lineOf(other.node) > lineOf(node),
    );
    if (reader)
      return [
        `${reader.node.name} reads it with ${reader.node.operator} for the same target`,
        `set ${reader.node.name} with = or +=, which gives up expanding it only once`,
      ];
    if (lateReaders(this.project).some((tests) => tests.get(name)?.(targets)))
      return ['a second expansion of the prerequisites reads it', dropIt];
    if (
      this.project.variables.open &&
      !mayHaveRecipe(this.project, targets) &&
      !/FLAGS$|^(CC|CXX|LDLIBS)$/.test(name)
    )
      return [`the recipe of ${targets} is in no source`, dropIt];
    return undefined;
  }

  /** How the lowered line may differ from its source. */
  doubtAbout({ targets = '', name }: Assignment): Obstacle | undefined {
    const { variables } = this.project;
    const names = variables.isExported(name) ? namesIn(targets, variables) : [];
    if (names.some((target) => doubleColons.holding(this.project, target).length > 1))
      return [
        `make exports it to only the first :: rule of ${targets}`,
        'join those rules into one, which gives up running their recipes separately',
      ];
    if (readsUnexpanded(this.project, name)) return [`$(value ${name}) would show a reference`, dropIt];
    if (
      (!unhooked.test(name) && !hasFixedCommand(this.project)) ||
      mayHaveRecipe(this.project, targets) ||
      !mayLackRecipe(this.project, targets)
    )
      return undefined;
    return [
      `the built-in recipe of ${targets} would not see it`,
      'write a rule with a recipe for it, which gives up the built-in one',
    ];
  }
}
