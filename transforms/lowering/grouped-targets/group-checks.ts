import {
  addsPrerequisites,
  appendsTo,
  dependsOnTarget,
  isExactAppend,
  isOneName,
  readsList,
  type Group,
} from './groups.js';
import { intermediateKind } from './intermediates.js';
import { indexOf } from '../../../src/analysis/rules/layers.js';
import { NameIndex } from '../../../src/analysis/rules/name-index.js';
import type { ProjectSurvey, Written, WrittenRule } from '../../../src/analysis/rules/survey.js';
import { callsIn, mentionsIn, readsOf } from '../../../src/syntax/expressions/search.js';
import { isBalanced } from '../../../src/syntax/expressions/brackets.js';
import type { Obstacle } from '../../../src/report/lowering.js';
import { findBare } from '../../../src/syntax/references.js';
import { firstStageOf } from '../../../src/syntax/expressions/stages.js';
import { readMarked } from '../../../src/syntax/marked.js';
import type { Assignment, Rule } from '../../../src/syntax/tree.js';
import { perProject, type Facts } from '../../../src/analysis/source-facts.js';
import { recipeOf } from '../../../src/analysis/rules/recipes.js';
import { unsureSetters } from './unsure-targets.js';
import { onceEach } from '../../../src/syntax/maps.js';
import { baseName } from '../../../src/syntax/shell/programs.js';
import { commandLinesOf } from '../../../src/syntax/walk.js';

function variableObstacle({ node, names }: Written<Assignment>, isForSome: boolean): Obstacle | undefined {
  if (appendsTo(node) && !names.every(isOneName))
    return [
      `${node.name} is appended to for a pattern or a computed list that holds its members`,
      `write the added words in the recipe, after $(${node.name}), which gives up passing them to the prerequisites`,
    ];
  if (appendsTo(node) || !isForSome) return undefined;
  return [
    `${node.name} is set for only some of its members`,
    `set ${node.name} for all of them on one line, which gives up a value for each member`,
  ];
}

function unsureDoubt(node: Assignment): Obstacle {
  const { name, targets = '' } = node;
  return appendsTo(node)
    ? [
        `${name} is appended to for ${targets}, and would get the words again for each member in that list`,
        'write out the names of those targets, which gives up computing the list',
      ]
    : [
        `${name} is set for ${targets}, which may be only some of its members`,
        `set ${name} for all of them on one line, spelt as in the group`,
      ];
}

function formObstacle(rule: Rule, group: Group): Obstacle | undefined {
  const commands = commandLinesOf(rule);
  if (rule.separator === '&::')
    return ['it is a double-colon rule', 'write one &: rule, which gives up a second recipe for a member'];
  if (!commands.length)
    return ['no recipe follows it', 'put the recipe right under it, or write : if it has none'];
  if (rule.pattern !== undefined || group.reads('*'))
    return [
      'each member has a stem of its own',
      'list the prerequisites, and write $(basename $@) for $*, which gives up the pattern',
    ];
  if (findBare(rule.targets, '*?[(') >= 0 || /\\[^\n ]/.test(rule.targets))
    return [
      'a member is a wildcard or has a special character',
      'list plain file names, which gives up such names',
    ];
  if (commands.some(({ value }) => readMarked(value).unclosed !== undefined))
    return ['a reference runs over several recipe lines', 'move it into a define, which gives up nothing'];
  return undefined;
}

