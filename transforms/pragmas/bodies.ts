import type { Plugin, Processor } from 'unified';
import { holdsPragma, kindOf } from '../../src/analysis/body-kind.js';
import { cannedRecipesOf } from '../../src/analysis/canned-recipes.js';
import { templatesOf } from '../../src/analysis/templates.js';
import { textVariablesOf } from '../../src/analysis/text-variables.js';
import { rewriteCanned, rewriteTemplate, type Inner } from '../../src/emit/bodies.js';
import { addToStart } from '../../src/emit/frame.js';
import { text as line } from '../../src/syntax/build.js';
import { report } from '../../src/report/report.js';
import { stateOf } from '../../src/report/state.js';
import { contextOf, type Context } from '../../src/script/context.js';
import { makeText } from '../../src/syntax/make-text.js';
import { parsePragma } from '../../src/syntax/parse-statement.js';
import { lineOf, wholeLine, within } from '../../src/syntax/positions.js';
import { rawTracker } from '../../src/analysis/raw.js';
import { mentionsIn, parseCall, referenceEnd, referenceSpans } from '../../src/syntax/references.js';
import { joinContinuations } from '../../src/syntax/template.js';
import type { Define, Line, Root } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import { isPosix, mustLower } from '../../src/versions.js';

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

/** Reports the pragmas of a body that mkpp cannot act on; true if there is none. */
function checkPragmas(node: Define, isText: boolean, { file }: Context): boolean {
  const spans = referenceSpans(node.value).filter(({ start, end }) =>
    node.value.slice(start, end).includes('\n'),
  );
  let [offset, isClear] = [0, true];
  node.value.split('\n').forEach((text, index) => {
    const name = parsePragma(text)?.name;
    const inCall = name && spans.some(({ start, end }) => start < offset && offset < end);
    offset += text.length + 1;
    if (!name || !(isText || inCall || name === 'make-version')) return;
    const where = isText ? 'text' : name === 'make-version' ? 'define' : 'call';
    report(file, 'pragma-in-define', { position: wholeLine(lineOf(node) + 1 + index, text) }, name, where);
    isClear = false;
  });
  return isClear;
}

/** Warns of what a template holds that no lowering can reach. */
function checkReach(node: Define, { file, facts, oneShell, target }: Context): void {
  for (const { 1: name = '', index } of node.value.matchAll(
    /^ *(\.ONESHELL|\.POSIX|\.SHELLFLAGS|\.RECIPEPREFIX) *[:+]*[:=]/gm,
  )) {
    if (!mustLower(target, 'oneshell') || facts.special.has(name)) continue;
    const site = {
      position: within({ position: wholeLine(lineOf(node) + 1, '') }, node.value.slice(0, index), name),
    };
    report(
      file,
      'inexact-lowering',
      site,
      name,
      'only an $(eval …) sets it',
      'move this line out of the define',
    );
  }
  const hidden = referenceSpans(node.value).find(({ start, end }) =>
    /:.*\n\t.*\n\t/.test(node.value.slice(start, end)),
  );
  if (!hidden || oneShell !== 'lowered') return;
  const position = within(
    { position: wholeLine(lineOf(node) + 1, '') },
    node.value.slice(0, hidden.start),
    '$(',
  );
  const fix = 'give the rule a define of its own, and $(call …) that here';
  report(
    file,
    'inexact-lowering',
    { position },
    '.ONESHELL',
    'it does not reach a rule inside a function call',
    fix,
  );
}

