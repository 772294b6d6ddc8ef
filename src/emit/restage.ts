import { callOn, isReference } from '../syntax/references.js';
import { restage } from '../syntax/stages.js';

// A rewritten template, written for its first expansion again. What that expansion puts into the call of a helper
// would be read as make's syntax, so it goes through mkpp.protect; see runtime/quoting.mk.

/** The helpers whose arguments are the text of a script. */
const takesText =
  /^mkpp\.(line|part|fenced|cat|sq|quote|literal|inert|last|batchesOf|pack|listFile|(outerB|b|runB)atches|run(Script|Canned)|protect|commands?|prefix)$/;

/** Those that stand for a function whose last argument may hold commas. */
const takesAnything = /^mkpp\.\w*(shell|file)/i;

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

/** `givesMakeText` tells the references whose values are meant to be expanded again. */
export function restageTemplate(text: string, givesMakeText: (reference: string) => boolean): string {
  const calls = text.includes('mkpp.') ? enclosingCalls(text) : undefined;
  return restage(text, (reference, offset) => {
    const around = calls?.get(offset) ?? [];
    const inner = around.at(-1) ?? '';
    const isText = takesText.test(inner);
    if (!isReference(reference) || !(isText || takesAnything.test(inner))) return reference;
    // A lowering must do what make does, which is to expand the value again.
    const isValue = isText && !around.includes('mkpp.runRecipe') && !givesMakeText(reference);
    return callOn(isValue ? 'mkpp.protect' : 'mkpp.late', reference);
  });
}
