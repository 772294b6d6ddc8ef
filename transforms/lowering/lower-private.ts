import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import type { VFile } from 'vfile';
import { hasHelper, projectOf, type Project, type Written } from '../../src/analysis/structure.js';
import { mayOverlap, namesIn, surelyNames, surelyOverlap } from '../../src/analysis/targets.js';
import { addToStart } from '../../src/emit/frame.js';
import { callHelper, lineAt, startRecipeWith } from '../../src/emit/rules.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, type Obstacle } from '../../src/report/lowering.js';
import { text } from '../../src/syntax/build.js';
import { findBare } from '../../src/syntax/references.js';
import { unstage } from '../../src/syntax/stages.js';
import type { Assignment, Root, Rule, Statement } from '../../src/syntax/tree.js';
import { eachLine, replaceStatements, rulesOf } from '../../src/syntax/walk.js';

const isPrivate = ({ modifiers }: Assignment): boolean => modifiers.includes('private');

const keyOf = ({ targets = '', name }: Assignment): string => `${targets}:${name}`;

const isImmediate = ({ operator }: Assignment): boolean => operator.startsWith(':') || operator === '!=';

const hasPattern = (names: string[]): boolean => names.some((name) => name.includes('%'));

/**
 * make keeps one variable for a target and a name, and its last assignment says whether it is private. This makes
 * the earlier lines agree, and returns the keys of those that now do.
 */
function followLast(tree: Root, file: VFile): Set<string> {
  const chains = new Map<string, { lines: Assignment[]; isSure: boolean }>();
  eachLine(tree, (node, conditional) => {
    if (node.type !== 'assignment' || node.targets === undefined || findBare(node.targets, '%') >= 0) return;
    const chain = chains.get(keyOf(node)) ?? { lines: [], isSure: true };
    chains.set(keyOf(node), chain);
    chain.lines.push(node);
    chain.isSure &&= !staysAsWritten(file, node);
    if (conditional && isPrivate(node) !== isPrivate(chain.lines[0] ?? node)) chain.isSure = false;
  });
  for (const { lines, isSure } of chains.values()) {
    const last = lines.at(-1);
    for (const node of isSure && last ? lines.filter((line) => isPrivate(line) !== isPrivate(last)) : [])
      node.modifiers = isPrivate(node)
        ? node.modifiers.filter((word) => word !== 'private')
        : ['private', ...node.modifiers];
  }
  return new Set([...chains].filter(([, { isSure }]) => isSure).map(([key]) => key));
}

/** A private value comes after every other, so it must be the one that make would apply last. */
function clashes(node: Assignment, names: string[], other: Written<Assignment>): boolean {
  if (other.node.name !== node.name) return false;
  if (!isPrivate(other.node)) return hasPattern(names) || !hasPattern(other.names);
  // Of two patterns make applies the longer one last, wherever it stands.
  const [own = '', theirs = ''] = [names, other.names].map((words) =>
    words.find((word) => word.includes('%')),
  );
  const isEarlier = (other.node.position?.start.line ?? 0) < (node.position?.start.line ?? 0);
  return own !== '' && isEarlier && theirs.length > own.length;
}

function obstacleTo(
  node: Assignment,
  tree: Root,
  isSettled: boolean,
  project: Project,
): Obstacle | undefined {
  const { targets, name, modifiers } = node;
  if (targets === undefined)
    return ['it is not for one target', `drop private, which gives up hiding ${name} from the recipes`];
  if (modifiers.includes('export') && modifiers.includes('override'))
    return [
      'GNU make 3.81 cannot both export and override for one target',
      'drop override, which gives up winning over the command line',
    ];
  if (findBare(targets, '*?[(') >= 0 || /\\[^\n]/.test(targets))
    return [
      'a target is a wildcard or has a special character',
      'drop private, which gives up hiding it from the prerequisites',
    ];
  const { targetVariables, rules } = project;
  const names = namesIn(targets, project.variables);
  const others = targetVariables.filter((other) => other.tree && surelyOverlap(names, other.names));
  const mayBuild = mayOverlap([targets]);
  const clash = others.find(
    (other) =>
      !(isSettled && other.tree === tree && keyOf(other.node) === keyOf(node)) && clashes(node, names, other),
  );
  if (clash)
    return [
      `${name} is also set for ${clash.node.targets ?? ''}, and make would mix the two`,
      isPrivate(clash.node)
        ? 'put the line of the shorter pattern first, which gives up nothing'
        : 'make both lines private, which gives up passing the other value to the prerequisites',
    ];
  const reader = others.find(
    ({ node: other, names: theirs, tree: home }) =>
      home === tree &&
      isImmediate(other) &&
      (other.position?.start.line ?? 0) > (node.position?.start.line ?? Infinity) &&
      !hasPattern([...names, ...theirs]) &&
      project.variables.reach(other.value).names.has(name),
  );
  if (reader)
    return [
      `${reader.node.name} reads it with ${reader.node.operator} for the same target`,
      `set ${reader.node.name} with = or +=, which gives up expanding it only once`,
    ];
  const readsLate = ({ prerequisites, targets: theirs }: Rule): boolean =>
    prerequisites.includes('$$') &&
    mayBuild(theirs) &&
    project.variables.reach(unstage(prerequisites).text).names.has(name);
  if (rules.some((rule) => readsLate(rule.node)))
    return [
      'a second expansion of the prerequisites reads it',
      'drop private, which gives up hiding it from the prerequisites',
    ];
  if (
    project.variables.open &&
    !rules.some((rule) => rule.hasRecipe && mayBuild(rule.node.targets)) &&
    !/FLAGS$|^(CC|CXX|LDLIBS)$/.test(name)
  )
    return [
      `the recipe of ${targets} is in no source`,
      'drop private, which gives up hiding it from the prerequisites',
    ];
  return undefined;
}

