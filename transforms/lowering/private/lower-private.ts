import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { perLayer } from '../../../src/analysis/rules/layers.js';
import { hasHelper, surveyOf, type ProjectSurvey } from '../../../src/analysis/rules/survey.js';
import { addToStart } from '../../../src/emit/frame.js';
import { addNotes, noteVpaths } from '../spelling/notes.js';
import { callHelper, lineAt, startRecipeWith } from '../spelling/helper-calls.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, warnInexact } from '../../../src/report/lowering.js';
import { leadingReference } from '../../../src/syntax/expressions/search.js';
import { isPattern } from '../../../src/syntax/expressions/patterns.js';
import { text } from '../../../src/syntax/build.js';
import type { Assignment, Define, Root, Statement } from '../../../src/syntax/tree.js';
import { eachLine, isDefinition, replaceStatements, rulesOf } from '../../../src/syntax/walk.js';
import { isPrivate, PrivateChecks, targetVariableOf } from './private-checks.js';
import { checkGpath, checkIncludes, ownersOf } from '../out-of-reach.js';
import { mayLackRecipe, recipeOf } from '../../../src/analysis/rules/recipes.js';
import { keptIn } from '../../../src/syntax/maps.js';

/**
 * make keeps one variable for a target and a name, and its last assignment says whether it is private. This makes
 * the earlier lines agree, and returns the keys of those that now do.
 */
