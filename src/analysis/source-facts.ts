import type { VFile } from 'vfile';
import { stateOf } from '../report/state.js';
import { addTo, oncePer } from '../syntax/maps.js';
import { splitWords } from '../syntax/references.js';
import type { Include, Line, Pragma, PragmaName, Root, Rule } from '../syntax/tree.js';
import { eachLine, isDefinition, pragmaLines } from '../syntax/walk.js';
import { Variables } from './variables/variables.js';

export interface SpecialTarget {
  rule: Rule;
  conditional: boolean;
  /** The source that holds it, which may be another file of the project. */
  file: VFile;
}

/** What make shares between the files that it reads. */
export interface Shared {
  /**
   * The trees of the project's sources, in the order in which make opens them. Those of other files are as
   * they were written; the file's own is the one that the plugins are changing.
   */
  trees: Root[];
  variables: Variables;
  /** The rules that name `.ONESHELL`, `.POSIX` and the like. */
  special: Map<string, SpecialTarget[]>;
}

/** What the source says about itself, as far as that can be known without running make. */
export interface Facts extends Shared {
  /** The source that is being compiled. */
  file: VFile;
  /** The `include` lines of that source. */
  includes: Include[];
  /** The comments from `loweredNotes` that stand in that source. */
  notes: string[];
}

/** The comments that say what an output has lowered. A second run reads them, and leaves that be. */
export const loweredNotes = {
  '.ONESHELL': 'make 3.81 ignores .ONESHELL, so each recipe is one command.',
  '.SHELLFLAGS': 'make 3.81 ignores .SHELLFLAGS, so SHELL carries them.',
};

declare module '../report/state.js' {
  interface State {
    facts?: Facts;
    pragmas?: Pragma[];
    /** What the file's project knows. Without it the file stands alone. */
    shared?: () => Shared;
  }
}

const specialTargets = /\.(ONESHELL|POSIX|SILENT|IGNORE|EXPORT_ALL_VARIABLES)/;

/** Whether `share` has any use for this line. */
export const isShared = (node: Line): boolean =>
  node.type === 'rule' ? specialTargets.test(node.targets) : isDefinition(node) || node.type === 'directive';

export const nothingShared = (trees: Root[]): Shared => ({
  trees,
  variables: new Variables(),
  special: new Map(),
});

/** Adds what one line says. Give the lines in make's order. */
export function share({ variables, special }: Shared, node: Line, conditional: boolean, file: VFile): void {
  if (isDefinition(node)) variables.add(node, conditional, file);
  else if (node.type === 'directive') variables.addDirective(node);
  else if (node.type === 'rule' && isShared(node)) {
    for (const name of splitWords(node.targets)) addTo(special, name, { rule: node, conditional, file });
    variables.exportAll ||= special.has('.EXPORT_ALL_VARIABLES');
  }
}

export const factsWith = ({ trees, variables, special }: Shared, { children }: Root, file: VFile): Facts => ({
  trees,
  variables,
  special,
  file,
  includes: children.filter((node) => node.type === 'include'),
  notes: children
    .filter((node) => node.type === 'comment')
    .map(({ value }) => value)
    .filter((text) => text.includes('ignores .')),
});

/** The facts of a file that stands alone. */
export function gather(tree: Root, file: VFile): Facts {
  const shared = nothingShared([tree]);
  eachLine(tree, (node, conditional) => {
    if (node.type === 'include') shared.variables.open = true;
    else share(shared, node, conditional, file);
  });
  return factsWith(shared, tree, file);
}

type Query<Answer> = (facts: Facts) => Answer;

/**
 * Works something out once for all the files that are read together, where each would take as long again. They
 * differ only in which values are `conditional`, so the answer must not depend on that.
 */
export const perProject = <Answer>(ask: Query<Answer>): Query<Answer> =>
  oncePer(
    ({ trees }: Facts) => trees,
    (facts) => ask({ ...facts, variables: facts.variables.asWritten }),
  );

/** Like `perProject`, for an answer that depends on which values are `conditional`. */
export const perFile = <Answer>(ask: Query<Answer>): Query<Answer> =>
  oncePer(({ variables }: Facts) => variables, ask);

/** Gathered on first use. A plugin asks before it changes the tree, so the facts are the source's. */
export function factsOf(tree: Root, file: VFile): Facts {
  const state = stateOf(file);
  return (state.facts ??= state.shared ? factsWith(state.shared(), tree, file) : gather(tree, file));
}

/** The pragma lines of one name, as the source has them. */
export const pragmasOf = (tree: Root, file: VFile, name: PragmaName): Pragma[] =>
  (stateOf(file).pragmas ??= pragmaLines(tree)).filter((pragma) => pragma.name === name);

/** The rules for `.SILENT`, also those written as `$(VERBOSE).SILENT`. */
export const silentRules = ({ special }: Facts): SpecialTarget[] =>
  [...special].flatMap(([name, rules]) => (name.endsWith('.SILENT') ? rules : []));

/** Whether `.IGNORE` may cover this rule. */
export function ignoresErrors(facts: Facts, rule: Rule): boolean {
  if (!facts.special.has('.IGNORE')) return false;
  const targets = splitWords(rule.targets);
  return (facts.special.get('.IGNORE') ?? []).some(
    ({ rule: { prerequisites } }) =>
      !prerequisites || splitWords(prerequisites).some((name) => targets.includes(name)),
  );
}
