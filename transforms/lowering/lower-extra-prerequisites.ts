import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import { hasHelper, projectOf, type Project, type WrittenRule } from '../../src/analysis/structure.js';
import { isSuffixRule, mayOverlap, namesIn, surelyNames, surelyOverlap } from '../../src/analysis/targets.js';
import { callHelper, lineAt, startRecipeWith } from '../../src/emit/rules.js';
import { gnuLacks, noteLowered, refuse, staysAsWritten, type Obstacle } from '../../src/report/lowering.js';
import { text } from '../../src/syntax/build.js';
import { lineOf } from '../../src/syntax/positions.js';
import { findBare, referenceEnd } from '../../src/syntax/references.js';
import type { Assignment, Root, Rule, Statement } from '../../src/syntax/tree.js';
import { eachLine, replaceStatements, rulesOf } from '../../src/syntax/walk.js';

const special = '.EXTRA_PREREQS';

const helperFor: Record<string, string> = {
  '^': 'mkpp.inputs',
  '<': 'mkpp.firstInput',
  '?': 'mkpp.newerInputs',
  '+': 'mkpp.listedInputs',
};

/** `$^` and its kin, in any spelling and at any depth, become helpers that leave out the extra prerequisites. */
function hideExtras(source: string): string {
  const pattern = /\$(?:\$|([\^<?+])|([({])([\^<?+])([DF]?)(?=[:)}]))/g;
  let result = '';
  let from = 0;
  for (let match; (match = pattern.exec(source));) {
    const { 1: single, 2: bracket = '(', 3: name = single, 4: part = '', index } = match;
    const helper = helperFor[name ?? ''];
    const end = referenceEnd(source, index);
    if (!helper || end < 0) continue;
    const substitution = hideExtras(source.slice(pattern.lastIndex, single ? end : end - 1));
    const files = part === 'D' ? `$(patsubst %/,%,$(dir $(${helper})))` : `$(notdir $(${helper}))`;
    const [open, close] = bracket === '{' ? ['${', '}'] : ['$(', ')'];
    result += source.slice(from, index);
    if (!part) result += open + helper + substitution + close;
    else result += substitution ? `$(foreach mkpp.f,${files},${open}mkpp.f${substitution}${close})` : files;
    pattern.lastIndex = from = end;
  }
  return result + source.slice(from);
}

const isPatternRule = (rule: Rule): boolean => rule.pattern === undefined && findBare(rule.targets, '%') >= 0;

/** These take no prerequisites from another line, so they list the extra ones themselves. */
const listsItself = (rule: Rule): boolean => isPatternRule(rule) || rule.separator === '::';

/** A program that one of make's built-in rules seems to link: mkpp cannot rewrite the `$^` of that rule. */
function builtIn(rules: WrittenRule[], targets: string[] | undefined, project: Project): string | undefined {
  const hasRecipe = (name: string): boolean =>
    rules.some(
      (rule) =>
        rule.hasRecipe && (surelyNames(rule.names, name) || rule.names.some((word) => word.includes('$'))),
    );
  for (const { node, names, tree, hasRecipe: own } of rules) {
    if (!tree || (targets && (own || !surelyOverlap(targets, names)))) continue;
    const prerequisites = namesIn(node.prerequisites, project.variables);
    const linked = names.find((name) => ['.o', '.c'].some((suffix) => prerequisites.includes(name + suffix)));
    if (linked && !hasRecipe(linked)) return linked;
  }
  return undefined;
}

/** A variable that the value reads and that is set below `place`: make expands the value when all is read. */
function setLater(
  node: Assignment,
  place: Statement,
  tree: Root,
  { variables }: Project,
): string | undefined {
  if (node.operator.startsWith(':') || node.operator === '!=') return undefined;
  const { names } = variables.reach(node.value);
  const below = names.size ? tree.children.slice(tree.children.indexOf(place) + 1) : [];
  return below
    .filter((line) => line.type === 'define' || (line.type === 'assignment' && line.targets === undefined))
    .map((line) => ('name' in line ? line.name : ''))
    .find((name) => names.has(name));
}

