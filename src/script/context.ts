import type { VFile } from 'vfile';
import { factsOf, type Facts } from '../analysis/source-facts.js';
import { oneShellOf, type OneShell } from '../analysis/shell/shells.js';
import { stateOf } from '../report/state.js';
import { restage } from '../syntax/expressions/stages.js';
import { pragmaArguments } from '../syntax/parser/pragma-arguments.js';
import type { Pragma, PragmaName, RecipeLine, Root, Rule } from '../syntax/tree.js';
import type { Target } from '../versions.js';
import type { Script } from './types.js';
import { rulesOf } from '../syntax/walk.js';

declare module '../report/state.js' {
  interface State {
    governed?: Rule[];
  }
}

/** What working on any recipe of a file needs. */
export interface Context {
  file: VFile;
  facts: Facts;
  target: Target;
  oneShell: OneShell;
  tree: Root;
  /** The tree holds the lines of a canned recipe, which may be used anywhere. */
  canned: boolean;
  /** How often make expands the text: once, and once more for each template around it. */
  stages: number;
  /** The `define` whose body the tree is; empty for a file. */
  body: string;
  /** `#@assume plain-values` holds. */
  plainValues: boolean;
}

export function contextOf(tree: Root, file: VFile): Context {
  const facts = factsOf(tree, file);
  const { target, inBody, plainValues = false } = stateOf(file);
  const { canned = false, stages = 1, name: body = '' } = inBody ?? {};
  const oneShell = canned ? 'no' : oneShellOf(facts, target);
  return { file, facts, target, tree, canned, stages, body, plainValues, oneShell };
}

/** Text as the source has it, before the first stages of its templates were taken out. */
export const asWrittenIn = ({ stages }: Pick<Context, 'stages'>, text: string): string =>
  stages > 1 ? asWrittenIn({ stages: stages - 1 }, restage(text)) : text;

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

/** Whether a pragma's `raw` keeps make from expanding the script, or its here-documents. */
export const isRaw = ({ requests }: Script): boolean =>
  requests.some(({ pragma }) => pragmaArguments(pragma).raw);

const mayHavePragmas = (line: RecipeLine): boolean =>
  line.type === 'script' || (line.type === 'command' && !!line.pragmas);

/** The rules with a pragma of this name. Few rules have any, so those are picked out once. */
export function rulesWith({ tree, file }: Context, name: PragmaName): Rule[] {
  const state = stateOf(file);
  state.governed ??= rulesOf(tree).filter(
    ({ pragmas, children }) => pragmas ?? children.some(mayHavePragmas),
  );
  return state.governed.filter((rule) => pragmasIn(rule, name).length);
}
