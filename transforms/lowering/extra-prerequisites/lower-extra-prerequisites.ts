import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { firstIn, perLayer } from '../../../src/analysis/rules/layers.js';
import { hasHelper, surveyOf, type ProjectSurvey } from '../../../src/analysis/rules/survey.js';
import { isSpecialTarget } from '../../../src/analysis/rules/targets.js';
import { ownLists, replaceAutomatics, replaceDeferred } from '../spelling/automatics.js';
import { addToStart } from '../../../src/emit/frame.js';
import { addNotes, insertAbove, noteVpaths, readsMore, unnoted, waitForEnd } from '../spelling/notes.js';
import { callHelper, lineAt, startRecipeWith } from '../spelling/helper-calls.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, warnInexact } from '../../../src/report/lowering.js';
import { stateOf } from '../../../src/report/state.js';
import { assignment, text } from '../../../src/syntax/build.js';
import { findBare, splitWords } from '../../../src/syntax/references.js';
import type { Assignment, Root, Rule, Statement } from '../../../src/syntax/tree.js';
import { commandLinesOf, eachLine, isDefinition } from '../../../src/syntax/walk.js';
import { ExtraChecks, isPatternRule, listsItself, rulesIn, takersOf } from './extra-checks.js';
import { isClosed, notePlainNames, staysTheSame } from './settled.js';
import { checkGpath, checkIncludes, ownersOf } from '../out-of-reach.js';
import { mayLackRecipe, recipeOf } from '../../../src/analysis/rules/recipes.js';

const special = '.EXTRA_PREREQS';

/** The lines that repeat a target's assignment. With `override`, automake leaves the first where it is. */
function noteOf(node: Assignment, targets: string): Statement[] {
  const { operator, value } = node;
  const late = operator === '!=' || operator.startsWith(':') ? ':=' : operator;
  return [
    assignment('mkpp.extraText', '=', operator === '!=' ? `$(shell ${value})` : value, ['override']),
    lineAt(node, callHelper('mkpp.noteExtra', targets, late)),
  ];
}

function listCommonExtra(rule: Rule, reference: string): void {
  const bar = findBare(`${rule.prerequisites}|`, '|');
  const parts = [rule.prerequisites.slice(0, bar).trimEnd(), reference, rule.prerequisites.slice(bar)];
  rule.prerequisites = parts.filter(Boolean).join(' ');
  if (rule.raws) rule.raws.right ||= ' ';
  startRecipeWith(rule, '$(mkpp.hideCommonExtra)');
}

/** The prerequisites of a rule that a built-in rule may make. */
function buildable(rule: Rule): string {
  const words = splitWords(rule.prerequisites).filter(
    (word) => word !== '|' && !word.includes('$$') && /\$|\.[oc]$|(^|\/)[^.]*$/.test(word),
  );
  if (rule.pattern === undefined || !words.length) return words.join(' ');
  const list = `$(patsubst ${rule.pattern},$(mkpp.w),${unnoted(rule.targets)})`;
  return `$(foreach mkpp.w,${words.join(' ')},${list})`;
}

/** The places of the `::` rules that make gives no global value. Warns of one that it gives it for only some targets. */
function rulesWithoutGlobal(tree: Root, file: VFile, project: ProjectSurvey): Set<Rule['position']> {
  const passed = new Set<Rule['position']>();
  for (const rule of rulesIn(tree, project)) {
    if (rule.node.separator !== '::' || isPatternRule(rule.node)) continue;
    const { length } = takersOf(rule, project);
    if (!length) passed.add(rule.node.position);
    else if (length < rule.names.length && rule.hasRecipe)
      warnInexact(file, rule.node, 'extra-prereqs', special, [
        'make gives it to only some targets of this :: rule',
        'write a rule for each target, which gives up nothing',
      ]);
  }
  return passed;
}

const listOf = (words: Set<string>): string => [...words].filter(Boolean).join(' ');

/**
 * Notes every rule and every target's variable, so that the end of the file can give the targets their share. Gives
 * the notes for the lines that mean the same at the end of the file, which need none of their own.
 */
function shareGlobally(tree: Root, file: VFile, project: ProjectSurvey, closed: boolean): string[] {
  const isSet = project.variables
    .values(special)
    .some((value) => value.file === file && value.targets === undefined && !value.conditional);
  const passed = rulesWithoutGlobal(tree, file, project);
  const notes = new Map<Rule | Assignment, string>();
  const [ruled, named, exempt] = [new Set<string>(), new Set<string>(), new Set<string>()];
  eachLine(tree, (node, conditional) => {
    if ((node.type !== 'rule' && node.type !== 'assignment') || node.targets === undefined) return;
    const targets = unnoted(node.targets);
    const isFixed = (list: string): boolean =>
      !conditional &&
      !stateOf(file).inBody &&
      (!list.includes('$') || (closed && staysTheSame(list, node, project)));
    if (node.type === 'assignment') {
      if (isFixed(targets)) exempt.add(targets);
      else notes.set(node, callHelper('mkpp.noteVariables', targets));
      return;
    }
    if (isSpecialTarget(targets)) return;
    const [own, inputs] = [listsItself(node) ? '' : targets, buildable(node)];
    if (listsItself(node) && !passed.has(node.position) && commandLinesOf(node).length)
      listCommonExtra(node, isSet ? `$(${special})` : '$(mkpp.commonExtra)');
    if (isFixed(own + inputs)) {
      ruled.add(own);
      if (!isPatternRule(node) || !inputs.includes('%')) named.add(inputs);
    } else if (own || inputs) notes.set(node, callHelper('mkpp.noteRule', own, inputs));
  });
  addNotes(tree, file, notes);
  return [
    ...(exempt.size ? [callHelper('mkpp.noteVariables', listOf(exempt))] : []),
    callHelper('mkpp.noteRule', listOf(ruled), listOf(named)),
  ];
}