function obstacleTo(node: Assignment, tree: Root, project: Project): Obstacle | undefined {
  const { rules, extras } = project;
  const targets = node.targets === undefined ? undefined : namesIn(node.targets, project.variables);
  const suffixRule =
    !targets &&
    rules.find(
      (rule) =>
        rule.tree &&
        rule.hasRecipe &&
        /^\.\w+\.\w+$/.test(rule.node.targets) &&
        isSuffixRule(rule.node.targets),
    );
  if (suffixRule)
    return [
      `the suffix rule ${suffixRule.node.targets} takes no prerequisites`,
      'write it as a pattern rule, which gives up nothing',
    ];
  const implicit = builtIn(rules, targets, project);
  if (implicit)
    return [
      `a built-in rule builds ${implicit}`,
      'write a rule with a recipe for it, which gives up the built-in one',
    ];
  if (!targets) {
    const first = rulesOf(tree).find((rule) => listsItself(rule) && rule.children.length);
    if (!first || (lineOf(first) > lineOf(node) && !setLater(node, first, tree, project))) return undefined;
    return [
      'a pattern rule or :: rule is read before its value is known',
      'set it, and the variables that it reads, above those rules, which gives up nothing',
    ];
  }
  if (rules.some((rule) => rule.tree && rule.node.separator === '::' && surelyOverlap(rule.names, targets)))
    return [
      'the target has :: rules',
      'list the files as prerequisites of those rules, which gives up keeping them out of $^',
    ];
  const earlier = extras.find(
    (other) =>
      other.tree === tree &&
      !other.conditional &&
      lineOf(other.node) < lineOf(node) &&
      other.names.some((name) => targets.includes(name)),
  );
  if (earlier && node.operator !== '+=')
    return [
      'an earlier line sets it for the same target',
      'keep one of the two lines, or append with +=, which gives up replacing the list',
    ];
  return undefined;
}

/** Every rule and every target's variable is noted, and the end of the file gives the targets their share. */
function shareGlobally(node: Statement, compilesBuiltIn: boolean): void {
  if (node.type === 'assignment' && node.targets !== undefined)
    node.targets = callHelper('mkpp.withoutExtra', node.targets);
  if (node.type !== 'rule' || /^(\.[A-Z_]+)?$/.test(node.targets)) return;
  if (compilesBuiltIn && !listsItself(node) && /\$|\.o\b/.test(node.prerequisites))
    node.prerequisites = callHelper('mkpp.withObjects', node.prerequisites);
  if (!listsItself(node)) node.targets = callHelper('mkpp.withExtra', node.targets);
  else if (node.children.some(({ type }) => type === 'command')) {
    const bar = findBare(`${node.prerequisites}|`, '|');
    const parts = [
      node.prerequisites.slice(0, bar).trimEnd(),
      '$(mkpp.globalExtra)',
      node.prerequisites.slice(bar),
    ];
    node.prerequisites = parts.filter(Boolean).join(' ');
    if (node.raws) node.raws.right ||= ' ';
    startRecipeWith(node, '$(mkpp.useGlobalExtra)');
  }
}

/** `.EXTRA_PREREQS`: ordinary prerequisites, which the automatic variables are made to leave out. */
export const lowerExtraPrerequisites: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'extra-prereqs') || !projectMentions(factsOf(tree, file), '.EXTRA_PREREQS')) return;
  const project = projectOf(tree, file);
  if (hasHelper(project, 'mkpp.addExtra', 'mkpp.hidden')) return;
  const isSource = project.trees.includes(tree);
  const owners = project.extras.filter((entry) => entry.tree !== tree).map(({ node }) => node.targets);
  const additions = new Map<Statement, Statement[]>();
  const ending: Statement[] = [];
  eachLine(tree, (node, conditional) => {
    if (node.type !== 'assignment' || node.name !== special || staysAsWritten(file, node)) return;
    const { targets, value, position } = node;
    const late = targets === undefined ? undefined : setLater(node, node, tree, project);
    const canWait = isSource && !conditional && !targets?.includes('$');
    const obstacle: Obstacle | undefined =
      late && !canWait
        ? [`it reads ${late}, which is set further down`, `set ${late} above it, which gives up nothing`]
        : obstacleTo(node, tree, project);
    if (obstacle) {
      refuse(file, { position, conditional }, 'extra-prereqs', special, obstacle);
      return;
    }
    owners.push(targets);
    noteLowered(file, node, targets ?? '', special, 'gets ordinary prerequisites, which $^ leaves out');
    if (targets === undefined) return;
    const call = callHelper('mkpp.addExtra', targets, node.operator === '!=' ? `$(shell ${value})` : value);
    if (late) ending.push(text(call));
    else additions.set(node, [node, lineAt(node, call)]);
  });
  if (!owners.length) return;
  const isGlobal = owners.includes(undefined);
  const mayBuild = mayOverlap(owners.filter((targets) => targets !== undefined));
  const compilesBuiltIn = !project.rules.some(
    ({ hasRecipe, names }) => hasRecipe && names.some((name) => name.endsWith('%.o')),
  );
  replaceStatements(tree, (node) => {
    if (node.type === 'assignment' || node.type === 'define' || node.type === 'text')
      node.value = hideExtras(node.value);
    else if (node.type === 'rule' && (isGlobal || mayBuild(node.targets)))
      for (const line of node.children) if (line.type === 'command') line.value = hideExtras(line.value);
    if (isGlobal) shareGlobally(node, compilesBuiltIn);
    return additions.get(node);
  });
  tree.children.push(...ending, ...(isGlobal && isSource ? [text('$(mkpp.addGlobalExtra)')] : []));
};
