import { givesMakeText } from '../analysis/defines/templates.js';
import { replacing } from '../script/edits.js';
import type { Edit } from '../script/types.js';
import {
  allReferences,
  asCall,
  asReference,
  childrenOf,
  isCall,
  plainName,
} from '../syntax/expressions/search.js';
import { callOn } from '../syntax/references.js';
import { firstStageOf, placeholderFor, restage } from '../syntax/expressions/stages.js';
import { mark, referencesWithin } from '../syntax/marked.js';
import type { Job } from './scripts/job.js';
import { asArgument } from './quote.js';

// A rewritten template, written for its first expansion again. What that expansion puts into the call of a helper
// would be read as make's syntax, so it goes through mkpp.protect; see runtime/quoting.mk.

/** The helpers whose arguments are the text of a script. */
const takesText =
  /^mkpp\.(sq|quote\w*|unquoted|literal|last|bare|whole|line\w+|\w+Loop|file(IfLarge|Always|PerList|Into)|largeBatches|list\w+|underSh|inRecipe|begin|echoed|loadIfLarge|protect|commands?|prefix)$/;

/** Those of the lowerings, in whose source the value could have held commas. */
const takesAnything = /^mkpp\.\w*(shell|file|takePrefix)/i;

/** By its offset, the helper that each reference is an argument of. */
function enclosingHelpers(text: string): Map<number, string> {
  const found = new Map<number, string>();
  for (const call of allReferences(text)) {
    const name = isCall(call, 'call') ? call.args[0] : undefined;
    for (const { start } of name ? childrenOf(call).flatMap(({ references }) => references) : [])
      found.set(start, name?.references[0]?.name ?? name?.source ?? '');
  }
  return found;
}

/** The first-stage values that no call of a helper marks as what they are. */
export function firstStageEdits({ script, join, context: { body, facts } }: Job): Edit[] {
  const isLowering = script.kind === 'oneshell';
  if (isLowering === !!join || script.lists.length) return [];
  return referencesWithin(script.value).flatMap((use) => {
    const earlier = firstStageOf(plainName(use.source) ?? '');
    if (!earlier || !asReference(earlier) || (join && givesMakeText(earlier, body, facts))) return [];
    // A lowering must do what make does, which is to expand the value again. Under a pragma it stays text.
    const source = isLowering ? `$(call mkpp.late,${asArgument(earlier)})` : `$(subst $$,$$$$,${earlier})`;
    return [replacing(use, mark(placeholderFor(source)))];
  });
}

/** `isMakeText` tells the references whose values are meant to be expanded again. */
export function restageTemplate(text: string, isMakeText: (reference: string) => boolean): string {
  const calls = text.includes('mkpp.') ? enclosingHelpers(text) : undefined;
  return restage(text, (reference, offset) => {
    const inner = calls?.get(offset) ?? '';
    const isText = takesText.test(inner);
    if (!asReference(reference) || !(isText || takesAnything.test(inner))) return reference;
    if (asCall(reference, 'call')?.args[0].source === 'mkpp.late') return reference;
    return callOn(isText && !isMakeText(reference) ? 'mkpp.protect' : 'mkpp.late', reference);
  });
}
