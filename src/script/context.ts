import type { VFile } from 'vfile';
import { factsOf, type Facts } from '../analysis/facts.js';
import { oneShellOf, type OneShell } from '../analysis/shells.js';
import { stateOf } from '../state.js';
import type { PragmaName, Root, Rule } from '../syntax/tree.js';
import type { Target } from '../versions.js';

/** What working on any recipe of a file needs. */
export interface Context {
  file: VFile;
  facts: Facts;
  target: Target;
  oneShell: OneShell;
}

export function contextOf(tree: Root, file: VFile): Context {
  const facts = factsOf(tree, file);
  const { target } = stateOf(file);
  return { file, facts, target, oneShell: oneShellOf(facts, target) };
}

/** Whether each recipe is one script already. */
export const joinsRecipes = ({ oneShell }: Context): boolean =>
  oneShell === 'native' || oneShell === 'lowered';

/** The pragmas of one name that stand above a rule or inside its recipe. */
export function pragmasIn(rule: Rule, name: PragmaName) {
  const inner = rule.children.flatMap((line) => {
    if (line.type === 'script') return line.origins.flatMap(({ pragmas }) => pragmas ?? []);
    return line.type === 'command' ? (line.pragmas ?? []) : [];
  });
  return [...(rule.pragmas ?? []), ...inner].filter((pragma) => pragma.name === name);
}

const mayHavePragmas = (rule: Rule): boolean =>
  rule.pragmas !== undefined ||
  rule.children.some((line) => line.type === 'script' || (line.type === 'command' && line.pragmas));

export const rulesWith = (tree: Root, name: PragmaName): Rule[] =>
  tree.children.filter(
    (node): node is Rule => node.type === 'rule' && mayHavePragmas(node) && pragmasIn(node, name).length > 0,
  );
