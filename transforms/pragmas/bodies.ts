import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { holdsPragma, kindOf } from '../../src/analysis/defines/body-kind.js';
import { cannedRecipesOf } from '../../src/analysis/defines/canned-recipes.js';
import { templatesOf } from '../../src/analysis/defines/templates.js';
import { textVariablesOf } from '../../src/analysis/variables/text-variables.js';
import { rewriteCanned, rewriteTemplate, type Inner } from '../../src/emit/bodies.js';
import { addToStart } from '../../src/emit/frame.js';
import { asCall, callsIn, literalText } from '../../src/syntax/expressions/search.js';
import { text as line } from '../../src/syntax/build.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { checkPragmas, checkUnreached, firstPragmaOf } from '../../src/script/body-faults.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { makeText } from '../../src/syntax/expressions/make-text.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import { referenceEnd } from '../../src/syntax/references.js';
import { joinContinuations } from '../../src/syntax/blanks.js';
import type { Define, Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix } from '../../src/versions.js';
import { helperNames, helpersFor } from '../../src/emit/helpers.js';

export interface BodiesOptions {
  /** The plugins for the lines of a canned recipe. The enclosing file's lowerings see the result. */
  canned: () => Pick<Processor<undefined, Root, Root>, 'runSync'>;
  /** The plugins for text that `$(eval …)` reads. */
  template: () => Pick<Processor<undefined, Root, Root>, 'runSync'>;
}

interface Work {
  context: Context;
  options: BodiesOptions;
  conditional: boolean;
}

const runnerFor =
  (processor: BodiesOptions['canned']): Inner['run'] =>
  (tree, file) =>
    void processor().runSync(tree, file);

/** After one such error the rest is skipped, since each further line would nest as deep and take as long. */
const isTooDeep = ({ messages }: VFile): boolean => messages.at(-1)?.ruleId === 'nesting-too-deep';

/** Whether a body with no pragma must be read all the same: to lower it, or to check its commands. */
function isWanted({ name }: Define, { file, facts, target }: Context): boolean {
  const { shellTexts, walk } = stateOf(file);
  const isChecked = shellTexts !== undefined || walk?.readsCommands === true;
  if (templatesOf(facts).has(name)) return isChecked || (target.declared && !isPosix(target));
  return isChecked && cannedRecipesOf(facts).has(name);
}

function rewriteDefine(node: Define, { context, options, conditional }: Work): void {
  const { file, facts, target } = context;
  const { name, value, pragmas = [] } = node;
  const isText = pragmas.some((pragma) => pragma.name !== 'chunk');
  const isRead = templatesOf(facts).has(name);
  if ((holdsPragma(node, facts) && !checkPragmas(node, isText, context)) || isText) return;
  const isGoverned = pragmas.length > 0 || holdsPragma(node, facts);
  if (!isGoverned && !isWanted(node, context)) return;

  const kind = isGoverned || isRead ? kindOf(node, facts) : ({ kind: 'canned' } as const);
  if (kind.kind === 'unclear') report(file, 'unclear-body', firstPragmaOf(node), name, kind.why, kind.fix);
  else {
    const origin = { line: lineOf(node) + 1, column: 1 };
    const inner: Inner = { source: value, origin, conditional, pragmas, run: runnerFor(options[kind.kind]) };
    if (kind.kind === 'template') checkUnreached(node, kind.prefix, context);
    const result =
      kind.kind === 'canned'
        ? rewriteCanned(inner, node, context)
        : rewriteTemplate(inner, { name, ...kind }, context);
    if (isGoverned || (isRead && target.declared)) node.value = result;
    if (isGoverned) keepFromExport(node, context);
  }
  node.pragmas = undefined;
}

/** make expands an exported variable for every command, and each time this one would leave a scratch file. */
function keepFromExport({ name, value, modifiers }: Define, { file, facts }: Context): void {
  if (!facts.variables.exportAll || modifiers.includes('export') || name.includes('$')) return;
  if (helpersFor(helperNames(value)).some((helper) => helper.name === 'mkpp.viaScratch'))
    addToStart(file, line(`unexport ${name}`));
}

/** Rewrites text for `$(eval …)` that stands inside one line. */
function rewriteLine(
  source: string,
  node: Line,
  before: string,
  { context, options, conditional }: Work,
): string {
  // `$(eval $(call f))` has no text of its own to lower, and a large build has thousands of them.
  if (!literalText(source).trim()) return source;
  const origin = within(node, before, '')?.start ?? { line: lineOf(node), column: 1 };
  const inner: Inner = { source, origin, conditional, pragmas: [], run: runnerFor(options.template) };
  const result = rewriteTemplate(inner, { name: '', stages: 2, prefix: '\t' }, context);
  return result === source
    ? source
    : joinContinuations(result).replace(/\n$/, '').replaceAll('\n', '$(mkpp.NL)');
}

/** Lowers the literal text of each `$(eval …)` in a line. The last comes first, so that the others keep their places. */
function rewriteEvals(node: Line & { value: string }, work: Work): void {
  const head = makeText(node).slice(0, -node.value.length);
  for (const { start } of callsIn(node.value, 'eval').reverse()) {
    if (isTooDeep(work.context.file)) return;
    // One inside it may have changed its length.
    const { value } = node;
    const text = asCall(value.slice(start, referenceEnd(value, start)))?.args[0];
    if (!text?.source || text.source.includes('mkpp.')) continue;
    const before = value.slice(0, start + text.start);
    node.value = before + rewriteLine(text.source, node, head + before, work) + value.slice(start + text.end);
  }
}

/** Pragmas and lowerings inside canned recipes, templates and the literal text of `$(eval …)`. */
export const rewriteBodies =
  (options: BodiesOptions) =>
  (tree: Root, file: VFile): void => {
    const context = contextOf(tree, file);
    const { facts, target } = context;
    // Both are worked out once, from the source as it was written.
    textVariablesOf(facts);
    const templates = templatesOf(facts);
    const lowers = target.declared && !isPosix(target);
    if (!lowers && !tree.children.some(({ type }) => type === 'define')) return;
    const isRawLine = rawTracker();
    eachLine(tree, (node, conditional, rule) => {
      if (isTooDeep(file)) return;
      const isRaw = isRawLine(node, rule);
      if (node.type !== 'define' && !lowers) return;
      const work = { context, options, conditional };
      if (node.type === 'define') rewriteDefine(node, work);
      if (!lowers || !('value' in node) || node.type === 'comment' || node.type === 'script') return;
      if (
        node.type === 'assignment' &&
        !node.pragmas &&
        node.operator !== '!=' &&
        templates.get(node.name)?.has(2)
      )
        node.value = rewriteLine(node.value, node, makeText(node).slice(0, -node.value.length), work);
      if (!isRaw && node.value.includes('eval')) rewriteEvals(node, work);
    });
  };
