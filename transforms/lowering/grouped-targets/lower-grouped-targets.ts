import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf, perProject } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { groupSet, writtenGroups, type GroupSet } from './group-set.js';
import { openingCommands, surveyOf, type ProjectSurvey } from '../../../src/analysis/rules/survey.js';
import { isSpecialTarget, namesIn } from '../../../src/analysis/rules/targets.js';
import { ownLists, replaceAutomatics, type StandIns } from '../spelling/automatics.js';
import { addNotes, noteVpaths, readsMore, unnoted, waitForEnd } from '../spelling/notes.js';
import { asLastArgument, callHelper, splitFlags } from '../spelling/helper-calls.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, warnInexact } from '../../../src/report/lowering.js';
import { splitWords } from '../../../src/syntax/references.js';
import type { Assignment, Root, Rule, Statement } from '../../../src/syntax/tree.js';
import {
  commandLinesOf,
  eachLine,
  isDefinition,
  replaceStatements,
  rulesOf,
} from '../../../src/syntax/walk.js';
import {
  addsPrerequisites,
  anyRecipeReads,
  appendsTo,
  dependsOnTarget,
  groupOf,
  hasSpace,
  isOneName,
  namesSome,
  needsHelpers,
  type Group,
} from './groups.js';
import { GroupChecks } from './group-checks.js';
import { checkGpath, checkIncludes } from '../out-of-reach.js';
import { isPhony } from '../../../src/analysis/rules/recipes.js';

const what = 'this grouped target (&:)';

/** The leader is a prerequisite of the other members, and no part of their `$^`. */
const lists: StandIns = { ...ownLists, '<': undefined };

const asked: StandIns = { '@': 'mkpp.wanted' };

function lowerRecipe(rule: Rule, group: Group, project: ProjectSurvey): void {
  // With no prerequisite on the group's own line, `$<` may be one that was added.
  const own = rule.prerequisites ? lists : ownLists;
  const [turn, standIns] = hasSpace(group, project)
    ? ['mkpp.m,$(mkpp.runsFor)', { ...own, ...asked }]
    : ['@,$(mkpp.groupTurn)', own];
  // Under .ONESHELL the later lines have no flags, and what looks like one must go with its line.
  const flagged = new Set(project.special.has('.ONESHELL') ? openingCommands(rule) : commandLinesOf(rule));
  for (const command of commandLinesOf(rule)) {
    const [flags, rest] = flagged.has(command) ? splitFlags(command.value) : ['', command.value];
    if (rest.trim())
      command.value = `${flags}$(foreach ${turn},${asLastArgument(replaceAutomatics(rest, standIns), command.prefix)})`;
  }
}

const inEnvironment = perProject(
  ({ variables }) =>
    variables.reach(
      variables
        .exported()
        .map((name) => `$(${name})`)
        .join(''),
    ).names,
);

const isRead = (name: string, sets: GroupSet[]): boolean => sets.some(({ read }) => read.has(name));

/** The variables that a group's recipe or its environment reads get the same stand-ins as the recipe. */
function lowerVariables(tree: Root, sets: GroupSet[], project: ProjectSurvey): void {
  eachLine(tree, (node) => {
    if (!isDefinition(node) || node.name.startsWith('mkpp.')) return;
    if (inEnvironment(project).has(node.name) || sets.some(({ readBySpaced }) => readBySpaced.has(node.name)))
      node.value = replaceAutomatics(node.value, { ...lists, ...asked });
    else if (isRead(node.name, sets)) node.value = replaceAutomatics(node.value, lists);
  });
}

/** Gives each member a `+=` of its own, which counts only if make came to the group by that member. */
function appendOnce(
  node: Assignment,
  isMember: (word: string) => boolean,
  { variables }: ProjectSurvey,
): Statement[] | undefined {
  if (!appendsTo(node) || /mkpp\./.test(`${node.targets ?? ''} ${node.value}`)) return undefined;
  const words = splitWords((node.targets ?? '').replaceAll('\\ ', '<s>'))
    .flatMap((word) => (namesIn(word, variables).length > 1 ? namesIn(word, variables) : word))
    .map((word) => word.replaceAll('<s>', '\\ '));
  const counts = (word: string): boolean => namesIn(word, variables).every(isOneName) && isMember(word);
  if (!words.some(counts)) return undefined;
  return words.map((targets) => {
    const once = `$(if ${callHelper('mkpp.cameByOther', targets)},,${asLastArgument(node.value, '\t')})`;
    return { ...node, targets, value: counts(targets) ? once : node.value };
  });
}

