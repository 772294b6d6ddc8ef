import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/source-facts.js';
import { flagVariables, isOutputSync, outputSync, wordsGiven } from '../../src/analysis/versions/options.js';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { isPosix, mustLower } from '../../src/versions.js';
import { isDefinition } from '../../src/syntax/walk.js';
import { explainLowered } from '../../src/report/lowering.js';

function respell(word: string, hasFunctions: boolean): string {
  const [, others = '', type = ''] = outputSync.exec(word) ?? [];
  // A variable may be empty, and `--output-sync=` is an error.
  const argument = hasFunctions && type.startsWith('$') ? `$(addprefix =,${type})` : type && `=${type}`;
  return `${others && `-${others} `}--output-sync${argument}`;
}

/** 3.81 and 3.82 read `-Otarget` in MAKEFLAGS letter by letter, and so find `-t`. They ignore the long spelling. */
export const lowerOutputSync: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!mustLower(target, 'output-sync')) return;
  const names = flagVariables(factsOf(tree, file));
  for (const node of tree.children) {
    if (!isDefinition(node) || !names.has(node.name)) continue;
    const words =
      node.operator === '!=' ? [] : wordsGiven(node.value).filter(({ text }) => isOutputSync(text));
    for (const { text, start } of words.reverse()) {
      const long = respell(text, !isPosix(target));
      node.value = node.value.slice(0, start) + long + node.value.slice(start + text.length);
      const reason = 'written --output-sync, which GNU make 3 ignores';
      explainLowered(file, node, node.name, '-O', reason);
    }
  }
};
