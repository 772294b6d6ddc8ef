import type { VFile } from 'vfile';
import { stateOf } from '../report/state.js';
import { splitWords } from '../syntax/references.js';
import type { Include, Pragma, PragmaName, Root, Rule } from '../syntax/tree.js';
import { eachLine } from '../syntax/walk.js';
import type { TextVariable } from './text-variables.js';
import { Variables } from './variables.js';

export interface SpecialTarget {
  rule: Rule;
  conditional: boolean;
}

/** What the source says about itself, as far as that can be known without running make. */
export interface Facts {
  /** The trees of the project's sources, in the order in which make opens them. */
  trees: Root[];
  variables: Variables;
  textVariables: Map<string, TextVariable>;
  includes: Include[];
  /** The rules that have each pragma, above them or in their recipe. */
  governed: Map<PragmaName, Set<Rule>>;
  /** The rules that name `.ONESHELL`, `.POSIX` and the like. */
  special: Map<string, SpecialTarget[]>;
}

declare module '../report/state.js' {
  interface State {
    facts?: Facts;
  }
}

function noteGoverned({ governed }: Facts, rule: Rule, pragmas: Pragma[]): void {
  for (const { name } of pragmas) governed.set(name, (governed.get(name) ?? new Set<Rule>()).add(rule));
}

function gather(tree: Root, file: VFile): Facts {
  const facts: Facts = {
    trees: [tree],
    variables: new Variables(),
    textVariables: new Map(),
    includes: [],
    governed: new Map(),
    special: new Map(),
  };
  eachLine(tree, (node, conditional, rule) => {
    if (node.type === 'rule' && node.pragmas) noteGoverned(facts, node, node.pragmas);
    else if (node.type === 'command' && node.pragmas && rule) noteGoverned(facts, rule, node.pragmas);
    if (node.type === 'assignment' || node.type === 'define') facts.variables.add(node, conditional, file);
    else if (node.type === 'directive') facts.variables.addDirective(node);
    else if (node.type === 'include') facts.includes.push(node);
    else if (
      node.type === 'rule' &&
      /\.(ONESHELL|POSIX|SILENT|IGNORE|EXPORT_ALL_VARIABLES)/.test(node.targets)
    ) {
      for (const name of splitWords(node.targets)) {
        facts.special.set(name, [...(facts.special.get(name) ?? []), { rule: node, conditional }]);
      }
    }
  });
  facts.variables.open = facts.includes.length > 0;
  facts.variables.exportAll ||= facts.special.has('.EXPORT_ALL_VARIABLES');
  return facts;
}

/** Gathered on first use. A plugin asks before it changes the tree, so the facts are the source's. */
export const factsOf = (tree: Root, file: VFile): Facts => (stateOf(file).facts ??= gather(tree, file));

/** Whether `.IGNORE` may cover this rule. */
export function ignoresErrors(facts: Facts, rule: Rule): boolean {
  if (!facts.special.has('.IGNORE')) return false;
  const targets = splitWords(rule.targets);
  return (facts.special.get('.IGNORE') ?? []).some(
    ({ rule: { prerequisites } }) =>
      !prerequisites || splitWords(prerequisites).some((name) => targets.includes(name)),
  );
}
