import { parseCall, parseVariable, referenceSpans } from '../references.js';
import { trimEnd } from '../template.js';

const endingArgument: Record<string, number | undefined> = { foreach: 2, patsubst: 1, addsuffix: 0 };

/** The text that a reference puts after each word of a list. */
function textForEachWord(reference: string): string {
  const call = parseCall(reference);
  return (call ? call.args[endingArgument[call.name] ?? -1] : parseVariable(reference)?.substitution) ?? '';
}

/** The `;`, `&` or `&&` that ends each pass of `$(foreach f,$(LIST),cmd $f;)`, or of a loop inside it. */
export function endingOf(reference: string): string | undefined {
  for (let source = reference; ;) {
    const text = trimEnd(textForEachWord(source));
    const ending = /(?<!\\)(?:;|&&?)$/.exec(text)?.[0];
    const last = ending ? undefined : referenceSpans(text).at(-1);
    if (last?.end !== text.length) return ending;
    source = text.slice(last.start);
  }
}
