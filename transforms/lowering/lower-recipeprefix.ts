import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { holdsPragma, prefixesOf } from '../../src/analysis/defines/body-kind.js';
import { factsOf, perProject, type Facts } from '../../src/analysis/source-facts.js';
import { oneShellOf } from '../../src/analysis/shell/shells.js';
import { templatesOf } from '../../src/analysis/defines/templates.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { callsIn, readsOf, variablesIn } from '../../src/syntax/expressions/search.js';
import { assignment } from '../../src/syntax/build.js';
import { makeText } from '../../src/syntax/expressions/make-text.js';
import { within } from '../../src/syntax/positions.js';
import {
  notePrefix,
  prefixOf,
  recipePrefixAfter,
  setsRecipePrefix,
  spellPrefix,
} from '../../src/syntax/parser/recipe-prefix.js';
import type { Assignment, Define, Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { mustLower, type Target } from '../../src/versions.js';
import { explainLowered } from '../../src/report/lowering.js';

/** A line that may lose one prefix. A tab that was text needs another before it. */
const retab = (line: string, prefix: string): string =>
  line.startsWith(prefix) ? `\t${line.slice(prefix.length)}` : line.replace(/^\t/, '\t\t');

const retabLater = (text: string, prefix: string): string =>
  text.replace(/\n(.*)/g, (_, line: string) => `\n${retab(line, prefix)}`);

const untab = (text: string): string => text.replace(/^\t/, '    ');

/** The variables that make may read as lines: through `$(eval …)`, or as a canned recipe. */
const usesOf = perProject((facts) => {
  const { trees, variables } = facts;
  const evaluated: string[] = [];
  const canned = new Set<string>();
  const note = (node: Line): void => {
    if (node.type === 'command' && /^[ \t@+-]*\$/.test(node.value))
      canned.add(variablesIn(node.value)[0] ?? '');
    if ('value' in node) for (const { source } of callsIn(node.value, 'eval')) evaluated.push(source);
  };
  for (const tree of trees) eachLine(tree, note);
  const { names } = variables.reach(evaluated.join('\n'));
  return { templates: new Set([...names, ...templatesOf(facts).keys()]), canned };
});

/** The prefix of a body that make reads as lines. A template has the one in force where it is read. */
function prefixOfBody({ name, value }: Define, current: string, facts: Facts): string | undefined {
  const starts = (prefix: string): boolean => `\n${value}`.includes(`\n${prefix}`);
  const prefix = starts(current) && current !== '\t' ? current : prefixesOf(facts).find(starts);
  if (prefix === undefined && current === '\t') return undefined;
  const { templates, canned } = usesOf(facts);
  const hasPragma = /^\S?[ \t]*#@(heredoc|multiline|chunk)\b/im.test(value);
  if (current !== '\t' && (hasPragma || canned.has(name))) return current;
  if (!templates.has(name)) return undefined;
  // Where a tab is in force, a template that uses tabs is read under it, and the rest is text.
  return current === '\t' && starts('\t') ? undefined : (prefix ?? (starts('\t') ? undefined : current));
}

function convertBody(node: Define, current: string, facts: Facts): void {
  if (node.data) notePrefix(node, '\t');
  if (node.pragmas?.some(({ name }) => name !== 'chunk')) return;
  const prefix = prefixOfBody(node, current, facts);
  if (prefix !== undefined) {
    const lines = node.value.split('\n');
    node.value = lines
      .map((line) => (line.startsWith(prefix) ? retab(line, prefix) : untab(line)))
      .join('\n');
  }
  node.value = spellPrefix(node.value, '\t');
}

/** Where the prefix stays, a template that other plugins rewrite must still show them which lines are recipes. */
function revealRecipes(node: Define, facts: Facts, target: Target): void {
  const isRewritten =
    holdsPragma(node, facts) ||
    oneShellOf(facts, target) === 'lowered' ||
    (mustLower(target, 'grouped-targets') && /&:|\.EXTRA_PREREQS/.test(node.value));
  if (!isRewritten || node.pragmas?.some(({ name }) => name !== 'chunk')) return;
  const current = prefixOf(node);
  const [only, other] = prefixesOf(facts);
  const isNamed = only !== undefined && !other && spellPrefix(node.value, '') !== node.value;
  const prefix =
    current === '\t' ? (prefixOfBody(node, current, facts) ?? (isNamed ? only : undefined)) : current;
  if (prefix === undefined) return;
  notePrefix(node, prefix);
  node.value = spellPrefix(node.value, prefix);
}

function convert(node: Line, prefix: string, inRecipe: boolean): void {
  if (node.type === 'command') Object.assign(node, { prefix: '\t', value: retabLater(node.value, prefix) });
  else if (node.type === 'heredoc')
    node.lines = inRecipe ? node.lines.map((line) => retab(line, prefix)) : node.lines;
  else if (node.type === 'blank' || node.type === 'comment' || node.type === 'text')
    node.value = untab(node.value);
  // Under another prefix a tab is plain indentation, and must not start a recipe line now.
  else if (node.type !== 'pragma' && node.type !== 'script' && node.raws)
    node.raws.indent = untab(node.raws.indent);
  if (node.type === 'define' && node.raws) node.raws.end = untab(node.raws.end);
}

/** Once lowered the variable is empty, so a rule that is put together from it would lose its recipe. */
function checkReference(node: Line, file: VFile): void {
  if (node.type === 'command' || !('value' in node) || !node.value.includes('.RECIPEPREFIX')) return;
  const text = makeText(node);
  // Text that supplies a tab for an empty value, or only keeps the value, is right as it is.
  const isSafe = callsIn(text, 'or', 'if').length || !(text.includes('\n') || callsIn(text, 'eval').length);
  // In a template it may be written for the second stage.
  const [found] = isSafe ? [] : readsOf(text.replaceAll('$$', ' $'), '.RECIPEPREFIX');
  if (!found) return;
  const site = { position: within(node, text.slice(0, found.start), found.source) };
  const fix = 'write the rule in a define, with $(.RECIPEPREFIX) at the start of each recipe line';
  report(file, 'inexact-lowering', site, '.RECIPEPREFIX', 'this reference to it will be empty', fix);
}

function prefixAfter(
  node: Assignment,
  tree: Root,
  file: VFile,
  prefix: string,
  conditional: boolean,
): string {
  const next = recipePrefixAfter(node, tree.children.slice(0, tree.children.indexOf(node)), prefix);
  const fix = 'assign one plain character, outside any conditional';
  if (next === undefined)
    report(file, 'cannot-lower', node, '.RECIPEPREFIX', 'only make can tell its value', fix);
  else if (conditional)
    report(file, 'inexact-lowering', node, '.RECIPEPREFIX', 'it is inside a conditional', fix);
  return next ?? prefix;
}

/** `.RECIPEPREFIX` becomes tabs, whether this file sets it or another of its project does. */
export const lowerRecipePrefix: Plugin<[], Root> = () => (tree, file) => {
  const { target, prelude } = stateOf(file);
  const facts = factsOf(tree, file);
  if (!facts.variables.values('.RECIPEPREFIX').some(({ node }) => setsRecipePrefix(node))) return;
  if (!mustLower(target, 'recipeprefix')) {
    for (const node of tree.children) if (node.type === 'define') revealRecipes(node, facts, target);
    return;
  }
  // Asked now, while each body still has the prefix that it was written with.
  usesOf(facts);
  const tell = (node: Line): void => explainLowered(file, node, '', '.RECIPEPREFIX', 'recipe lines get tabs');

  let prefix = prefixOf(tree);
  let isExplained = false;
  eachLine(tree, (node, conditional, rule) => {
    if (node.type === 'assignment' && setsRecipePrefix(node)) {
      prefix = prefixAfter(node, tree, file, prefix, conditional);
      tell(node);
      isExplained = true;
      return;
    }
    if (node.type === 'define') convertBody(node, prefix, facts);
    if (prefix !== '\t') {
      if (node.type === 'command' && !isExplained) tell(node);
      isExplained ||= node.type === 'command';
      convert(node, prefix, rule !== undefined);
    }
    checkReference(node, file);
    if (node.type === 'include' || node.type === 'text') prefix = node.data?.recipePrefix ?? prefix;
  });
  tree.children = tree.children.filter((node) => !setsRecipePrefix(node));
  // A common preamble stops any make that does not define it.
  const isTested = tree.children.some(
    (node) => node.type === 'conditional' && node.value.includes('.RECIPEPREFIX'),
  );
  if (isTested) prelude.push(assignment('.RECIPEPREFIX', '?=', ''));
};