function hideExtras(tree: Root, mayBuild: (targets: string) => boolean): void {
  for (const node of tree.children) {
    if (isDefinition(node) || node.type === 'text')
      node.value = replaceDeferred(replaceAutomatics(node.value, ownLists), ownLists);
    else if (node.type === 'rule' && mayBuild(unnoted(node.targets)))
      for (const line of node.children)
        if (line.type === 'command') line.value = replaceAutomatics(line.value, ownLists);
  }
}

/** A suffix rule of the sources that takes the place of one of make's own for linking. */
const ownLinkingRule = firstIn(({ rules }) =>
  rules.find(({ names }) => names.some((name) => /^\.(o|cc?|cpp|[CsSfF])$/.test(name))),
);

/** The assignments of each layer, and the targets that they may be for. */
const ownersIn = perLayer(({ extras }, project) => ({
  globals: extras.filter(({ node }) => node.targets === undefined),
  ...ownersOf(extras, project),
}));

function checkOtherFiles(project: ProjectSurvey, file: VFile, isGlobal: boolean): void {
  const owners = ownersIn(project);
  checkIncludes(project, file, {
    what: special,
    needs: ({ node, hasRecipe }, variables) =>
      hasRecipe &&
      (isGlobal ||
        (owners.some(({ seemsOpen }) => seemsOpen(node.targets)) &&
          [...variables.reach(recipeOf(node)).names].some(
            (name) => /^[\^+?]/.test(name) || (name === '<' && !node.prerequisites),
          ))),
    suspects: isGlobal || owners.some(({ hasOpen }) => hasOpen),
  });
}

/** `.EXTRA_PREREQS`: ordinary prerequisites, which the automatic variables are made to leave out. */
export const lowerExtraPrerequisites: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'extra-prereqs') || !projectMentions(factsOf(tree, file), special)) return;
  const project = surveyOf(tree, file);
  if (hasHelper(project, 'mkpp.addExtra', 'mkpp.hidden', 'mkpp.addFiles')) return;
  const lowered: Assignment[] = [];
  const notes = new Map<Statement, Statement[]>();
  const checks = new ExtraChecks(project, tree, file);
  eachLine(tree, (node, conditional) => {
    if (node.type !== 'assignment' || node.name !== special || staysAsWritten(file, node)) return;
    const { targets, position } = node;
    const obstacle = checks.obstacleTo(node);
    if (obstacle) {
      refuse(file, { position, conditional }, 'extra-prereqs', special, obstacle);
      return;
    }
    const doubt = checks.doubtAbout(node);
    if (doubt) warnInexact(file, node, 'extra-prereqs', special, doubt);
    lowered.push(node);
    noteLowered(file, node, targets ?? '', special, 'gets ordinary prerequisites, which $^ leaves out');
    if (targets !== undefined) notes.set(node, noteOf(node, targets));
  });
  const owners = ownersIn(project);
  const isElsewhere = (line: { tree: Root | undefined }): boolean => line.tree !== tree;
  if (!lowered.length && !owners.some(({ lines }) => lines.some(isElsewhere))) return;
  const isGlobal =
    lowered.some(({ targets }) => targets === undefined) ||
    owners.some(({ globals }) => globals.some(isElsewhere));
  hideExtras(tree, (targets) => isGlobal || owners.some(({ mayBuild }) => mayBuild(targets)));
  const last = isGlobal ? shareGlobally(tree, file, project, isClosed(tree, file, project)) : [];
  // The `$^` of make's own rules for linking would list the extra files.
  const mayLink = lowered.some(({ targets = '' }) => isGlobal || mayLackRecipe(project, targets));
  const linking = mayLink && !ownLinkingRule(project) ? ['$(mkpp.linkOwnInputs)'] : [];
  if (!notes.size && isClosed(tree, file, project)) {
    // No note stands among the user's lines, so all the work and its helpers can follow them.
    if (isGlobal) tree.children.push(...['', ...linking, ...last].map(text));
  } else {
    if (notes.size || readsMore(tree) || isGlobal) waitForEnd(tree, file, ...last);
    for (const line of linking) addToStart(file, text(line));
  }
  insertAbove(tree, notes);
  if (isGlobal) noteVpaths(tree);
  notePlainNames(project, file);
  checkGpath(tree, file, 'extra-prereqs', special);
  checkOtherFiles(project, file, isGlobal);
};
