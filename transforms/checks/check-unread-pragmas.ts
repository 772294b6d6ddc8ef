import type { Plugin } from 'unified';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { pragmaLines } from '../../src/syntax/walk.js';

/** In a plain Makefile, a pragma that asks for a rewrite is only a comment. */
export const checkUnreadPragmas: Plugin<[], Root> = () => (tree, file) => {
  if (!stateOf(file).lint) return;
  for (const pragma of pragmaLines(tree))
    if (!['make-version', 'allow'].includes(pragma.name)) report(file, 'unread-pragma', pragma, pragma.name);
};
