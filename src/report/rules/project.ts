import { entry } from './entry.js';

/** Files that include each other. */
export const projectRules = {
  'unreached-include': entry('warning', (what: string) => [
    `the lowered ${what} will not reach the recipes of this included file`,
    `give that file its own ${what} and run it through mkpp, or #@allow unreached-include if it has no recipes`,
  ]),
};
