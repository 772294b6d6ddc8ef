import { NameIndex } from './name-index.js';
import type { ProjectSurvey, Written, WrittenRule } from './survey.js';
import { mayOverlap, namesIn } from './targets.js';
import type { Obstacle } from '../../report/lowering.js';
import { groupBy } from '../../syntax/maps.js';
import { lineOf } from '../../syntax/positions.js';
import { findBare } from '../../syntax/references.js';
import { unstage } from '../../syntax/stages.js';
import type { Assignment, Root } from '../../syntax/tree.js';
import { readsUnexpanded } from '../defines/templates.js';
import { recipeless } from './reach.js';

export const isPrivate = ({ modifiers }: Assignment): boolean => modifiers.includes('private');

export const keyOf = ({ targets = '', name }: Assignment): string => `${targets}:${name}`;

const isImmediate = ({ operator }: Assignment): boolean => operator.startsWith(':') || operator === '!=';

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

/** What a built-in recipe reads before the hook, or without one. */
const unhooked =
  /^(AR|ARFLAGS|CO|COFLAGS|GET|GFLAGS|MAKEINFO(_FLAGS)?|TEX|TEXI2DVI(_FLAGS)?|C?WEAVE|C?TANGLE|(COMPILE|LINK|PREPROCESS|LEX|YACC|LINT)\..*)$/;

type Entry = Written<Assignment>;

/** Lines by a variable that they concern, and then by their targets. */
function indexBy(pairs: [string, Entry][]): Map<string, NameIndex<Entry>> {
  const groups = [...groupBy(pairs, ([name]) => name)];
  return new Map(groups.map(([name, some]) => [name, new NameIndex(some.map(([, entry]) => entry))]));
}

/** Judges the private assignments of one project. */
export class PrivateChecks {
  readonly mayBeBuiltIn: (targets: string) => boolean;
  private readonly setters: Map<string, NameIndex<Entry>>;
  /** The `:=` lines of targets. */
  private readonly readers: Map<string, NameIndex<Entry>>;
  /** The targets whose prerequisites read a variable in their second expansion. */
  private readonly lateReaders: Map<string, (targets: string) => boolean>;
  private readonly hasRecipe: (targets: string) => boolean;
  private readonly doubleColons: NameIndex<WrittenRule>;
  private readonly fixedCommand: string | undefined;

  constructor(private readonly project: ProjectSurvey) {
    const { rules, variables } = project;
    const entries = project.targetVariables.filter(({ tree }) => tree);
    const reads = <Item>(text: string, item: Item): [string, Item][] =>
      [...variables.reach(text).names].map((name) => [name, item]);
    this.setters = indexBy(entries.map((entry) => [entry.node.name, entry]));
    this.readers = indexBy(
      entries.flatMap((entry) =>
        isImmediate(entry.node) && !hasPattern(entry.names) ? reads(entry.node.value, entry) : [],
      ),
    );
    const late = rules.flatMap(({ node: { prerequisites, targets } }) =>
      prerequisites.includes('$$') ? reads(unstage(prerequisites).text, targets) : [],
    );
    this.lateReaders = new Map(
      [...groupBy(late, ([name]) => name)].map(([name, some]) => [
        name,
        mayOverlap(some.map(([, list]) => list)),
      ]),
    );
    this.hasRecipe = mayOverlap(rules.flatMap(({ node, hasRecipe }) => (hasRecipe ? node.targets : [])));
    this.doubleColons = new NameIndex(
      rules.filter(({ node, hasRecipe }) => hasRecipe && node.separator === '::'),
    );
    this.mayBeBuiltIn = recipeless(project);
    this.fixedCommand = variables
      .names()
      .find(
        (name) =>
          /^(COMPILE|LINK)\.\w+$/.test(name) &&
          variables.values(name).some(({ operator }) => operator.startsWith(':')),
      );
  }

  /** Why it cannot be lowered. If `isSettled`, the tree's lines for these targets and this name agree. */
  obstacleTo(node: Assignment, tree: Root, isSettled: boolean): Obstacle | undefined {
    const obstacle = formObstacle(node);
    if (obstacle) return obstacle;
    const { targets = '', name } = node;
    const names = namesIn(targets, this.project.variables);
    const isOwn = (other: Entry): boolean =>
      isSettled && other.tree === tree && keyOf(other.node) === keyOf(node);
    const clash = this.setters
      .get(name)
      ?.overlapping(names)
      .find((other) => !isOwn(other) && clashes(node, names, other));
    if (clash)
      return [
        `${name} is also set for ${clash.node.targets ?? ''}, and make would mix the two`,
        isPrivate(clash.node)
          ? 'put the line of the shorter pattern first, which gives up nothing'
          : 'make both lines private, which gives up passing the other value to the prerequisites',
      ];
    const reader = this.readers
      .get(name)
      ?.overlapping(hasPattern(names) ? [] : names)
      .find((other) => other.tree === tree && node.position && lineOf(other.node) > lineOf(node));
    if (reader)
      return [
        `${reader.node.name} reads it with ${reader.node.operator} for the same target`,
        `set ${reader.node.name} with = or +=, which gives up expanding it only once`,
      ];
    if (this.lateReaders.get(name)?.(targets))
      return ['a second expansion of the prerequisites reads it', dropIt];
    if (this.project.variables.open && !this.hasRecipe(targets) && !/FLAGS$|^(CC|CXX|LDLIBS)$/.test(name))
      return [`the recipe of ${targets} is in no source`, dropIt];
    return undefined;
  }

  /** How the lowered line may differ from its source. */
  doubtAbout({ targets = '', name }: Assignment): Obstacle | undefined {
    const { variables } = this.project;
    const names = variables.isExported(name) ? namesIn(targets, variables) : [];
    if (names.some((target) => this.doubleColons.holding(target).length > 1))
      return [
        `make exports it to only the first :: rule of ${targets}`,
        'join those rules into one, which gives up running their recipes separately',
      ];
    if (readsUnexpanded(this.project, name)) return [`$(value ${name}) would show a reference`, dropIt];
    if (
      (!unhooked.test(name) && !this.fixedCommand) ||
      this.hasRecipe(targets) ||
      !this.mayBeBuiltIn(targets)
    )
      return undefined;
    return [
      `the built-in recipe of ${targets} would not see it`,
      'write a rule with a recipe for it, which gives up the built-in one',
    ];
  }
}
