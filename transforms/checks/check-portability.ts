import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import { evalsIn, templateLines } from '../../src/analysis/evals.js';
import { factsOf } from '../../src/analysis/facts.js';
import { formUses, hashInFunction, referenceUses, type Use } from '../../src/analysis/features.js';
import { isHelper } from '../../src/analysis/mentions.js';
import { isAllowed, report, type Site } from '../../src/report/report.js';
import { waysRound } from '../../src/report/rules/ways-round.js';
import { requireVersion, stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { parse } from '../../src/syntax/parse.js';
import { lineOf, within } from '../../src/syntax/positions.js';
import { pragmaArguments } from '../../src/syntax/pragma-arguments.js';
import type { Define, Line, Pragma, Root, Rule } from '../../src/syntax/tree.js';
import { eachLine } from '../../src/syntax/walk.js';
import {
  describeTarget,
  isPosix,
  oldestVersion,
  since,
  supports,
  type Feature,
  type Target,
} from '../../src/versions.js';

/** What the lowering plugins rewrite for any make. */
const lowered = new Set<Feature>([
  ...(['oneshell', 'shellflags', 'recipeprefix', 'define-operator'] as const),
  ...(['modifiers', 'shell-assignment', 'posix-assignment'] as const),
]);

/** What they rewrite with GNU's functions. The rest is refused. */
const loweredForGnu = new Set<Feature>([
  ...(['private', 'undefine', 'grouped-targets', 'extra-prereqs', 'unexport-assignment'] as const),
  ...(['file-write', 'file-create', 'file-read', 'shellstatus'] as const),
]);

function judge(
  file: VFile,
  target: Target,
  { feature, what, text, way }: Use,
  site: Site,
  inTemplate: boolean,
): void {
  const instead = way && waysRound[way];
  if (feature === 'gnu') report(file, 'gnu-only', site, what, instead);
  else if (supports(target, feature)) {
    if (!site.conditional && !isAllowed(file, 'too-new', site.position)) requireVersion(file, since(feature));
  } else if (!lowered.has(feature) && (isPosix(target) || !loweredForGnu.has(feature))) {
    const loweredFor = loweredForGnu.has(feature) ? oldestVersion : undefined;
    report(file, 'too-new', site, what, since(feature), describeTarget(target), instead, loweredFor);
  } else if (inTemplate && text !== '=') {
    const fix = `write it as GNU make 3.81 needs it, or declare #@make-version ${since(feature)}`;
    report(file, 'inexact-lowering', site, what, 'make reads this line only through $(eval …)', fix);
  }
}

const isRaw = (pragmas: Pragma[] | undefined, name?: string): boolean =>
  pragmas?.some((pragma) => (name ?? pragma.name) === pragma.name && pragmaArguments(pragma).raw) ?? false;

/** Follows the pragmas down the file, to tell whether make expands the text of each line. */
function rawTracker(): (node: Line, rule?: Rule) => boolean {
  let [script, bodies] = [false, false];
  return (node, rule) => {
    const pragmas = 'pragmas' in node ? node.pragmas : undefined;
    if (node.type === 'heredoc') return script || bodies;
    if (node.type === 'define') return isRaw(pragmas);
    if (node.type === 'rule' || node.type === 'assignment') script = false;
    else if (node.type !== 'command') return false;
    script ||= isRaw(pragmas, 'multiline');
    bodies = isRaw(pragmas?.some(({ name }) => name === 'heredoc') ? pragmas : rule?.pragmas, 'heredoc');
    return node.type === 'command' && script;
  };
}

const inComment = (text: string, start: number): boolean =>
  /^[ \t@+-]*#/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));

function usesOf(node: Line, text: string, posix: boolean): Use[] {
  const references = referenceUses(text, posix);
  const hasComments = node.type === 'command' || (node.type === 'define' && !node.pragmas);
  const live = hasComments ? references.filter(({ start = 0 }) => !inComment(text, start)) : references;
  return [...formUses(node, posix), ...live];
}

const siteOf = (node: Line, text: string, use: Use, conditional: boolean): Site => ({
  position: within(node, text.slice(0, use.start ?? Math.max(0, text.indexOf(use.text))), use.text),
  conditional,
});

/** A `define` that `$(eval …)` reads is makefile text, one `$` deeper. */
function checkTemplate(file: VFile, target: Target, define: Define, conditional: boolean): void {
  const body = define.value.replace(/\$\$(?=[({](file\s+[<>]|let\s+[\w.-]+[\w. -]*,|intcmp\s))/g, ' $');
  eachLine(parse('\n'.repeat(lineOf(define)) + body), (node, inner) => {
    const text = makeText(node);
    for (const use of usesOf(node, text, false))
      judge(file, target, use, siteOf(node, text, use, conditional || inner), true);
  });
}

/** With a declared version: refuses what that make lacks and mkpp cannot lower, and notes what the rest needs. */
export const checkPortability: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const posix = isPosix(target);
  const templates = templateLines(evalsIn(tree, factsOf(tree, file)));
  const isRawLine = rawTracker();
  eachLine(tree, (node, conditional, rule) => {
    if (isHelper(node)) return;
    const isTemplate = node.type === 'define' && !posix && templates.has(lineOf(node));
    if (isTemplate) checkTemplate(file, target, node, conditional);
    const skipsText = isRawLine(node, rule) || isTemplate;
    const text = makeText(node);
    for (const use of skipsText ? formUses(node, posix) : usesOf(node, text, posix)) {
      judge(file, target, use, siteOf(node, text, use, conditional), false);
    }
    const hash = rule || node.type === 'define' || node.type === 'heredoc' ? undefined : hashInFunction(text);
    if (hash !== undefined && !posix && !supports(target, 'hash-in-function')) {
      report(file, 'hash-in-function', { position: within(node, text.slice(0, hash), '#') });
    }
  });
};
