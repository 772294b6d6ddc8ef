import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import { openingCommands, projectOf, type Project, type Written } from '../../src/analysis/structure.js';
import { namesIn, surelyNames } from '../../src/analysis/targets.js';
import { asLastArgument, callHelper, splitFlags } from '../../src/emit/rules.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, type Obstacle } from '../../src/report/lowering.js';
import { findBare, splitWords } from '../../src/syntax/references.js';
import { readTemplate } from '../../src/syntax/template.js';
import type { Assignment, Command, Root, Rule, Statement } from '../../src/syntax/tree.js';
import { eachLine, replaceStatements } from '../../src/syntax/walk.js';

interface Group {
  members: string[];
  /** The variables that its recipe may read. */
  reads: (name: string) => boolean;
}

const commandsOf = (rule: Rule): Command[] => rule.children.filter((line) => line.type === 'command');

function groupOf(rule: Rule, { variables }: Project): Group {
  const recipe = rule.children.map((line) => ('value' in line ? line.value : '')).join('\n');
  const { names } = variables.reach(recipe);
  return {
    members: namesIn(rule.targets, variables),
    reads: (name) =>
      ['', 'D', 'F'].some((part) => names.has(name + (name.length === 1 ? part : ''))) ||
      ['SHELL', '.SHELLFLAGS', '.EXTRA_PREREQS'].includes(name) ||
      variables.isExported(name),
  };
}

const isGrouped = (rule: Rule): boolean => rule.separator.startsWith('&');

/** The targets of a pattern rule are a group on every make. */
const isPattern = (rule: Rule): boolean => rule.pattern === undefined && findBare(rule.targets, '%') >= 0;

const readsList = ({ reads }: Group): boolean => ['^', '+', '?'].some(reads);

const namedBy = (names: string[], { members }: Group): string[] =>
  members.filter((member) => surelyNames(names, member));

const namesSome = (names: string[], group: Group): boolean =>
  ![0, group.members.length].includes(namedBy(names, group).length);

/** A member inherits from the one before it, so each `+=` would count once for each member on the way. */
const appendsTo = ({ operator, modifiers }: Assignment): boolean =>
  operator === '+=' && !modifiers.includes('private');

function variableObstacle({ node, names }: Written<Assignment>, group: Group): Obstacle | undefined {
  if (!group.reads(node.name) || !namedBy(names, group).length) return undefined;
  const isSplit = appendsTo(node) && node.name !== '.EXTRA_PREREQS';
  if (isSplit && names.some((name) => /[$%]/.test(name)))
    return [
      `${node.name} is appended to for a pattern or a computed list that holds its members`,
      `write the added words in the recipe, after $(${node.name}), which gives up passing them to the prerequisites`,
    ];
  if (isSplit || !namesSome(names, group)) return undefined;
  return [
    `${node.name} is set for only some of its members`,
    `set ${node.name} for all of them on one line, which gives up a value for each member`,
  ];
}

function obstacleTo(rule: Rule, group: Group, project: Project): Obstacle | undefined {
  const commands = commandsOf(rule);
  if (rule.separator === '&::')
    return ['it is a double-colon rule', 'write one &: rule, which gives up a second recipe for a member'];
  if (!commands.length)
    return ['no recipe follows it', 'put the recipe right under it, or write : if it has none'];
  if (rule.pattern !== undefined || group.reads('*'))
    return [
      'each member has a stem of its own',
      'list the prerequisites, and write $(basename $@) for $*, which gives up the pattern',
    ];
  if (findBare(rule.targets, '*?[(') >= 0 || /\\[^\n]/.test(rule.targets))
    return [
      'a member is a wildcard or has a special character',
      'list plain file names, which gives up such names',
    ];
  if (commands.some(({ value }) => readTemplate(value).unclosed !== undefined))
    return ['a reference runs over several recipe lines', 'move it into a define, which gives up nothing'];
  const { rules, targetVariables } = project;
  const adds = rules.find(
    ({ node, names, tree, hasRecipe }) =>
      tree && !hasRecipe && isExtension(node, names, group) && !/^(\||$)/.test(node.prerequisites),
  );
  if (adds && readsList(group))
    return [
      `another rule gives only ${adds.node.targets} more prerequisites, and the recipe lists them`,
      'name every member in that rule, which gives up a different $^ for each',
    ];
  for (const assignment of targetVariables) {
    const obstacle = assignment.tree && variableObstacle(assignment, group);
    if (obstacle) return obstacle;
  }
  return undefined;
}

