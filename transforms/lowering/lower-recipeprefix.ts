import type { Plugin } from 'unified';
import { evalsIn, templateLines } from '../../src/analysis/evals.js';
import { factsOf } from '../../src/analysis/facts.js';
import { report } from '../../src/report/report.js';
import { explain, stateOf } from '../../src/report/state.js';
import { assignment } from '../../src/syntax/build.js';
import { lineOf } from '../../src/syntax/positions.js';
import { recipePrefixAfter, setsRecipePrefix } from '../../src/syntax/recipe-prefix.js';
import { mentionsIn } from '../../src/syntax/references.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { mustLower } from '../../src/versions.js';

/** A line that may lose one prefix. A tab that was text needs another before it. */
const retab = (line: string, prefix: string): string =>
  line.startsWith(prefix) ? `\t${line.slice(prefix.length)}` : line.replace(/^\t/, '\t\t');

const retabLater = (text: string, prefix: string): string =>
  text.replace(/\n(.*)/g, (_, line: string) => `\n${retab(line, prefix)}`);

const untab = (text: string): string => text.replace(/^\t/, '    ');

/** `asLines`: make reads this `define` as recipe lines, through `$(eval …)` or as a canned recipe. */
function convert(node: Line, prefix: string, inRecipe: boolean, asLines: boolean): void {
  if (node.type === 'command') Object.assign(node, { prefix: '\t', value: retabLater(node.value, prefix) });
  else if (node.type === 'heredoc')
    node.lines = inRecipe ? node.lines.map((line) => retab(line, prefix)) : node.lines;
  else if (node.type === 'blank' || node.type === 'comment' || node.type === 'text')
    node.value = untab(node.value);
  // Under another prefix a tab is plain indentation, and must not start a recipe line now.
  else if (node.type !== 'pragma' && node.type !== 'script' && node.raws)
    node.raws.indent = untab(node.raws.indent);
  if (node.type !== 'define' || !node.raws) return;
  node.raws.end = untab(node.raws.end);
  if (!asLines) return;
  const lines = node.value.split('\n');
  node.value = lines.map((line) => (line.startsWith(prefix) ? retab(line, prefix) : untab(line))).join('\n');
}

/** `.RECIPEPREFIX` becomes tabs. */
export const lowerRecipePrefix: Plugin<[], Root> = () => (tree, file) => {
  const { target, prelude } = stateOf(file);
  if (!mustLower(target, 'recipeprefix') || !tree.children.some(setsRecipePrefix)) return;
  const facts = factsOf(tree, file);
  const templates = templateLines(evalsIn(tree, facts));
  const canned = new Set<string>();
  eachLine(tree, (node) => {
    const name =
      node.type === 'command' &&
      /^[ \t@+-]*\$/.test(node.value) &&
      mentionsIn(node.value).find(({ kind }) => kind === 'variable')?.name;
    if (name) canned.add(name);
  });

  let prefix = '\t';
  eachLine(tree, (node, conditional, rule) => {
    if (node.type === 'assignment' && setsRecipePrefix(node)) {
      const next = recipePrefixAfter(node, tree.children.slice(0, tree.children.indexOf(node)), prefix);
      const fix = 'assign one plain character, outside any conditional';
      if (next === undefined)
        report(file, 'cannot-lower', node, '.RECIPEPREFIX', 'only make can tell its value', fix);
      else if (conditional)
        report(file, 'inexact-lowering', node, '.RECIPEPREFIX', 'it is inside a conditional', fix);
      prefix = next ?? prefix;
      explain(file, node, {
        target: '',
        construct: '.RECIPEPREFIX',
        strategy: 'lowered',
        reason: 'recipe lines get tabs',
      });
    } else if (prefix !== '\t') {
      const asLines =
        node.type === 'define' && !node.pragmas && (templates.has(lineOf(node)) || canned.has(node.name));
      convert(node, prefix, rule !== undefined, asLines);
    }
  });
  tree.children = tree.children.filter((node) => !setsRecipePrefix(node));
  // A common preamble stops any make that does not define it.
  const isTested = tree.children.some(
    (node) => node.type === 'conditional' && node.value.includes('.RECIPEPREFIX'),
  );
  if (isTested) prelude.push(assignment('.RECIPEPREFIX', '?=', ''));
};
