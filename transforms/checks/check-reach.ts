import type { Plugin } from 'unified';
import { evalsIn } from '../../src/analysis/evals.js';
import { isRunnable } from '../../src/analysis/segments.js';
import { ignoredSettings } from '../../src/analysis/shells.js';
import { report } from '../../src/report/report.js';
import { contextOf } from '../../src/script/context.js';
import { stateOf } from '../../src/report/state.js';
import { parse } from '../../src/syntax/parse.js';
import { wholeLine } from '../../src/syntax/positions.js';
import { splitWords } from '../../src/syntax/references.js';
import type { Root } from '../../src/syntax/tree.js';
import { rulesOf } from '../../src/syntax/walk.js';

/** Dependency lists and settings files, which hold no recipes. */
const hasNoRecipes = (name: string): boolean => /(\.d|\.env(\.\w+)?)[)}]*$/.test(name);

const holdsRecipe = (text: string, prefixes: string[]): boolean =>
  rulesOf(parse(text)).some(({ children }) => children.length) ||
  prefixes.some((prefix) => text.includes(':') && text.includes(`\n${prefix}`));

/** Warns where recipes come from text that mkpp does not see as rules, so that a lowering misses them. */
export const checkReach: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).target.declared) return;
  const { facts, target, oneShell } = contextOf(tree, file);
  const settings = ignoredSettings(facts, target).filter(({ targets }) => targets === undefined);
  if (oneShell !== 'lowered' && !settings.length) return;
  const what =
    oneShell === 'lowered'
      ? '.ONESHELL'
      : facts.variables.values('.SHELLFLAGS').length
        ? '.SHELLFLAGS'
        : 'SHELL';

  // A file of settings alone is there to be included.
  if (!facts.includes.length && !rulesOf(tree).some(({ children }) => children.some(isRunnable))) {
    const site = facts.special.get('.ONESHELL')?.[0]?.rule ?? {
      position: wholeLine(settings[0]?.line ?? 1, what),
    };
    const why = 'this file has no recipes, and it will not reach those of a file that includes this one';
    report(file, 'inexact-lowering', site, what, why, 'put it in each file that has recipes');
  }
  for (const include of facts.includes) {
    const names = splitWords(facts.variables.resolve(include.value));
    if (!names.every(hasNoRecipes)) report(file, 'unreached-include', include, what);
  }
  const prefixes = facts.variables.values('.RECIPEPREFIX').flatMap(({ text }) => text.charAt(0) || []);
  for (const site of evalsIn(tree, facts)) {
    if (
      ![site.argument, ...site.templates.map(({ text }) => text)].some((text) => holdsRecipe(text, prefixes))
    )
      continue;
    const fix =
      'write those rules out or as a pattern rule, or #@allow inexact-lowering if they do not need it';
    report(
      file,
      'inexact-lowering',
      site,
      what,
      'it will not reach the rules that this $(eval …) makes',
      fix,
    );
  }
};
