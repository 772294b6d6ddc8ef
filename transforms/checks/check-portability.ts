import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import {
  endsAtHash,
  formUses,
  hashesInReferences,
  referenceUses,
  type Use,
} from '../../src/analysis/versions/features.js';
import { isHelper } from '../../src/analysis/variables/mentions.js';
import { reportLowerable } from '../../src/report/lint.js';
import { isAllowed, report, type Site } from '../../src/report/report.js';
import { waysRound } from '../../src/report/rules/ways-round.js';
import { requireVersion, stateOf } from '../../src/report/state.js';
import { makeText } from '../../src/syntax/make-text.js';
import { within } from '../../src/syntax/positions.js';
import { rawTracker } from '../../src/analysis/recipes/unexpanded-lines.js';
import type { Line, Root } from '../../src/syntax/tree.js';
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

function judge(file: VFile, target: Target, { feature, what, way }: Use, site: Site): void {
  const instead = way && waysRound[way];
  if (feature === 'gnu') report(file, 'gnu-only', site, what, instead);
  else if (supports(target, feature)) {
    if (!site.conditional && !isAllowed(file, 'too-new', site.position)) requireVersion(file, since(feature));
  } else if (!lowered.has(feature) && (isPosix(target) || !loweredForGnu.has(feature))) {
    const loweredFor = loweredForGnu.has(feature) ? oldestVersion : undefined;
    report(file, 'too-new', site, what, since(feature), describeTarget(target), instead, loweredFor);
  } else reportLowerable(file, site, what, feature);
}

const inComment = (text: string, start: number): boolean =>
  /^[ \t@+-]*#/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));

function usesOf(node: Line, text: string, posix: boolean): Use[] {
  const references = referenceUses(text, posix);
  const hasComments = node.type === 'command' || (node.type === 'define' && !node.pragmas);
  const live = hasComments ? references.filter(({ start = 0 }) => !inComment(text, start)) : references;
  return [...formUses(node, posix), ...live];
}

/** Whether the end of this part of a `define` is inside one of the body's own conditionals. */
const endsInConditional = (text: string): boolean =>
  text.split(/^[ \t]*ifn?(?:eq|def)\b/m).length > text.split(/^[ \t]*endif\b/m).length;

function siteOf(node: Line, text: string, use: Use, conditional: boolean): Site {
  const before = text.slice(0, use.start ?? Math.max(0, text.indexOf(use.text)));
  return {
    position: within(node, before, use.text),
    conditional: conditional || (node.type === 'define' && !node.pragmas && endsInConditional(before)),
  };
}

/** With a declared version: refuses what that make lacks and mkpp cannot lower, and notes what the rest needs. */
export const checkPortability: Plugin<[], Root> = () => (tree, file) => {
  const { target } = stateOf(file);
  if (!target.declared) return;
  const posix = isPosix(target);
  const isRawLine = rawTracker();
  eachLine(tree, (node, conditional, rule) => {
    if (isHelper(node)) return;
    const text = makeText(node);
    for (const use of isRawLine(node, rule) ? formUses(node, posix) : usesOf(node, text, posix)) {
      judge(file, target, use, siteOf(node, text, use, conditional));
    }
    if (posix || supports(target, 'hash-in-function') || !endsAtHash(node)) return;
    const hash = hashesInReferences(text).find(({ isEscaped }) => isEscaped);
    if (hash) report(file, 'hash-in-function', { position: within(node, text.slice(0, hash.at), '#') });
  });
};
