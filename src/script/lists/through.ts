import { asCall, argumentTexts, asReference, referencesIn } from '../../syntax/expressions/search.js';
import { printCall, replaceOutermost, withArgument } from '../../syntax/expressions/rewrite.js';
import type { Call } from '../../syntax/expressions/tree.js';

// A list inside functions that turn each of its words into text. That text may be several words, and a batch must not
// end among them.

/** Stands for one word of the list. */
export const wordVariable = 'mkpp.word';
export const eachWord = `$(${wordVariable})`;

/** Stands for what is inside the outer loops. */
export const inner = '$(mkpp.inner)';

/** The parts of a command that come from the reference which holds its list. All are make text. */
export interface Parts {
  /** The words to split. */
  words: string;
  /** What one of them, `eachWord`, becomes. */
  each: string;
  /** What they all become, with one word for each. */
  items: string;
  /** What every batch has on either side of its words. */
  before: string;
  after: string;
  /** The outer loops, inside which all this is expanded. */
  around: string;
  /** Set if the command stands in the body of those loops: the commands before and after it, and its own operator. */
  body?: { head: string; tail: string; ending: string } | undefined;
}

export const plainParts = (words: string): Parts => ({
  words,
  each: eachWord,
  items: words,
  before: '',
  after: '',
  around: inner,
});

export const fill = (text: string, hole: string, content: string): string =>
  text.replace(hole, () => content);

/** Make text as one word. `$(if)` takes the commas in its last argument as text, where `$(call)` would not. */
export function whole(text: string): string {
  const hasComma = replaceOutermost(text, ({ bracket }) => (bracket === '(' ? '' : undefined)).includes(',');
  return `$(call mkpp.whole,${hasComma ? `$(if ,,${text})` : text})`;
}

/** A loop that gives what `change` makes of each word's text. The user's own loop serves, if there is one. */
export function forEachWord({ words, each }: Parts, change: (text: string) => string): string {
  const call = asCall(each, 'foreach');
  const [name = '', list = '', body = ''] = call ? argumentTexts(call) : [];
  return call && list.trim() === eachWord
    ? printCall({ ...call, args: [name, words, change(body)] })
    : `$(foreach ${wordVariable},${words},${change(each)})`;
}

/** By function, the argument whose text goes into the result. */
const addedText: Record<string, number | undefined> = {
  foreach: 2,
  addprefix: 0,
  addsuffix: 0,
  patsubst: 1,
  subst: 1,
};

/** The call, with one word of result for each word of its list. Only a loop's own variable is sure to be one word. */
function keepingWords(call: Call, index: number, list: string): string {
  const args = argumentTexts(call).with(index, list);
  const at = addedText[call.name] ?? -1;
  const text = args[at] ?? '';
  const isOwn = ({ type, name }: { type: string; name: string }): boolean =>
    call.name === 'foreach' && type === 'variable' && name === args[0]?.trim();
  const isOneWord = !/[ \t]/.test(text) && referencesIn(text).every(isOwn);
  return printCall({ ...call, args: isOneWord ? args : args.with(at, whole(text)) });
}

/** The parts, once a word-by-word function has been applied. `spreads`: a word of the list is several already. */
export function throughCall(call: Call, index: number, parts: Parts, spreads: boolean): Parts {
  const apply = (text: string): string => text && withArgument(call, index, text);
  const { body, before, after } = parts;
  const result = {
    ...parts,
    each: apply(parts.each),
    before: before && `${apply(before)} `,
    after: after && ` ${apply(after)}`,
    body: body && { ...body, head: apply(body.head), tail: apply(body.tail) },
  };
  const list = fill(parts.each, eachWord, parts.words);
  // The other functions take their list apart at every blank, as a batch would.
  const keepsBlanks = /^(strip|subst)$/.test(call.name) && list !== parts.items;
  const items = spreads || keepsBlanks ? forEachWord(result, whole) : keepingWords(call, index, list);
  return { ...result, items };
}

/** The parts inside the first branch of an `$(if …)`, which has other text before and after them. */
export function throughIf(call: Call, [before, after]: [string, string], parts: Parts): Parts {
  const [condition = '', , otherwise = ''] = argumentTexts(call);
  const branches = (...texts: string[]): string =>
    texts.some(Boolean) ? printCall({ ...call, args: [condition, ...texts] }) : '';
  const isOwnTest = asReference(condition.trim())?.source === parts.words;
  const guarded = (text: string): string => (isOwnTest ? text : branches(text));
  return {
    ...parts,
    words: guarded(parts.words),
    items: guarded(parts.items),
    before: branches(before + parts.before),
    after: branches(parts.after + after, ...(otherwise ? [otherwise] : [])),
  };
}
