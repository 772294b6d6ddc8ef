import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../src/analysis/source-facts.js';
import { projectMentions } from '../../src/analysis/variables/mentions.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import type { Root } from '../../src/syntax/tree.js';
import { isBefore } from '../../src/analysis/versions/version-names.js';

/** `LIBS =` and `LIBS +=` may only keep a place. A variable that is meant as a space touches other text. */
function isUsedAsSpace(name: string, facts: Facts): boolean {
  if (/space|blank|^_*spc?_*$/i.test(name)) return true;
  const references = [`$(${name})`, `\${${name}}`, ...(name.length === 1 ? [`$${name}`] : [])];
  const neighbours = [',', '$'].flatMap((mark) => references.map((reference) => reference + mark));
  return [...neighbours, ...references.map((reference) => `,${reference}`)].some((text) =>
    projectMentions(facts, text),
  );
}

/** Warns of `+=` that adds nothing to nothing: that gave one space until 4.3, and was the usual way to get one. */
export const checkAppendedSpace: Plugin<[], Root> = () => (tree, file) => {
  if (!isBefore(stateOf(file).target, '4.3')) return;
  const facts = factsOf(tree, file);
  const { variables } = facts;
  // `EXTRA ?=` is there to be given a value.
  const isEmpty = (text: string): boolean =>
    text.length < 100 &&
    !variables.resolve(text) &&
    !variables.find(text, ({ operator }) => operator === '?=');
  const done = new Set<string>();
  for (const node of tree.children) {
    if (node.type !== 'assignment' || node.operator !== '+=' || done.has(node.name) || !isEmpty(node.value))
      continue;
    const values = variables.values(node.name);
    if (values[0]?.node === node) continue;
    done.add(node.name);
    if (values.length > 1 && values.every(({ text }) => isEmpty(text)) && isUsedAsSpace(node.name, facts))
      report(file, 'appended-space', node, node.name);
  }
};
