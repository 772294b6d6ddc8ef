import type { VFile } from 'vfile';
import { firstIn, indexOf, perLayer } from '../../../src/analysis/rules/layers.js';
import { comparePlaces, placesAround } from '../../../src/analysis/project/reading-order.js';
import type { ProjectSurvey, WrittenRule } from '../../../src/analysis/rules/survey.js';
import { isSuffixRule, namesIn } from '../../../src/analysis/rules/targets.js';
import type { Obstacle } from '../../../src/report/lowering.js';
import { stateOf } from '../../../src/report/state.js';
import { isImmediate } from '../../../src/syntax/expressions/make-text.js';
import { isPattern } from '../../../src/syntax/expressions/patterns.js';
import { groupBy } from '../../../src/syntax/maps.js';
import { lineOf } from '../../../src/syntax/positions.js';
import type { Assignment, Root, Rule } from '../../../src/syntax/tree.js';

export const isPatternRule = (rule: Rule): boolean => rule.pattern === undefined && isPattern(rule.targets);

/** These take no prerequisites from another line, so they list the extra ones themselves. */
export const listsItself = (rule: Rule): boolean => isPatternRule(rule) || rule.separator === '::';

const doubleColons = indexOf(({ rules }) => rules.filter(({ node }) => node.separator === '::'));

const assignments = indexOf(({ targetVariables }) => targetVariables);

/** The targets of a `::` rule that get the global value: only in their first rule, and not if they have variables. */
export const takersOf = (rule: WrittenRule, project: ProjectSurvey): string[] =>
  rule.names.filter((name) => {
    const [first] = doubleColons.holding(project, name);
    return (
      !assignments.holding(project, name).length &&
      (first === rule || first?.conditional !== false || !first.tree)
    );
  });

const rulesByTree = perLayer(({ rules }) => groupBy(rules, ({ tree }) => tree));

/** The rules of one tree, as they were written. */
export const rulesIn = (tree: Root, project: ProjectSurvey): WrittenRule[] =>
  rulesByTree(project).flatMap((rules) => rules.get(tree) ?? []);

const isRecipe = ({ tree, hasRecipe }: WrittenRule): boolean => tree !== undefined && hasRecipe;

const listsGlobal = (rule: WrittenRule): boolean => isRecipe(rule) && listsItself(rule.node);

const recipes = indexOf(({ rules }) => rules.filter(isRecipe));

const suffixRule = firstIn(({ rules }) =>
  rules.find(
    (rule) => isRecipe(rule) && /^\.\w+\.\w+$/.test(rule.node.targets) && isSuffixRule(rule.node.targets),
  ),
);

const compilingRule = firstIn(({ rules }) =>
  rules.find(({ hasRecipe, node }) => hasRecipe && /%\.o(\s|$)/.test(node.targets)),
);

const linkingRule = firstIn(({ rules }) =>
  rules.find(
    (rule) => isRecipe(rule) && isPatternRule(rule.node) && /%\S*\.o(\s|$)/.test(rule.node.prerequisites),
  ),
);

/** A document that only a built-in rule makes. */
const builtInDocument = firstIn(({ rules }, project) =>
  rules
    .filter(({ tree }) => tree)
    .flatMap(({ names, node }) => [...names, ...namesIn(node.prerequisites, project.variables)])
    .find((name) => /\.(dvi|info)$/.test(name) && !recipes.overlapping(project, [name]).length),
);

const listingRules = perLayer(({ rules }) => rules.filter(listsGlobal));

const tooLate: Obstacle = [
  'a pattern rule or :: rule is read before its value is known',
  'set it, and the variables that it reads, above those rules, which gives up nothing',
];

interface ProjectLine {
  file: VFile;
  line: number;
}

/** Judges the assignments to `.EXTRA_PREREQS` in one tree. */
export class ExtraChecks {
  constructor(
    private readonly project: ProjectSurvey,
    private readonly tree: Root,
    private readonly file: VFile,
  ) {}

