import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { ignoredSettings, onlyPosixShells } from '../../src/analysis/shells.js';
import { stateOf } from '../../src/report/state.js';
import { mapMakeText } from '../../src/syntax/make-text.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';

function rename(tree: Root, prelude: Line[], names: string[]): void {
  const newName = (name: string): string => `mkpp.${name.replace('.', '')}`;
  const pattern = new RegExp(`\\$\\$|\\$([({])(${names.join('|').replace('.', '\\.')})(?=[)}])`, 'g');
  const visit = (node: Line): void => {
    if (node.type === 'assignment' && names.includes(node.name)) node.name = newName(node.name);
    mapMakeText(node, (text) =>
      text.replace(pattern, (found, bracket?: string, name?: string) =>
        name ? `$${bracket ?? ''}${newName(name)}` : found,
      ),
    );
  };
  eachLine(tree, visit);
  prelude.forEach(visit);
}

/** For POSIX make each line starts the user's shell itself, so GNU make must not see these settings too. */
export const lowerShell: Plugin<[], Root> = () => (tree, file) => {
  const { target, prelude } = stateOf(file);
  if (!isPosix(target)) return;
  const facts = factsOf(tree, file);
  if (!ignoredSettings(facts, target).length) return;
  rename(tree, prelude, onlyPosixShells(facts) ? ['.SHELLFLAGS'] : ['.SHELLFLAGS', 'SHELL']);
};
