import type { Plugin } from 'unified';
import { factsOf, type Facts } from '../../../src/analysis/source-facts.js';
import { projectMentions } from '../../../src/analysis/variables/mentions.js';
import { hasHelper, surveyOf } from '../../../src/analysis/rules/survey.js';
import { mayBeVariable } from '../../../src/analysis/rules/targets.js';
import { mayUndefine, namesUndefinedBy } from './undefined-names.js';
import { callHelper, lineAt } from '../spelling/helper-calls.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../../src/report/lowering.js';
import { isCall, plainName } from '../../../src/syntax/expressions/search.js';
import { printCall, renameVariables, replaceReferences } from '../../../src/syntax/expressions/rewrite.js';
import { mapMakeText } from '../../../src/syntax/expressions/make-text.js';
import type {
  Assignment,
  Conditional,
  Define,
  Directive,
  Root,
  Statement,
} from '../../../src/syntax/tree.js';
import { eachLine, isDefinition, nesting, replaceStatements } from '../../../src/syntax/walk.js';
import { leakChecker, type Erasure } from './undefine-leaks.js';

/** A name that `undefine` may have been given by now. */
interface Erased {
  name: string;
  override: boolean;
}

/** Linker options are full of "undefined". */
const asDirective = /undefine[\s\\]/;

const isUndefine = (node: Statement): node is Directive =>
  node.type === 'directive' && node.keyword === 'undefine';

const overrides = ({ raws }: Directive): boolean => raws?.indent.includes('override') ?? false;

const erasedBy = (node: Directive, facts: Facts): Erased[] =>
  namesUndefinedBy(node.value, facts).map((name) => ({ name, override: overrides(node) }));

const isGlobal = (node: Assignment | Define): boolean => node.type === 'define' || node.targets === undefined;

/** Whether the line leaves its variable with some text, which alone shows that it is defined. */
const givesText = ({ operator = '=', value }: Assignment | Define): boolean =>
  operator === '=' ? /\S/.test(value) : operator !== '!=' && /^\s*[^\s$\\]/.test(value);

/** The variables that have surely been set since the last line that may undefine one. */
class Settled {
  /** The names set outside any conditional, and then those set inside each open one. */
  private readonly levels = [new Set<string>()];
  private readonly names = new Set<string>();

  has = (name: string): boolean => this.names.has(name);

  add(name: string): void {
    if (name.includes('$') || this.names.has(name)) return;
    this.names.add(name);
    this.levels.at(-1)?.add(name);
  }

  clear(): void {
    this.names.clear();
  }

  forget(name: string): void {
    this.names.delete(name);
  }

  follow(node: Conditional): void {
    if (nesting(node) < 1) for (const name of this.levels.pop() ?? []) this.names.delete(name);
    if (nesting(node) > -1 || !this.levels.length) this.levels.push(new Set());
  }
}

/** `$(origin X)` and `$(flavor X)` ask the helpers instead. A `$(call)` has its own `$1`, so those are left. */
function askHelpers(source: string, mayBeErased: (name: string) => boolean): string {
  if (!/origin|flavor|\.VARIABLES/.test(source)) return source;
  return replaceReferences(renameVariables(source, { '.VARIABLES': 'mkpp.variables' }), (reference) => {
    if (!isCall(reference, 'origin', 'flavor')) return undefined;
    const name = reference.args[0].source;
    return !/^(\d+|mkpp\..*)$/.test(name) && mayBeErased(name)
      ? printCall({ name: 'call', args: [`mkpp.${reference.name}`, name], bracket: reference.bracket })
      : undefined;
  });
}

function ifElse(
  node: Assignment | Define,
  test: string,
  then: Statement[],
  otherwise: Statement[],
): Statement[] {
  const rest = otherwise.length ? [lineAt(node, 'else'), ...otherwise] : [];
  return [lineAt(node, test), ...then, ...rest, lineAt(node, 'endif')];
}

