import type { Plugin } from 'unified';
import { helperNames, helpersFor } from '../../src/emit/helpers.js';
import { isHeader } from '../../src/syntax/header.js';
import { stateOf } from '../../src/report/state.js';
import { comment, text } from '../../src/syntax/build.js';
import type { Line, Root, Statement } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { oldestVersion, olderVersionPatterns } from '../../src/versions.js';

/** An older make would skip what it does not know without a word, so the file stops it. */
function versionGuard(tree: Root, needs: string): Statement[] {
  const stop = `$(error this Makefile needs GNU make ${needs} or later, and this is $(MAKE_VERSION))`;
  if (needs === oldestVersion || tree.children.some((node) => node.type === 'text' && node.value === stop))
    return [];
  return [`ifneq ($(filter ${olderVersionPatterns(needs).join(' ')},$(MAKE_VERSION)),)`, stop, 'endif'].map(
    text,
  );
}

function helperLines(tree: Root, prelude: Statement[]): Statement[] {
  const sources: string[] = [];
  const note = (node: Line): void => {
    const source =
      node.type === 'rule' ? node.targets + node.prerequisites : 'value' in node ? node.value : '';
    if (node.type !== 'comment' && source.includes('mkpp.')) sources.push(source);
  };
  eachLine(tree, note);
  prelude.forEach(note);
  const used = helperNames(sources.join('\n'));
  const lines = helpersFor(used).flatMap(({ about, source }) => [about, source]);
  return lines.length ? [comment('Helpers for the rules below.'), ...lines.map(text)] : [];
}

/** After a `#!` line, the header of an earlier run and `.POSIX:`, which must be the first line that counts. */
function topOf({ children }: Root): number {
  const first = children.findIndex(({ type }) => type !== 'comment' && type !== 'blank');
  const node = children[first];
  if (node?.type === 'rule' && node.targets === '.POSIX') return first + 1;
  const pinned = children
    .slice(0, 2)
    .findLastIndex(
      (line) => line.type === 'comment' && (line.value.startsWith('#!') || isHeader(line.value)),
    );
  return pinned + 1;
}

/** Puts the version guard and the helpers that the output uses at the top of the file. */
export const helpers: Plugin<[], Root> = () => (tree, file) => {
  const { needs, prelude, explanations } = stateOf(file);
  const wrote = explanations.some(({ strategy }) => strategy !== 'none');
  const blocks = [versionGuard(tree, needs), wrote ? helperLines(tree, prelude) : [], prelude];
  const lines = blocks.flatMap((block) => (block.length ? [...block, text('')] : []));
  if (!lines.length) return;
  const at = topOf(tree);
  if (tree.children[at]?.type === 'blank') lines.pop();
  tree.children = [...tree.children.slice(0, at), ...lines, ...tree.children.slice(at)];
};
