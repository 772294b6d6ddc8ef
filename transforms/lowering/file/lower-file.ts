import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { makeItASource, plainIncludesOf } from '../../../src/analysis/project/plain/plain-includes.js';
import { factsOf } from '../../../src/analysis/source-facts.js';
import { fileFeature } from '../../../src/analysis/versions/features.js';
import { fileTextIn, readsFiles } from './file-text.js';
import { isHelper } from '../../../src/analysis/variables/mentions.js';
import { splitAtNewlines } from './word-lists.js';
import { report } from '../../../src/report/report.js';
import { stateOf } from '../../../src/report/state.js';
import type { CallText } from '../../../src/syntax/expressions/rewrite.js';
import { passToHelper, replaceCalls } from '../../../src/syntax/expressions/calls.js';
import { makeText, mapMakeText } from '../../../src/syntax/expressions/make-text.js';
import type { Root } from '../../../src/syntax/tree.js';
import { eachLine, linesOf, subjectOf } from '../../../src/syntax/walk.js';
import { isPosix, mustLower } from '../../../src/versions.js';
import { noteLowered } from '../../../src/report/lowering.js';

function helperFor({ args: [first = '', text] }: CallText): string {
  if (text !== undefined) return 'mkpp.fileWrite';
  return first.startsWith('<')
    ? 'mkpp.fileRead'
    : first.startsWith('>')
      ? 'mkpp.fileCreate'
      : 'mkpp.fileOpen';
}

/** A file is often a list with one name on each line. */
function splitLists(tree: Root, file: VFile): void {
  const facts = factsOf(tree, file);
  if (!readsFiles(facts)) return;
  const hasLines = fileTextIn(facts);
  eachLine(tree, (node) => {
    if (!isHelper(node)) mapMakeText(node, (text) => splitAtNewlines(text, hasLines));
  });
  for (const include of plainIncludesOf(file, facts)) {
    const texts = linesOf(include.found?.tree ?? []).map(makeText);
    if (texts.every((text) => splitAtNewlines(text, hasLines) === text)) continue;
    const why = `up to make 4.1, the functions in ${include.found?.path ?? ''} do not split its text at newlines`;
    report(file, 'inexact-lowering', include.node, '$(file <…)', why, makeItASource(include));
  }
}

/** `$(file …)`, in each form that the declared make lacks. */
export const lowerFile: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (isPosix(target) || !mustLower(target, 'file-read')) return;
  splitLists(tree, file);
  const lower = (call: CallText): string | undefined =>
    mustLower(target, fileFeature(call)) ? passToHelper(helperFor(call), call) : undefined;
  eachLine(tree, (node, _, rule) => {
    if (isHelper(node) || !replaceCalls(node, 'file', lower)) return;
    const source = node.position ? node : (rule ?? node);
    noteLowered(file, source, subjectOf(rule ?? node), '$(file)', 'has the shell do it');
  });
};