function lower(node: Assignment, earlier: Assignment | undefined): Statement[] {
  const { targets = '', name, operator } = node;
  const modifiers = node.modifiers.filter((word) => word !== 'private');
  // `?=` looks while the file is read, unless it is for a pattern.
  const asksNow = operator === '?=' && findBare(targets, '%') < 0;
  const late = isImmediate(node) ? ':=' : asksNow && !earlier ? '=' : operator;
  const slot: Assignment = {
    ...node,
    targets: callHelper('mkpp.private', targets, [...modifiers, name, late].join(' ')),
    modifiers: [],
    name: '$(mkpp.slot)',
    // Appending to a simple variable expands the text at once.
    operator: isImmediate(node)
      ? operator
      : operator === '+=' && earlier && isImmediate(earlier)
        ? ':='
        : '=',
  };
  return asksNow ? [lineAt(node, `ifeq ($(origin ${name}),undefined)`), slot, lineAt(node, 'endif')] : [slot];
}

/** Whether a built-in recipe may be the one that builds a target. */
function mayBeBuiltIn({ targets = '' }: Assignment, project: Project): boolean {
  const { rules } = project;
  const hasRecipe = (name: string): boolean =>
    rules.some((rule) => rule.hasRecipe && !rule.conditional && rule.names.includes(name));
  const phony = rules.filter(({ names }) => surelyNames(names, '.PHONY') && !hasPattern(names));
  const isPhony = (name: string): boolean =>
    phony.some(({ node }) => namesIn(node.prerequisites, project.variables).includes(name));
  return namesIn(targets, project.variables).some((name) => !hasRecipe(name) && !isPhony(name));
}

/** `target: private X = v`: the variable is set when the recipe starts, so no prerequisite inherits it. */
export const lowerPrivate: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'private') || !projectMentions(factsOf(tree, file), 'private')) return;
  const project = projectOf(tree, file);
  const settled = followLast(tree, file);
  const targets = project.privates
    .filter((entry) => entry.tree !== tree && !hasHelper(project, 'mkpp.usePrivate'))
    .map(({ node }) => node.targets ?? '');
  const replacements = new Map<Statement, Statement[]>();
  const latest = new Map<string, Assignment>();
  const lowered: Assignment[] = [];
  eachLine(tree, (node, conditional) => {
    if (node.type !== 'assignment' && node.type !== 'define') return;
    const { modifiers, position } = node;
    if (!modifiers.includes('private') || staysAsWritten(file, node)) return;
    // For one target that is an error of its own.
    if (node.type === 'assignment' && node.targets !== undefined && modifiers.includes('unexport')) return;
    const assignment: Assignment =
      node.type === 'define'
        ? { type: 'assignment', name: node.name, modifiers, operator: '=', value: '' }
        : node;
    const obstacle = obstacleTo(assignment, tree, settled.has(keyOf(assignment)), project);
    if (obstacle) {
      refuse(file, { position, conditional }, 'private', '`private`', obstacle);
      return;
    }
    const key = keyOf(assignment);
    replacements.set(node, lower(assignment, latest.get(key)));
    if (assignment.operator !== '+=' || !latest.has(key)) latest.set(key, assignment);
    targets.push(assignment.targets ?? '');
    lowered.push(assignment);
    noteLowered(file, node, assignment.targets ?? '', 'private', `sets ${node.name} when the recipe starts`);
  });
  replaceStatements(tree, (node) => replacements.get(node));
  const builtIn = lowered.some((node) => mayBeBuiltIn(node, project));
  // At the end it also reaches a COMPILE.c of the file's own.
  if (builtIn && project.trees.includes(tree)) tree.children.push(text('$(mkpp.privateBuiltIns)'));
  else if (builtIn) addToStart(file, text('$(mkpp.privateBuiltIns)'));
  const mayBuild = mayOverlap(targets);
  for (const rule of rulesOf(tree)) if (mayBuild(rule.targets)) startRecipeWith(rule, '$(mkpp.usePrivate)');
};
