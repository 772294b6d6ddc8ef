import type { VFile } from 'vfile';
import { formUses, referenceUses, type FeatureUse } from '../../../src/analysis/versions/features.js';
import { reportLowerable, reportNewer } from '../../../src/report/lint.js';
import { isAllowed, type Site } from '../../../src/report/report.js';
import { waysRound } from '../../../src/report/messages/ways-round.js';
import { requireVersion } from '../../../src/report/state.js';
import { within } from '../../../src/syntax/positions.js';
import type { Line } from '../../../src/syntax/tree.js';
import { isPosix, oldestVersion, since, supports, type Feature, type Target } from '../../../src/versions.js';
import { defineCheck } from '../check.js';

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

function reportUse(file: VFile, target: Target, { feature, what, way }: FeatureUse, site: Site): void {
  const instead = way && waysRound[way];
  if (feature === 'gnu') reportNewer(file, site, { what, feature, instead });
  else if (supports(target, feature)) {
    if (!site.conditional && !isAllowed(file, 'too-new', site.position)) requireVersion(file, since(feature));
  } else if (!lowered.has(feature) && (isPosix(target) || !loweredForGnu.has(feature))) {
    const loweredFor = loweredForGnu.has(feature) ? oldestVersion : undefined;
    reportNewer(file, site, { what, feature, instead, loweredFor });
  } else reportLowerable(file, site, what, feature);
}

const inComment = (text: string, start: number): boolean =>
  /^[ \t@+-]*#/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));

function usesOf(node: Line, text: string, posix: boolean): FeatureUse[] {
  const references = referenceUses(text, posix);
  const hasComments = node.type === 'command' || (node.type === 'define' && !node.pragmas);
  const live = hasComments ? references.filter(({ start = 0 }) => !inComment(text, start)) : references;
  return [...formUses(node, posix), ...live];
}

/** Whether the end of this part of a `define` is inside one of the body's own conditionals. */
const endsInConditional = (text: string): boolean =>
  text.split(/^[ \t]*ifn?(?:eq|def)\b/m).length > text.split(/^[ \t]*endif\b/m).length;

function siteOf(node: Line, text: string, use: FeatureUse, conditional: boolean): Site {
  const before = text.slice(0, use.start ?? Math.max(0, text.indexOf(use.text)));
  return {
    position: within(node, before, use.text),
    conditional: conditional || (node.type === 'define' && !node.pragmas && endsInConditional(before)),
  };
}

/** Refuses what the declared make lacks and mkpp cannot lower, and notes which make the rest needs. */
export default defineCheck({
  id: 'too-new',
  level: 'portability',
  examples: [
    {
      wrong: '#@make-version 3.81\nNAME = $(let word,shop,$(word))\n',
      right: '#@make-version 3.81\nNAME = $(foreach word,shop,$(word))\n',
    },
  ],
  applies: ({ target, canned }) => target.declared && !canned,
  statement(node, { file, target, text, isRaw, conditional }) {
    for (const use of isRaw ? formUses(node, isPosix(target)) : usesOf(node, text, isPosix(target)))
      reportUse(file, target, use, siteOf(node, text, use, conditional));
  },
});