/** An assignment after an `undefine`. On 3.81 the variable is only empty, so `?=` and `+=` must test for that. */
function reassign(node: Assignment | Define, forced: boolean, note: Statement[]): Statement[] {
  const { name, operator, modifiers } = node;
  const assign = (line: Assignment | Define): Statement[] =>
    forced && isGlobal(node) && !modifiers.includes('override')
      ? ifElse(
          node,
          `ifdef mkpp.forced.${name}`,
          [{ ...line, modifiers: ['override', ...modifiers] }],
          [line],
        )
      : [line];
  // Before 4.3, `+=` puts a space before the first word of an empty variable.
  if (operator !== '?=' && (operator !== '+=' || !isGlobal(node))) return [...assign({ ...node }), ...note];
  const first = [...assign({ ...node, operator: '=' }), ...note];
  return ifElse(
    node,
    `ifneq (${callHelper('mkpp.isErased', name)},)`,
    first,
    operator === '?=' ? [node] : assign({ ...node }),
  );
}

/** `undefine X`: on 3.81 the variable is emptied, and the lines that could tell the difference are rewritten. */
export const lowerUndefine: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'undefine') || !projectMentions(factsOf(tree, file), asDirective)) return;
  const project = surveyOf(tree, file);
  if (hasHelper(project, 'mkpp.undefine', 'mkpp.isErased', 'mkpp.defined')) return;
  const { layers, variables } = project;
  const erased = layers
    .flatMap(({ undefines }) => undefines)
    .filter((entry) => entry.tree !== tree)
    .flatMap(({ node }) => erasedBy(node, project));
  const own = new Set(tree.children.filter(isUndefine).filter((node) => !staysAsWritten(file, node)));
  if (!erased.length && !own.size) return;

  const everywhere = [...erased, ...[...own].flatMap((node) => erasedBy(node, project))];
  const mayBeErased = (name: string): boolean => everywhere.some((entry) => mayBeVariable(entry.name, name));
  const listsAll = projectMentions(project, '.VARIABLES');
  const checkLeaks = leakChecker(file, project);
  const settled = new Settled();
  const causesOf = (name: string): Erased[] => erased.filter((entry) => mayBeVariable(entry.name, name));
  const erasure: Erasure = (name) => {
    const causes = causesOf(name);
    const override = causes.some((cause) => cause.override);
    return causes.length && (override || !settled.has(name)) ? { override } : undefined;
  };

  function lowerAssignment(node: Assignment | Define): Statement[] | undefined {
    const { name, modifiers } = node;
    if (!causesOf(name).length) return undefined;
    const cause = erasure(name);
    const isAsked =
      listsAll || layers.some(({ tested }) => [...tested].some((other) => mayBeVariable(other, name)));
    // An empty variable that still has its mark looks undefined, so a line that may empty it must clear the mark.
    const mayLookErased = isAsked && !givesText(node);
    if (!cause && !(mayLookErased && !/^[?+]=/.test(node.operator ?? '='))) return undefined;
    const forced = cause?.override ?? false;
    const flags = [
      modifiers.includes('override') ? 'override' : '',
      variables.exportAll && !modifiers.includes('unexport') ? 'export' : '',
    ];
    const isNoted = isGlobal(node) && (forced || variables.exportAll || mayLookErased);
    return reassign(node, forced, isNoted ? [lineAt(node, callHelper('mkpp.defined', name, ...flags))] : []);
  }

  const lowered = new Map<Statement, Statement[] | undefined>();
  for (const node of tree.children) {
    const first = erased.find(({ name }) => !settled.has(name));
    if (erased.length) checkLeaks(node, erasure, first?.name ?? '');
    if (isUndefine(node) && own.has(node)) {
      for (const entry of erasedBy(node, project)) {
        erased.push(entry);
        if (entry.name.includes('$')) settled.clear();
        else settled.forget(entry.name);
      }
      noteLowered(file, node, node.value, 'undefine', 'empties the variable and marks it');
      const call = callHelper('mkpp.undefine', node.value, overrides(node) ? 'override' : '');
      lowered.set(node, [lineAt(node, call + (node.raws?.comment ?? ''))]);
      continue;
    }
    if (mayUndefine(node, project)) settled.clear();
    for (const line of node.type === 'rule' ? node.children : [node])
      if (line.type === 'conditional') settled.follow(line);
    if (!isDefinition(node) || (plainName(node.name) ?? node.name).startsWith('mkpp.')) continue;
    lowered.set(node, lowerAssignment(node));
    if (isGlobal(node)) settled.add(node.name);
  }
  replaceStatements(tree, (node) => lowered.get(node));
  eachLine(tree, (node) => {
    mapMakeText(node, (source) => askHelpers(source, mayBeErased));
  });
};
