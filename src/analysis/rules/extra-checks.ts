import type { VFile } from 'vfile';
import { NameIndex } from './name-index.js';
import { comparePlaces, placesAround, type Place } from '../project/reading-order.js';
import type { ProjectSurvey, Written, WrittenRule } from './survey.js';
import { isSuffixRule, namesIn } from './targets.js';
import type { Obstacle } from '../../report/lowering.js';
import { lineOf } from '../../syntax/positions.js';
import { findBare } from '../../syntax/references.js';
import type { Assignment, Root, Rule } from '../../syntax/tree.js';

export const isPatternRule = (rule: Rule): boolean =>
  rule.pattern === undefined && findBare(rule.targets, '%') >= 0;

/** These take no prerequisites from another line, so they list the extra ones themselves. */
export const listsItself = (rule: Rule): boolean => isPatternRule(rule) || rule.separator === '::';

/**
 * A test of which targets of a `::` rule get the global value. make gives it only to the first rule of a target, and
 * not to a target that has variables.
 */
export function takersOf({ rules, targetVariables }: ProjectSurvey): (rule: WrittenRule) => string[] {
  const written = new NameIndex(rules.filter(({ node }) => node.separator === '::'));
  const exempt = new NameIndex(targetVariables);
  return (rule) =>
    rule.names.filter((name) => {
      const [first] = written.holding(name);
      return !exempt.holding(name).length && (first === rule || first?.conditional !== false || !first.tree);
    });
}

const tooLate: Obstacle = [
  'a pattern rule or :: rule is read before its value is known',
  'set it, and the variables that it reads, above those rules, which gives up nothing',
];

/** Judges the assignments to `.EXTRA_PREREQS` in one tree. */
export class ExtraChecks {
  private readonly doubleColons: NameIndex<WrittenRule>;
  private readonly assignments: NameIndex<Written<Assignment>>;
  private readonly suffixRule: WrittenRule | undefined;
  /** A pattern rule whose objects only a built-in rule compiles. */
  private readonly chain: WrittenRule | undefined;
  /** A document that only a built-in rule makes. */
  private readonly document: string | undefined;
  private readonly placeOf: ReturnType<typeof placesAround>;
  /** The first rule that lists the global value: in this tree, and in the project. */
  private readonly firstHere: number;
  private readonly first: Place | undefined;

  constructor(
    private readonly project: ProjectSurvey,
    private readonly tree: Root,
    private readonly file: VFile,
  ) {
    const rules = project.rules.filter((rule) => rule.tree);
    const recipes = rules.filter(({ hasRecipe }) => hasRecipe);
    this.doubleColons = new NameIndex(rules.filter(({ node }) => node.separator === '::'));
    this.assignments = new NameIndex(project.targetVariables.filter((entry) => entry.tree));
    this.suffixRule = recipes.find(
      ({ node }) => /^\.\w+\.\w+$/.test(node.targets) && isSuffixRule(node.targets),
    );
    this.chain = project.rules.some(({ hasRecipe, node }) => hasRecipe && /%\.o(\s|$)/.test(node.targets))
      ? undefined
      : recipes.find(({ node }) => isPatternRule(node) && /%\S*\.o(\s|$)/.test(node.prerequisites));
    const made = new NameIndex(recipes);
    this.document = rules
      .flatMap(({ names, node }) => [...names, ...namesIn(node.prerequisites, project.variables)])
      .find((name) => /\.(dvi|info)$/.test(name) && !made.overlapping([name]).length);
    this.placeOf = placesAround(file);
    const listing = recipes.filter(({ node }) => listsItself(node));
    const here = listing.find((rule) => rule.tree === tree);
    this.firstHere = here ? lineOf(here.node) : Infinity;
    [this.first] = listing
      .map((rule) => this.placeOf(rule.tree ?? tree, lineOf(rule.node)))
      .sort(comparePlaces);
  }

  /** The global assignments that the value reads, if it is expanded only when all is read. */
  private sourcesOf({ operator, value }: Assignment): { file: VFile; line: number }[] {
    const { variables } = this.project;
    if (operator.startsWith(':') || operator === '!=') return [];
    return [...variables.reach(value).names]
      .flatMap((name) => variables.values(name))
      .filter(({ targets, line }) => targets === undefined && line > 0);
  }

  /** Why it cannot be lowered. */
  obstacleTo(node: Assignment): Obstacle | undefined {
    if (node.targets !== undefined) {
      if (!this.doubleColons.overlapping(namesIn(node.targets, this.project.variables)).length)
        return undefined;
      return [
        'the target has :: rules',
        'list the files as prerequisites of those rules, which gives up keeping them out of $^',
      ];
    }
    if (this.suffixRule)
      return [
        `the suffix rule ${this.suffixRule.node.targets} takes no prerequisites`,
        'write it as a pattern rule, which gives up nothing',
      ];
    const isBelow = ({ file, line }: { file: VFile; line: number }): boolean =>
      file === this.file && line > this.firstHere;
    return lineOf(node) > this.firstHere || this.sourcesOf(node).some(isBelow) ? tooLate : undefined;
  }

  /** How the lowered line may differ from its source. */
  doubtAbout(node: Assignment): Obstacle | undefined {
    const { variables, trees } = this.project;
    if (node.targets !== undefined) {
      const read = node.operator.startsWith(':') ? variables.reach(node.value).names : new Set();
      const own = this.assignments
        .overlapping(read.size ? namesIn(node.targets, variables) : [])
        .find((other) => other.node.name !== node.name && read.has(other.node.name))?.node.name;
      if (own === undefined) return undefined;
      return [
        `it reads ${own}, which is set for the same target`,
        `write the value of ${own} in its place, which gives up the variable`,
      ];
    }
    const { first, chain } = this;
    const places = [
      this.placeOf(this.tree, lineOf(node)),
      ...this.sourcesOf(node).map(({ file, line }) => this.placeOf(file, line)),
    ];
    if (first && trees.includes(this.tree) && places.some((place) => comparePlaces(place, first) > 0))
      return tooLate;
    if (this.document)
      return [
        `the built-in rule for ${this.document} would not get it`,
        'write a rule with a recipe for that file, which gives up the built-in one',
      ];
    if (!chain) return undefined;
    return [
      `a built-in rule compiles the objects of ${chain.node.targets}, and no rule names them`,
      'write a pattern rule for %.o, which gives up the built-in one',
    ];
  }
}
