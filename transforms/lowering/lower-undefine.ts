import type { Plugin } from 'unified';
import { factsOf } from '../../src/analysis/facts.js';
import { projectMentions } from '../../src/analysis/mentions.js';
import { hasHelper, projectOf } from '../../src/analysis/structure.js';
import { mayBeVariable } from '../../src/analysis/targets.js';
import { callHelper, lineAt } from '../../src/emit/rules.js';
import { gnuLacks, noteLowered, staysAsWritten } from '../../src/report/lowering.js';
import { mapMakeText } from '../../src/syntax/make-text.js';
import { referenceEnd } from '../../src/syntax/references.js';
import type { Assignment, Define, Directive, Root, Statement } from '../../src/syntax/tree.js';
import { eachLine, replaceStatements } from '../../src/syntax/walk.js';

/** A name that `undefine` may have been given by now. */
interface Erased {
  name: string;
  override: boolean;
}

const isUndefine = (node: Statement): node is Directive =>
  node.type === 'directive' && node.keyword === 'undefine';

const erasedBy = ({ value, raws }: Directive): Erased => ({
  name: value,
  override: raws?.indent.includes('override') ?? false,
});

/** `$(origin X)` and `$(flavor X)` ask the helpers instead. A `$(call)` has its own `$1`, so those are left. */
function askHelpers(source: string, mayBeErased: (name: string) => boolean): string {
  return source.replace(
    /\$(?:\$|([({])(origin|flavor)[ \t]+)/g,
    (found, bracket: string | undefined, question: string, at: number) => {
      const name = source.slice(at + found.length, referenceEnd(source, at) - 1);
      return bracket && !/^(\d+|mkpp\..*)$/.test(name) && mayBeErased(name)
        ? `$${bracket}call mkpp.${question},`
        : found;
    },
  );
}

function either(
  node: Assignment | Define,
  test: string,
  then: Statement[],
  otherwise: Statement[],
): Statement[] {
  const rest = otherwise.length ? [lineAt(node, 'else'), ...otherwise] : [];
  return [lineAt(node, test), ...then, ...rest, lineAt(node, 'endif')];
}

/** What follows an `undefine` must take the empty variable for none. */
function reassign(node: Assignment | Define, forced: boolean, note: Statement[]): Statement[] {
  const { name, operator, modifiers } = node;
  const isGlobal = node.type === 'define' || node.targets === undefined;
  const assign = (line: Assignment | Define): Statement[] =>
    forced && isGlobal && !modifiers.includes('override')
      ? either(
          node,
          `ifdef mkpp.forced.${name}`,
          [{ ...line, modifiers: ['override', ...modifiers] }],
          [line],
        )
      : [line];
  // Before 4.3, `+=` puts a space before the first word of an empty variable.
  if (operator !== '?=' && (operator !== '+=' || !isGlobal)) return [...assign({ ...node }), ...note];
  const first = [...assign({ ...node, operator: '=' }), ...note];
  return either(
    node,
    `ifneq (${callHelper('mkpp.isErased', name)},)`,
    first,
    operator === '?=' ? [node] : assign({ ...node }),
  );
}

/** `undefine X`: on 3.81 the variable is emptied, and the lines that could tell the difference are rewritten. */
export const lowerUndefine: Plugin<[], Root> = () => (tree, file) => {
  if (!gnuLacks(file, 'undefine') || !projectMentions(factsOf(tree, file), 'undefine')) return;
  const project = projectOf(tree, file);
  if (hasHelper(project, 'mkpp.undefine', 'mkpp.isErased', 'mkpp.defined')) return;
  const { undefines, tested } = project;
  const erased = undefines.filter((entry) => entry.tree !== tree).map(({ node }) => erasedBy(node));
  const own = tree.children.filter(isUndefine).filter((node) => !staysAsWritten(file, node));
  if (!erased.length && !own.length) return;

  const everywhere = [...erased, ...own.map(erasedBy)];
  const mayBeErased = (name: string): boolean => everywhere.some((entry) => mayBeVariable(entry.name, name));
  eachLine(tree, (node) => {
    mapMakeText(node, (source) => askHelpers(source, mayBeErased));
  });
  replaceStatements(tree, (node) => {
    if (isUndefine(node) && own.includes(node)) {
      const { name, override } = erasedBy(node);
      erased.push({ name, override });
      noteLowered(file, node, name, 'undefine', 'empties the variable and marks it');
      const comment = node.raws?.comment ?? '';
      return [lineAt(node, callHelper('mkpp.undefine', name, override ? 'override' : '') + comment)];
    }
    if ((node.type !== 'assignment' && node.type !== 'define') || /^(\$\()?mkpp\./.test(node.name))
      return undefined;
    const causes = erased.filter(({ name }) => mayBeVariable(name, node.name));
    if (!causes.length) return undefined;
    const forced = causes.some(({ override }) => override);
    const { exportAll } = project.variables;
    const isGlobal = node.type === 'define' || node.targets === undefined;
    const isAsked = forced || exportAll || [...tested].some((name) => mayBeVariable(name, node.name));
    const flags = [
      node.modifiers.includes('override') ? 'override' : '',
      exportAll && !node.modifiers.includes('unexport') ? 'export' : '',
    ];
    const defined =
      isGlobal && isAsked ? [lineAt(node, callHelper('mkpp.defined', node.name, ...flags))] : [];
    return reassign(node, forced, defined);
  });
};
