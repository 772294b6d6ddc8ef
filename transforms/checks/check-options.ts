import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import {
  flagVariables,
  optionSince,
  variablesGiven,
  wordsAfterMake,
  wordsGiven,
  type Word,
} from '../../src/analysis/versions/options.js';
import { readsVersion } from '../../src/analysis/versions/version-names.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import type { Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { compareVersions, describeTarget, isPosix, oldestVersion } from '../../src/versions.js';

/** Warns of an option that the declared make lacks, in MAKEFLAGS or after `$(MAKE)`. */
export const checkOptions: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const facts = factsOf(tree, file);
  const check = (node: Line, text: string, words: Word[], isIgnored: boolean): void => {
    for (const { text: option, start } of words) {
      const version = optionSince(option);
      if (!version || compareVersions(isPosix(target) ? oldestVersion : target.version, version) >= 0)
        continue;
      const position = within(node, text.slice(0, start), option);
      // `$(if $(filter output-sync,$(.FEATURES)),-O)` is a version test too.
      if (readsVersion(facts, text)) continue;
      report(
        file,
        'newer-option',
        { position },
        option.split('=')[0] ?? '',
        version,
        describeTarget(target),
        isIgnored,
      );
    }
  };
  const passed: Word[] = [];
  const isRaw = rawTracker();
  eachLine(tree, (node, _, rule) => {
    if (isRaw(node, rule) || !('value' in node) || !node.value.includes('MAKE') || isHelper(node)) return;
    const text = makeText(node);
    const words = wordsAfterMake(text);
    check(node, text, words, false);
    for (const word of words) passed.push(word);
  });
  const [inFlags, afterMake] = [flagVariables(facts), variablesGiven(facts, passed)];
  for (const node of tree.children) {
    if (node.type !== 'assignment' || node.operator === '!=') continue;
    if (!inFlags.has(node.name) && !afterMake.has(node.name)) continue;
    const text = makeText(node);
    check(node, text, wordsGiven(text, text.length - node.value.length), inFlags.has(node.name));
  }
};