/** A rule that gives some members more prerequisites, which the recipe must wait for whichever member runs it. */
const isExtension = (rule: Rule, names: string[], group: Group): boolean =>
  rule.separator === ':' &&
  rule.prerequisites !== '' &&
  findBare(rule.targets, '%') < 0 &&
  !commandsOf(rule).length &&
  namesSome(names, group);

/** `$^`, `$+` and `$?` in the recipe's own text; `$$` is matched to be passed over. */
const listReference = /\$(?:\$|[\^+?]|\([\^+?]\))/g;

/** Whether every list of prerequisites that the recipe reads can have the leader filtered out of it. */
function canFilterLists(rule: Rule, project: Project): boolean {
  const children = commandsOf(rule).map((line) => ({
    ...line,
    value: line.value.replace(listReference, ''),
  }));
  // A function in braces would split its arguments at the filter's comma.
  const hasBraces = children.some(({ value }) => /\$\{[a-z-]+\s/.test(value));
  return !hasBraces && !readsList(groupOf({ ...rule, children }, project));
}

function lower(rule: Rule, group: Group, project: Project): void {
  const isLoose = readsList(group) && !canFilterLists(rule, project);
  const filter = (list: string): string =>
    list === '$$' || isLoose ? list : `$(filter-out $(mkpp.ownLeader),${list})`;
  // Under .ONESHELL the later lines have no flags, and what looks like one must go with its line.
  const flagged = project.special.has('.ONESHELL') ? openingCommands(rule) : commandsOf(rule);
  for (const command of commandsOf(rule)) {
    const [flags, rest] = flagged.includes(command) ? splitFlags(command.value) : ['', command.value];
    if (rest.trim())
      command.value = `${flags}$(foreach @,$(mkpp.turn),${asLastArgument(rest.replace(listReference, filter), command.prefix)})`;
  }
  rule.targets = callHelper('mkpp.group', rule.targets, ...(isLoose ? ['loose'] : []));
}

function extend(rule: Rule, groups: Group[], { variables }: Project): Statement[] | undefined {
  if (commandsOf(rule).length) return undefined;
  const names = namesIn(rule.targets, variables);
  const peers = groups
    .filter((group) => isExtension(rule, names, group))
    .flatMap(({ members }) => members.filter((member) => !names.includes(member)));
  if (!peers.length || rule.pattern !== undefined) return undefined;
  return [{ ...rule, targets: [rule.targets, ...peers].join(' ') }];
}

function appendOnce(node: Assignment, groups: Group[], { variables }: Project): Statement[] | undefined {
  if (
    !appendsTo(node) ||
    node.name === '.EXTRA_PREREQS' ||
    /mkpp\./.test(`${node.targets ?? ''} ${node.value}`)
  )
    return undefined;
  const names = namesIn(node.targets ?? '', variables);
  const isMember = (name: string): boolean =>
    groups.some(({ members, reads }) => members.includes(name) && reads(node.name));
  if (!names.some(isMember)) return undefined;
  return names.map((name) => ({
    ...node,
    targets: name,
    value: isMember(name)
      ? `$(if ${callHelper('mkpp.passed', name)},,${asLastArgument(node.value, '\t')})`
      : node.value,
  }));
}

/** `a b &: c`: one run of the recipe makes all the targets. */
export const lowerGroupedTargets: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'grouped-targets') || !projectMentions(factsOf(tree, file), '&:')) return;
  const project = projectOf(tree, file);
  const groups = project.rules
    .filter(({ node, tree: home }) => home && home !== tree && node.separator === '&:' && !isPattern(node))
    .map(({ node }) => groupOf(node, project));
  eachLine(tree, (rule, conditional) => {
    if (rule.type !== 'rule' || !isGrouped(rule) || staysAsWritten(file, rule)) return;
    const { targets } = rule;
    if (
      !isPattern(rule) &&
      (targets.includes('$') || splitWords(targets).length > 1 || /[*?[]/.test(targets))
    ) {
      const group = groupOf(rule, project);
      const obstacle = obstacleTo(rule, group, project);
      if (obstacle) {
        refuse(
          file,
          { position: rule.position, conditional },
          'grouped-targets',
          'this grouped target (&:)',
          obstacle,
        );
        return;
      }
      groups.push(group);
      lower(rule, group, project);
    }
    rule.separator = rule.separator === '&:' ? ':' : '::';
    if (rule.raws) rule.raws.left = '';
    noteLowered(file, rule, targets, '&:', 'runs the recipe for one member, and the others wait');
  });
  if (!groups.length) return;
  replaceStatements(tree, (node) => {
    if (node.type === 'rule') return extend(node, groups, project);
    return node.type === 'assignment' && node.targets !== undefined
      ? appendOnce(node, groups, project)
      : undefined;
  });
};
