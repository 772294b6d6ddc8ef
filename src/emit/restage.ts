import { givesMakeText } from '../analysis/defines/templates.js';
import { replacing } from '../script/edits.js';
import type { Edit } from '../script/types.js';
import { callOn, isReference, plainName } from '../syntax/references.js';
import { firstStageOf, placeholderFor, restage } from '../syntax/stages.js';
import { mark, referencesWithin } from '../syntax/template.js';
import type { Job } from './job.js';
import { asArgument } from './quote.js';

// A rewritten template, written for its first expansion again. What that expansion puts into the call of a helper
// would be read as make's syntax, so it goes through mkpp.protect; see runtime/quoting.mk.

/** The helpers whose arguments are the text of a script. */
const takesText =
  /^mkpp\.(sq|quote\w*|unquoted|literal|inert|last|bare|split|pack|(in|on)Batches|fileIfLong|lineEach|fileForMany|runAlone|listInto|any\w+|viaFile|begin|echoed|loader|protect|commands?|prefix)$/;

/** Those of the lowerings, in whose source the value could have held commas. */
const takesAnything = /^mkpp\.\w*(shell|file|takePrefix)/i;

/** For each placeholder, the helpers whose calls are around it, the innermost last; '' for any other reference. */
function enclosingCalls(text: string): Map<number, string[]> {
  const found = new Map<number, string[]>();
  const open: { helper: string; bracket: string; depth: number }[] = [];
  for (const match of text.matchAll(
    /\$\$|\$\(\ud800[\da-f]*\)|\$([({])(?=(?:call (?:\$\()?(mkpp\.\w+))?)|[(){}]/g,
  )) {
    const { 0: token, 1: bracket, 2: helper = '', index } = match;
    const inner = open.at(-1);
    if (bracket) open.push({ helper, bracket, depth: 0 });
    else if (token.startsWith('$('))
      found.set(
        index,
        open.map((call) => call.helper),
      );
    else if (token === inner?.bracket) inner.depth++;
    else if (inner && token === (inner.bracket === '(' ? ')' : '}') && inner.depth-- === 0) open.pop();
  }
  return found;
}

/** The first-stage values that no call of a helper marks as what they are. */
export function firstStageEdits({ script, join, context: { body, facts } }: Job): Edit[] {
  const isLowering = script.kind === 'oneshell';
  if (isLowering === !!join || script.lists.length) return [];
  return referencesWithin(script.value, { start: 0, end: script.value.length }).flatMap((use) => {
    const earlier = firstStageOf(plainName(use.source) ?? '');
    if (!earlier || !isReference(earlier) || (join && givesMakeText(earlier, body, facts))) return [];
    // A lowering must do what make does, which is to expand the value again. Under a pragma it stays text.
    const source = isLowering ? `$(call mkpp.late,${asArgument(earlier)})` : `$(subst $$,$$$$,${earlier})`;
    return [replacing(use, mark(placeholderFor(source)))];
  });
}

/** `isMakeText` tells the references whose values are meant to be expanded again. */
export function restageTemplate(text: string, isMakeText: (reference: string) => boolean): string {
  const calls = text.includes('mkpp.') ? enclosingCalls(text) : undefined;
  return restage(text, (reference, offset) => {
    const around = calls?.get(offset) ?? [];
    const inner = around.at(-1) ?? '';
    const isText = takesText.test(inner);
    if (!isReference(reference) || !(isText || takesAnything.test(inner))) return reference;
    if (reference.startsWith('$(call mkpp.late,')) return reference;
    return callOn(isText && !isMakeText(reference) ? 'mkpp.protect' : 'mkpp.late', reference);
  });
}