const noteOf = (targets: string, phony: string[]): string =>
  (phony.length ? callHelper('mkpp.notePhony', phony.join(' ')) : '') +
  callHelper('mkpp.noteGrouped', targets);

/** Lowers the groups of one tree, and gives them by their rules. */
function lowerRules(tree: Root, file: VFile, project: ProjectSurvey): Map<Rule, Group> {
  const lowered = new Map<Rule, Group>();
  const checks = new GroupChecks(project);
  eachLine(tree, (rule, conditional) => {
    if (rule.type !== 'rule' || !rule.separator.startsWith('&') || staysAsWritten(file, rule)) return;
    if (needsHelpers(rule)) {
      const group = groupOf(rule, project);
      const obstacle = checks.obstacleTo(rule, group);
      if (obstacle) {
        refuse(file, { position: rule.position, conditional }, 'grouped-targets', what, obstacle);
        return;
      }
      const doubt = checks.doubtAbout(rule, group);
      if (doubt) warnInexact(file, rule, 'grouped-targets', what, doubt);
      lowered.set(rule, group);
      lowerRecipe(rule, group, project);
    }
    rule.separator = rule.separator === '&:' ? ':' : '::';
    if (rule.raws) rule.raws.left = '';
    noteLowered(file, rule, rule.targets, '&:', 'runs the recipe for one member, and the others wait');
  });
  return lowered;
}

/** `a b &: c`: one run of the recipe makes all the targets. */
export const lowerGroupedTargets: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'grouped-targets') || !projectMentions(factsOf(tree, file), '&:')) return;
  const project = surveyOf(tree, file);
  const written = writtenGroups(project);
  const hasOthers = written.some(({ rules }) => rules.some((rule) => rule.tree !== tree));
  const lowered = lowerRules(tree, file, project);
  const sets = [...written, groupSet([...lowered.values()], project)];
  const isDone = tree.children.some((node) => node.type === 'text' && node.value.includes('mkpp.noteNeeds'));
  if (!lowered.size && (isDone || !hasOthers)) return;

  const mayBeMember = (targets: string): boolean => sets.some((set) => set.mayBeMember(targets));
  const notes = new Map<Rule, string>();
  for (const rule of rulesOf(tree)) {
    const targets = unnoted(rule.targets);
    const group = lowered.get(rule);
    if (group)
      notes.set(
        rule,
        noteOf(
          targets,
          group.names.filter((name) => isPhony(project, name)),
        ),
      );
    else if (
      targets !== rule.targets ||
      isSpecialTarget(targets) ||
      sets.some((set) => set.written.has(targets))
    )
      continue;
    else if (
      addsPrerequisites(rule) &&
      rule.pattern === undefined &&
      !dependsOnTarget(rule) &&
      mayBeMember(targets)
    )
      notes.set(rule, callHelper('mkpp.noteNeeds', targets, rule.prerequisites));
  }
  checkGpath(tree, file, 'grouped-targets', 'a grouped target (&:)');
  checkIncludes(project, file, {
    what: 'a grouped target (&:)',
    needs: ({ node, names }) =>
      addsPrerequisites(node) &&
      sets.flatMap(({ index }) => index.overlapping(names)).some((group) => namesSome(names, group)),
    suspects: false,
  });
  lowerVariables(tree, sets, project);
  replaceStatements(tree, (node) =>
    node.type === 'assignment' &&
    node.targets !== undefined &&
    (isRead(node.name, sets) || anyRecipeReads(node.name, project))
      ? appendOnce(node, mayBeMember, project)
      : undefined,
  );
  if (lowered.size || readsMore(tree)) waitForEnd(tree, file);
  addNotes(tree, file, notes);
  noteVpaths(tree);
};