function rewriteDefine(node: Define, { context, options, conditional }: Work): void {
  const { file, facts, target } = context;
  const isText = node.pragmas?.some(({ name }) => name !== 'chunk') ?? false;
  const hasPragma = holdsPragma(node.value);
  const isRead = templatesOf(facts).has(node.name);
  if (isText && isRead) report(file, 'indirect-text', node.pragmas?.[0] ?? node, node.name, 'eval');
  if ((hasPragma && !checkPragmas(node, isText, context)) || isText) return;

  const isChecked = stateOf(file).shellTexts !== undefined;
  const isGoverned = hasPragma || node.pragmas !== undefined;
  if (
    !isGoverned &&
    !(isRead
      ? (target.declared && !isPosix(target)) || isChecked
      : isChecked && cannedRecipesOf(facts).has(node.name))
  )
    return;
  const kind = isGoverned || isRead ? kindOf(node, facts) : ({ kind: 'canned' } as const);
  const conditionalLine = /^ *ifn?(eq|def)[ (]/m.test(node.value) && !node.value.includes('<<');
  const lines = node.value.split('\n');
  const first = lines.findIndex(holdsPragma);
  const site = node.pragmas?.[0] ?? { position: wholeLine(lineOf(node) + 1 + first, lines[first] ?? '') };
  if (kind.kind === 'unclear') report(file, 'unclear-body', site, node.name, kind.why, kind.fix);
  else if (kind.kind === 'canned' && isGoverned && conditionalLine)
    report(
      file,
      'unclear-body',
      site,
      node.name,
      'it has a conditional, which make reads only in a template',
      'use $(if …) in a canned recipe',
    );
  else {
    const origin = { line: lineOf(node) + 1, column: 1 };
    const inner: Inner = {
      source: node.value,
      origin,
      conditional,
      pragmas: node.pragmas ?? [],
      run: runnerFor(options[kind.kind]),
    };
    if (kind.kind === 'template') checkReach(node, context);
    const value =
      kind.kind === 'canned'
        ? rewriteCanned(inner, node, context)
        : rewriteTemplate(inner, { name: node.name, ...kind }, context);
    if (isGoverned || (isRead && target.declared)) node.value = value;
  }
  node.pragmas = undefined;
}

/** make expands an exported variable for every command, and each time this one would leave a scratch file. */
function keepFromExport({ name, value, modifiers }: Define, { file, facts }: Context): void {
  const mayWrite = /\$\(call mkpp\.runCanned,.*mkpp\.by(File|Shell)/.test(value);
  if (mayWrite && facts.variables.exportAll && !modifiers.includes('export') && !name.includes('$'))
    addToStart(file, line(`unexport ${name}`));
}

/** Rewrites text for `$(eval …)` that stands inside one line. */
function rewriteLine(
  source: string,
  node: Line,
  before: string,
  { context, options, conditional }: Work,
): string {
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
  const calls = mentionsIn(node.value).filter(({ name, kind }) => kind === 'function' && name === 'eval');
  for (const { start } of calls.reverse()) {
    const { value } = node;
    const end = referenceEnd(value, start) - 1;
    const [source] = (end > 0 && parseCall(value.slice(start, end + 1))?.args) || [];
    if (!source || source.includes('mkpp.')) continue;
    const before = value.slice(0, end - source.length);
    node.value = before + rewriteLine(source, node, head + before, work) + value.slice(end);
  }
}

/** Pragmas and lowerings inside canned recipes, templates and the literal text of `$(eval …)`. */
export const bodies: Plugin<[BodiesOptions], Root> = (options) => (tree, file) => {
  const context = contextOf(tree, file);
  const { facts, target } = context;
  // Both are worked out once, from the source as it was written.
  textVariablesOf(facts);
  const templates = templatesOf(facts);
  const lowers = target.declared && !isPosix(target);
  const isRawLine = rawTracker();
  eachLine(tree, (node, conditional, rule) => {
    const isRaw = isRawLine(node, rule);
    if (node.type !== 'define' && !lowers) return;
    const work = { context, options, conditional };
    if (node.type === 'define') {
      const isGoverned = holdsPragma(node.value) || node.pragmas !== undefined;
      rewriteDefine(node, work);
      if (isGoverned) keepFromExport(node, context);
    }
    if (!lowers || !('value' in node) || node.type === 'comment' || node.type === 'script') return;
    if (
      node.type === 'assignment' &&
      !node.pragmas &&
      node.operator !== '!=' &&
      templates.get(node.name)?.has(2)
    )
      node.value = rewriteLine(node.value, node, makeText(node).slice(0, -node.value.length), work);
    if (node.value.includes('eval') && !isRaw) rewriteEvals(node, work);
  });
};
