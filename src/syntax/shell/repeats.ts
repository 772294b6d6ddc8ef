import { trimEnd } from '../blanks.js';
import { asReference, trailingReference } from '../expressions/search.js';
import type { Reference } from '../expressions/tree.js';

const endingArgument: Record<string, number | undefined> = { foreach: 2, patsubst: 1, addsuffix: 0 };

/** The text that a reference puts after each word of a list. */
function textForEachWord(reference: Reference): string {
  if (reference.type === 'call') return reference.args[endingArgument[reference.name] ?? -1]?.source ?? '';
  return reference.type === 'substitution' ? reference.to.source : '';
}

/** The `;`, `&` or `&&` that ends each pass of `$(foreach f,$(LIST),cmd $f;)`, or of a loop inside it. */
export function endingOf(source: string): string | undefined {
  for (let reference = /[;&]/.test(source) ? asReference(source) : undefined; reference;) {
    const text = trimEnd(textForEachWord(reference));
    const ending = /(?<!\\)(?:;|&&?)$/.exec(text)?.[0];
    if (ending) return ending;
    reference = trailingReference(text);
  }
  return undefined;
}
