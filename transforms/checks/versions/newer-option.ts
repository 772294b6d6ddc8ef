import {
  flagVariables,
  optionSince,
  variablesGiven,
  wordsAfterMake,
  wordsGiven,
  type OptionWord,
} from '../../../src/analysis/versions/options.js';
import { readsVersion } from '../../../src/analysis/versions/version-names.js';
import { makeText } from '../../../src/syntax/expressions/make-text.js';
import { within } from '../../../src/syntax/positions.js';
import type { Line } from '../../../src/syntax/tree.js';
import {
  compareVersions,
  describeTarget,
  isPosix,
  olderVersionPatterns,
  oldestVersion,
} from '../../../src/versions.js';
import { defineCheck, type FileContext } from '../check.js';

/** `isIgnored` tells that the words go into MAKEFLAGS, where an older make passes over what it does not know. */
function check(
  node: Line,
  words: OptionWord[],
  isIgnored: boolean,
  { target, facts, report }: FileContext,
): void {
  for (const { text: word, start } of words) {
    const version = optionSince(word);
    if (!version || compareVersions(isPosix(target) ? oldestVersion : target.version, version) >= 0) continue;
    const text = makeText(node);
    // `$(if $(filter output-sync,$(.FEATURES)),-O)` is a version test too.
    if (readsVersion(facts, text)) continue;
    report(
      { position: within(node, text.slice(0, start), word) },
      `the option ${word.split('=')[0] ?? ''} needs GNU make ${version}, so ${describeTarget(target)} ${isIgnored ? 'goes without it' : 'stops at it'}`,
      `add it only inside ifeq ($(filter ${olderVersionPatterns(version).join(' ')},$(MAKE_VERSION)),), so that older makes go without; or declare #@make-version ${version}`,
    );
  }
}

export default defineCheck({
  id: 'newer-option',
  isAboutVersions: true,
  about: '`MAKEFLAGS` or a `$(MAKE)` command has an option that the declared make lacks.',
  examples: [
    {
      wrong: '#@make-version 3.81\nMAKEFLAGS += --output-sync=target\n',
      right: '#@make-version 4.0\nMAKEFLAGS += --output-sync=target\n',
    },
  ],
  applies: ({ target, canned }) => target.declared && !canned,
  create(context) {
    const passed: OptionWord[][] = [];
    return {
      statement(node, { text, isRaw }) {
        if (isRaw || !('value' in node) || !/\bMAKE\b/.test(text)) return;
        const words = wordsAfterMake(text);
        passed.push(words);
        check(node, words, false, context);
      },
      file({ children }, { facts }) {
        const [inFlags, afterMake] = [flagVariables(facts), variablesGiven(facts, passed.flat())];
        for (const node of children) {
          if (node.type !== 'assignment' || node.operator === '!=') continue;
          if (!inFlags.has(node.name) && !afterMake.has(node.name)) continue;
          const text = makeText(node);
          check(node, wordsGiven(text, text.length - node.value.length), inFlags.has(node.name), context);
        }
      },
    };
  },
});
