import type { Plugin } from 'unified';
import { stateOf } from '../../src/report/state.js';
import { hasHeader } from '../../src/syntax/header.js';
import type { Root } from '../../src/syntax/tree.js';
import { targetFor, oldestVersion } from '../../src/versions.js';

export interface LintOptions {
  /** The files are plain Makefiles, which make reads as they are. Nothing is lowered, so each newer use is an error. */
  lint?: boolean | undefined;
}

/** Has the other plugins take the file for a plain Makefile. */
export const lint: Plugin<[LintOptions?], Root> = (options) => (tree, file) => {
  if (!options?.lint) return;
  const state = stateOf(file);
  const [first, second] = tree.children.map((node) => (node.type === 'comment' ? node.value : ''));
  state.lint = hasHeader(`${first ?? ''}\n${second ?? ''}`) ? 'generated' : 'plain';
  if (!state.target.declared) state.target = targetFor(oldestVersion, true);
};
