import type { Plugin } from 'unified';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { checks } from './all.js';
import type { Check } from './check.js';
import doubleColonInclude from './files/double-colon-include.js';
import unquotableValue from './pragmas/unquotable-value.js';
import { Walk } from './walk.js';

declare module '../../src/report/state.js' {
  interface State {
    /** The user's own. */
    checks?: Check[] | undefined;
    checksRecipes?: boolean | undefined;
    /** Until it has seen the scripts. */
    walk?: Walk | undefined;
    /** The pipeline's own walk has run. */
    isChecked?: boolean;
  }
}

export interface ChecksOptions {
  /** More checks, each from `defineCheck`. */
  checks?: Check[] | undefined;
  /** Also looks for mistakes in every recipe and `$(shell)`, as an editor does. `lint` does so unless this is false. */
  checkRecipes?: boolean | undefined;
}

export const moreChecks: Plugin<[ChecksOptions?], Root> = (options) => (_, file) => {
  const state = stateOf(file);
  state.checks = options?.checks;
  // What mkpp wrote is checked through its source.
  state.checksRecipes = options?.checkRecipes === true && state.lint !== 'generated';
};

export const checkLines: Plugin<[], Root> = () => (tree, file) => {
  const state = stateOf(file);
  state.walk = new Walk(tree, file, [...checks, ...(state.checks ?? [])]);
  state.walk.lines();
  state.isChecked = true;
};

export const checkScripts: Plugin<[], Root> = () => (_, file) => {
  const state = stateOf(file);
  state.walk?.scripts();
  state.walk = undefined;
};

/** A plugin that walks the tree for these checks alone, unless the pipeline's own walk has served them. */
export const pluginFor =
  (...own: Check[]): Plugin<[], Root> =>
  () =>
  (tree, file) => {
    const walk = new Walk(
      tree,
      file,
      stateOf(file).isChecked ? own.filter((check) => !(checks as Check[]).includes(check)) : own,
    );
    walk.lines();
    walk.scripts();
  };

export const checkDoubleColon = pluginFor(doubleColonInclude);
export const checkQuotable = pluginFor(unquotableValue);