/** Whether spaces after the value of a variable would be more than a gap between words. */
function showsSpaces(text: string, name: string): boolean {
  const stripped = new Set(callsIn(text, 'strip').map(({ args }) => args[0].start));
  return readsOf(text, name).some(({ start, end }) => {
    if (stripped.has(start)) return false;
    const before = text.slice(text.lastIndexOf('\n', start) + 1, start).replace(/'[^']*'|"[^"]*"/g, '');
    const after = text.charAt(end);
    return /['"]/.test(before) || /[\w/.$-]/.test(after);
  });
}

const writesDependencies = /\.(d|deps?)\b(?!\/)|\s-MM?D\b|\s-MF|dep-?file|dependency[_-]out|dep-info/;

type MemberLine = WrittenRule | Written<Assignment>;

const additions = indexOf(({ rules }) =>
  rules.filter(({ node, tree, hasRecipe }) => tree && !hasRecipe && addsPrerequisites(node)),
);

const assignments = indexOf(({ targetVariables }) => targetVariables.filter(({ tree }) => tree));

/** The target-specific assignments in templates, which make may never read. */
const inTemplates = indexOf(({ targetVariables }) =>
  targetVariables.filter((line) => !line.tree && !isExactAppend(line)),
);

const mentions = (text: string, pattern: RegExp, { variables }: Facts): boolean =>
  variables.shows(text, (each) => pattern.test(each));

const includesLists = perProject((facts) =>
  facts.trees.some(({ children }) =>
    children.some(
      (node) =>
        node.type === 'include' &&
        (node.keyword !== 'include' || mentions(node.value, /\.(d|deps?)\b/, facts)),
    ),
  ),
);

/** One line may name the members of very many groups. */
const indexOfLine = onceEach((line: MemberLine) => new NameIndex([line]));

const isPartial = (line: MemberLine, { names }: Group): boolean =>
  names.some((name) => !indexOfLine(line).overlapping([name]).length);

/** Judges the groups of one project. */
export class GroupChecks {
  constructor(private readonly project: ProjectSurvey) {}

  private additionsTo(group: Group): Rule[] {
    return additions
      .overlapping(this.project, group.names)
      .filter((line) => isPartial(line, group))
      .map(({ node }) => node);
  }

  private assignmentsTo(group: Group): Written<Assignment>[] {
    return assignments.overlapping(this.project, group.names).filter(({ node }) => group.reads(node.name));
  }

  /** A line that may set a variable of the recipe for some members: in a template, or under names that only make can tell. */
  private setForSome(group: Group): Assignment | undefined {
    const { names, reads } = group;
    const named = inTemplates
      .overlapping(this.project, names)
      .find((line) => reads(line.node.name) && isPartial(line, group));
    if (named) return named.node;
    const known = new Set(assignments.overlapping(this.project, names));
    const seemsForAll = (line: Written<Assignment>): boolean => {
      const parts = new Set(line.names.map(baseName));
      return !appendsTo(line.node) && names.every((name) => isOneName(name) && parts.has(baseName(name)));
    };
    return unsureSetters(group, this.project).find((line) => !known.has(line) && !seemsForAll(line))?.node;
  }

  /** make does without a missing intermediate file until something needs it. */
  private doubtAboutIntermediates(group: Group): Obstacle | undefined {
    const kinds = new Set(group.names.map((name) => intermediateKind(this.project, name)));
    if (kinds.has('deleted') || kinds.size > 1)
      return [
        'a member is intermediate, and would be remade and deleted by itself, not with its group',
        'take the members off .SECONDARY and .INTERMEDIATE, which gives up doing without those files',
      ];
    if (!kinds.has('kept')) return undefined;
    const [addition] = this.additionsTo(group);
    if (addition)
      return [
        `under .SECONDARY, it may build what only ${addition.targets} needs, where make would not`,
        'name every member in that rule, which gives up building one member without those files',
      ];
    if (!group.reached.has('@') && !group.reached.has('@F')) return undefined;
    return [
      'under .SECONDARY, $@ may be a member that make has looked at and not needed',
      "write a member's name for $@, which gives up knowing the one that was asked for",
    ];
  }

  /** Why the group cannot be lowered. */
  obstacleTo(rule: Rule, group: Group): Obstacle | undefined {
    const obstacle = formObstacle(rule, group);
    if (obstacle) return obstacle;
    const adds =
      readsList(group) && this.additionsTo(group).find((node) => !node.prerequisites.startsWith('|'));
    if (adds)
      return [
        `another rule gives only ${adds.targets} more prerequisites, and the recipe lists them`,
        'name every member in that rule, which gives up a different $^ for each',
      ];
    return this.assignmentsTo(group)
      .map((line) => variableObstacle(line, isPartial(line, group)))
      .find(Boolean);
  }

  /** How the lowered group may differ from its source. */
  doubtAbout(rule: Rule, group: Group): Obstacle | undefined {
    const { variables } = this.project;
    const recipe = recipeOf(rule);
    if (
      includesLists(this.project) &&
      mentions(`${rule.targets} ${recipe}`, writesDependencies, this.project)
    )
      return [
        'it seems to write a dependency file, and a prerequisite that this gives one member does not hold up the others',
        'have that file name every member as a target, and then put #@allow inexact-lowering above the group',
      ];
    const intermediate = this.doubtAboutIntermediates(group);
    if (intermediate) return intermediate;
    const unsure = this.setForSome(group);
    if (unsure) return unsureDoubt(unsure);
    const fixed = this.additionsTo(group).find(({ pattern }) => pattern !== undefined);
    if (fixed)
      return [
        `a static pattern rule gives only ${fixed.targets} more prerequisites`,
        'list them in an ordinary rule, which gives up the pattern',
      ];
    const late = [rule, ...this.additionsTo(group)].find(dependsOnTarget);
    if (late)
      return [
        `a second expansion gives ${late.targets} prerequisites that depend on the target`,
        'write those prerequisites out, which gives up computing them',
      ];
    const early = mentionsIn(recipe).map(({ name }) => firstStageOf(name) ?? '');
    const broken = variables.find(early.join(' '), ({ text, multiline }) => multiline || !isBalanced(text));
    if (broken)
      return [
        `the template writes ${broken.node.name}, which has several lines or an unmatched bracket, into the recipe`,
        // A message from a template gets each $ doubled.
        `write $(${broken.node.name}), which gives up expanding it when the template is called`,
      ];
    const appended = this.assignmentsTo(group).filter(({ node }) => appendsTo(node));
    const texts = appended.length
      ? [recipe, ...[...group.reached].flatMap((name) => variables.values(name).map(({ text }) => text))]
      : [];
    const spaced = appended.find(
      ({ node: { name } }) => variables.isExported(name) || texts.some((text) => showsSpaces(text, name)),
    );
    if (!spaced) return undefined;
    return [
      `+= for its members may leave spaces at the end of ${spaced.node.name}, where the recipe sees them`,
      'set the whole value with = for all members on one line, which gives up appending',
    ];
  }
}