function followLast(tree: Root, file: VFile, concerns: (name: string) => boolean): Set<string> {
  const chains = new Map<string, { lines: Assignment[]; isSure: boolean }>();
  eachLine(tree, (node, conditional) => {
    if (node.type !== 'assignment' || node.targets === undefined || isPattern(node.targets)) return;
    if (!concerns(node.name)) return;
    const chain = keptIn(chains, targetVariableOf(node), () => ({ lines: [], isSure: true }));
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

const isSimple = ({ operator }: Assignment): boolean => operator.startsWith(':');

/** The line that holds the value, the note that opens its slot, and the lines that stand for the source's. */
function lower(node: Assignment, earlier: Assignment | undefined): [Assignment, string, Statement[]] {
  const { targets = '', name, operator } = node;
  if (operator === '!=') {
    // The command runs now, into a variable that the prerequisites inherit and never read.
    const command = { ...node, modifiers: [], name: `mkpp.own.${name}` };
    const [slot, note] = lower({ ...node, operator: '=', value: `$(${command.name})` }, earlier);
    return [slot, note, [slot, command]];
  }
  const modifiers = node.modifiers.filter((word) => word !== 'private');
  // `?=` looks while the file is read, unless it is for a pattern.
  const asksNow = operator === '?=' && !isPattern(targets);
  const late = isSimple(node) ? ':=' : asksNow && !earlier ? '=' : operator;
  // Appending to a simple variable expands the text at once.
  const appendsNow = operator === '+=' && earlier && isSimple(earlier);
  const slot: Assignment = {
    ...node,
    modifiers: [],
    name: '$(mkpp.slot)',
    operator: isSimple(node) ? operator : appendsNow ? ':=' : '=',
  };
  return [
    slot,
    callHelper('mkpp.openSlot', targets, [...modifiers, name, late].join(' ')),
    asksNow ? [lineAt(node, `ifeq ($(origin ${name}),undefined)`), slot, lineAt(node, 'endif')] : [slot],
  ];
}

/** make exports what it finds in its environment, which nearly always has these. */
const inEnvironment = /^(PATH|HOME|LANG|LC_ALL|TMPDIR|TERM|USER)$/;

/** From 3.82 on, only the environment of the prerequisites is wrong, so only an exported variable is lowered. */
function concernsIn({ variables, file }: ProjectSurvey): (name: string) => boolean {
  return (name) => gnuLacks(file, 'private') || variables.isExported(name) || inEnvironment.test(name);
}

/** The private lines of each layer, and the targets that they may be for. */
const ownersIn = perLayer(({ privates }, project) =>
  ownersOf(
    privates.filter(({ node }) => concernsIn(project)(node.name)),
    project,
  ),
);

const asAssignment = (node: Assignment | Define): Assignment =>
  node.type === 'define'
    ? { type: 'assignment', name: node.name, modifiers: node.modifiers, operator: '=', value: '' }
    : node;

/** The private lines of a tree that can be lowered. The others are reported. */
function linesToLower(
  tree: Root,
  file: VFile,
  checks: PrivateChecks,
  concerns: (name: string) => boolean,
): Assignment[] {
  const isNative = !gnuLacks(file, 'private');
  const [feature, what] = isNative
    ? (['private-export', 'an exported `private`'] as const)
    : (['private', '`private`'] as const);
  const settled = followLast(tree, file, concerns);
  const lines: Assignment[] = [];
  const kept = new Set<string>();
  eachLine(tree, (node, conditional) => {
    if (!isDefinition(node)) return;
    const { modifiers, position, name } = node;
    if (!modifiers.includes('private') || !concerns(name) || staysAsWritten(file, node)) return;
    // `target: private unexport X = v` is refused elsewhere, for its `unexport`.
    if (node.type === 'assignment' && node.targets !== undefined && modifiers.includes('unexport')) return;
    const line = asAssignment(node);
    const obstacle = checks.obstacleTo(line, tree, settled.has(targetVariableOf(line)));
    const doubt = obstacle ?? checks.doubtAbout(line);
    if (obstacle && !isNative) refuse(file, { position, conditional }, feature, what, obstacle);
    else if (doubt) warnInexact(file, node, feature, what, doubt);
    // A make that has `private` does best with all the lines of such a variable as they are.
    if (doubt && isNative) kept.add(name);
    if (!obstacle) lines.push(line);
  });
  return lines.filter(({ name }) => !kept.has(name));
}

/** The word is common in paths and options too. */
const asModifier = /(?<![\w/.-])private[\s\\]/;

/** `target: private X = v`: the variable is set when the recipe starts, so no prerequisite inherits it. */
export const lowerPrivate: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'private-export') || !projectMentions(factsOf(tree, file), asModifier)) return;
  const project = surveyOf(tree, file);
  const isSource = project.trees.includes(tree);
  const concerns = concernsIn(project);
  const lowered = linesToLower(tree, file, new PrivateChecks(project), concerns);
  const owners = ownersIn(project);
  const hasOthers =
    !hasHelper(project, 'mkpp.usePrivate', 'mkpp.takeSlots') &&
    owners.some(({ lines }) => lines.some((line) => line.tree !== tree));
  if (!lowered.length && !hasOthers) return;

  const replacements = new Map<Statement, Statement[]>();
  const notes = new Map<Assignment, string>();
  const latest = new Map<string, Assignment>();
  for (const node of lowered) {
    const key = targetVariableOf(node);
    const [slot, note, lines] = lower(node, latest.get(key));
    replacements.set(node, lines);
    notes.set(slot, note);
    if (node.operator !== '+=' || !latest.has(key)) latest.set(key, node);
    noteLowered(file, node, node.targets ?? '', 'private', `sets ${node.name} when the recipe starts`);
  }
  replaceStatements(tree, (node) => replacements.get(node));
  addNotes(tree, file, notes);
  noteVpaths(tree);

  const builtIn = lowered.some(({ targets = '' }) => mayLackRecipe(project, targets));
  // At the end of the file, the hook also wraps a COMPILE.c that the file sets itself.
  if (builtIn && isSource) tree.children.push(text('$(mkpp.hookBuiltIns)'));
  else if (builtIn) addToStart(file, text('$(mkpp.hookBuiltIns)'));
  for (const rule of rulesOf(tree).filter(({ targets }) => owners.some(({ mayBuild }) => mayBuild(targets))))
    startRecipeWith(rule, rule.separator.endsWith('::') ? '$(mkpp.takeGuarded)' : '$(mkpp.takePrivate)');

  checkGpath(tree, file, gnuLacks(file, 'private') ? 'private' : 'private-export', '`private`');
  checkIncludes(project, file, {
    what: '`private`',
    // A recipe that starts with $(COMPILE.c) or the like gets the variable through the hook there.
    needs: ({ node, hasRecipe }) =>
      hasRecipe &&
      owners.some(({ seemsOpen }) => seemsOpen(node.targets)) &&
      !/^(COMPILE|LINK)\./.test(leadingReference(recipeOf(node).replace(/^[\s@+-]+/, ''))?.name ?? ''),
    suspects: owners.some(({ hasOpen }) => hasOpen),
  });
};