  /** Whether make reads a rule that lists the global value before one of these lines. */
  private listsBefore(lines: ProjectLine[]): boolean {
    const { project, tree, file } = this;
    if (!project.trees.includes(tree)) return false;
    const readAt = placesAround(file);
    const [first] = listingRules(project)
      .flat()
      .map((rule) => readAt(rule.tree ?? tree, lineOf(rule.node)))
      .sort(comparePlaces);
    return (
      first !== undefined && lines.some(({ file, line }) => comparePlaces(readAt(file, line), first) > 0)
    );
  }

  /** The includes that change the value: any if it reads MAKEFILE_LIST, and a plain file that sets what it reads. */
  private includesChanging(node: Assignment): ProjectLine[] {
    const { project, file } = this;
    const read = isImmediate(node)
      ? []
      : project.variables.reach(node.value, (value) => !isImmediate(value)).names;
    const names = new Set([...read, '.EXTRA_PREREQS']);
    const { member } = stateOf(file);
    const takesAny = names.has('MAKEFILE_LIST');
    // A project's links leave out the .d files.
    const own = takesAny ? project.includes.map((include) => ({ file, line: lineOf(include) })) : [];
    if (!member) return own;
    const setsOne = ({ tree }: { tree: Root }): boolean =>
      tree.children.some((node) => 'operator' in node && names.has(node.name));
    return member.builds
      .flatMap(({ links }) => links)
      .filter((link) => takesAny || (!link.to && member.project.otherFiles(link).some(setsOne)))
      .map(({ from, node }) => ({ file: from.file, line: lineOf(node) }))
      .concat(own);
  }

  /** The global assignments that the value reads, if it is expanded only when all is read. */
  private sourcesOf(node: Assignment): ProjectLine[] {
    const { variables } = this.project;
    if (isImmediate(node)) return [];
    return [...variables.reach(node.value).names]
      .flatMap((name) => variables.values(name))
      .filter(({ targets, line }) => targets === undefined && line > 0);
  }

  /** Why it cannot be lowered. */
  obstacleTo(node: Assignment): Obstacle | undefined {
    if (node.targets !== undefined) {
      const names = namesIn(node.targets, this.project.variables);
      if (!doubleColons.overlapping(this.project, names).some(({ tree }) => tree)) return undefined;
      return [
        'the target has :: rules',
        'list the files as prerequisites of those rules, which gives up keeping them out of $^',
      ];
    }
    const suffixes = suffixRule(this.project);
    if (suffixes)
      return [
        `the suffix rule ${suffixes.node.targets} takes no prerequisites`,
        'write it as a pattern rule, which gives up nothing',
      ];
    const listing = rulesIn(this.tree, this.project).find(listsGlobal);
    const firstHere = listing ? lineOf(listing.node) : Infinity;
    const isBelow = ({ file, line }: ProjectLine): boolean => file === this.file && line > firstHere;
    return lineOf(node) > firstHere || this.sourcesOf(node).some(isBelow) ? tooLate : undefined;
  }

  /** How the lowered line may differ from its source. */
  doubtAbout(node: Assignment): Obstacle | undefined {
    const { project } = this;
    const { variables } = project;
    if (node.targets !== undefined) {
      const read = node.operator.startsWith(':') ? variables.reach(node.value).names : new Set();
      const own = assignments
        .overlapping(project, read.size ? namesIn(node.targets, variables) : [])
        .find((other) => other.tree && other.node.name !== node.name && read.has(other.node.name))?.node.name;
      if (own === undefined) return undefined;
      return [
        `it reads ${own}, which is set for the same target`,
        `write the value of ${own} in its place, which gives up the variable`,
      ];
    }
    if (this.listsBefore([{ file: this.file, line: lineOf(node) }, ...this.sourcesOf(node)])) return tooLate;
    if (this.listsBefore(this.includesChanging(node)))
      return [
        'an include changes its value after a pattern rule or :: rule is read',
        'move that include above those rules; if it has rules of its own, set .DEFAULT_GOAL too',
      ];
    const document = builtInDocument(project);
    if (document)
      return [
        `the built-in rule for ${document} would not get it`,
        'write a rule with a recipe for that file, which gives up the built-in one',
      ];
    const chain = linkingRule(project);
    if (!chain || compilingRule(project)) return undefined;
    return [
      `a built-in rule compiles the objects of ${chain.node.targets}, and no rule names them`,
      'write a pattern rule for %.o, which gives up the built-in one',
    ];
  }
}
