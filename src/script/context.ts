import type { VFile } from 'vfile';
import { factsOf, type Facts } from '../analysis/facts.js';
import { oneShellOf, type OneShell } from '../analysis/shells.js';
import { stateOf } from '../report/state.js';
import type { Pragma, PragmaName, Root, Rule } from '../syntax/tree.js';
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
export function pragmasIn(rule: Rule, name: PragmaName): Pragma[] {
  const found: Pragma[] = [];
  const collect = ({ pragmas }: { pragmas?: Pragma[] | undefined }): void => {
    if (pragmas) for (const pragma of pragmas) if (pragma.name === name) found.push(pragma);
  };
  collect(rule);
  for (const line of rule.children) {
    if (line.type === 'script') line.origins.forEach(collect);
    else if (line.type === 'command') collect(line);
  }
  return found;
}

export const rulesWith = ({ facts }: Context, name: PragmaName): Iterable<Rule> =>
  facts.governed.get(name) ?? [];
