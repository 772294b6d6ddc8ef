import { takesOneCommand } from '../../analysis/recipes/known-commands.js';
import type { Obstacle } from '../../report/lowering.js';
import { trim } from '../../syntax/blanks.js';
import { withArgument } from '../../syntax/expressions/rewrite.js';
import { argumentTexts, asReference, plainName, referencesIn } from '../../syntax/expressions/search.js';
import type { Call, Substitution } from '../../syntax/expressions/tree.js';
import { splitWords } from '../../syntax/references.js';
import { endingOf } from '../../syntax/shell/repeats.js';
import { cutLoopBody } from './loop-body.js';
import { eachWord, inner, plainParts, throughCall, throughIf, whole, wordVariable } from './through.js';
import type { Parts } from './through.js';

// Where the list of a #@chunk sits inside make's functions.

/** Functions that turn each word into text of its own, with the argument that holds the words. */
const wordByWord: Record<string, number | undefined> = {
  foreach: 1,
  addprefix: 1,
  addsuffix: 1,
  patsubst: 2,
  subst: 2,
  dir: 0,
  notdir: 0,
  basename: 0,
  abspath: 0,
  strip: 0,
};
/** Functions that choose or order words: their result is the list, so no batch comes out empty. */
const selecting = new Set([
  'sort',
  'filter',
  'filter-out',
  'wildcard',
  'realpath',
  'suffix',
  'wordlist',
  'join',
]);
/** Functions whose result is short however long the list. */
export const givesShortResult =
  /^(words|word|firstword|lastword|findstring|info|warning|error|eval|file|origin|flavor)$/;

const hiddenOperators: Obstacle = [
  'the function around it puts shell operators between its words',
  'start a command with the function, and end what it makes of each word with `;`',
];

export interface Located {
  parts: Parts;
  /** The reference with `eachWord` in place of the list, if it does more than give the list. */
  through?: string | undefined;
  /** One word becomes several, which must then stay in one batch. */
  spreads?: boolean | undefined;
  /** Why the list cannot be split here. */
  obstacle?: Obstacle | undefined;
}

export type IsList = (reference: string) => boolean;

/** The same for `$X`, `$(X)` and `${X}`. */
export const listKey = (reference: string): string =>
  plainName(reference) ?? reference.slice(2, -1).replace(/[ \t]+/g, ' ');

export function wordsArgument({ name, args }: Call): number | undefined {
  // `$(subst $(space),…)` works on the gaps between the words.
  return name === 'subst' && /[ \t$]/.test(args[0].source) ? undefined : wordByWord[name];
}

const refused = (source: string, obstacle: Obstacle): Located => ({ parts: plainParts(source), obstacle });

interface Held {
  holder: string;
  found: Located;
}

/** The references in some text that hold the list. */
function referencesHolding(text: string, isList: IsList, asCommands: boolean): Held[] {
  const held: Held[] = [];
  for (const { source: holder } of referencesIn(text)) {
    const found = locate(holder, isList, asCommands);
    if (found) held.push({ holder, found });
  }
  return held;
}

function locateThrough(call: Call, index: number, found: Located | undefined, asCommands: boolean): Located {
  const args = argumentTexts(call);
  const argument = trim(args[index] ?? '');
  const {
    parts,
    through,
    spreads = false,
  } = (asReference(argument) && found) ?? { parts: plainParts(argument) };
  const others = args.filter((_, at) => at !== index && (call.name !== 'foreach' || at === 2));
  return {
    parts: throughCall(call, index, parts, spreads),
    through: withArgument(call, index, through ?? eachWord),
    spreads: spreads || others.some((text) => splitWords(`x${text}x`).length > 1),
    obstacle: asCommands || others.every(takesOneCommand) ? undefined : hiddenOperators,
  };
}

/** `$(LIST:a=b)` is itself the list, unless it adds words or shell syntax. */
function locateInSubstitution({ source, name, from, to }: Substitution, asCommands: boolean): Located {
  const substitution = `${from.source}=${to.source}`;
  if (!/[ \t;&|<>]/.test(substitution)) return { parts: plainParts(source) };
  const each = `$(${wordVariable}:${substitution})`;
  return {
    parts: { ...plainParts(`$(${name})`), each, items: `$(${name}:${from.source}=${whole(to.source)})` },
    through: each,
    spreads: true,
    obstacle: asCommands || takesOneCommand(substitution) ? undefined : hiddenOperators,
  };
}

/** `$(if $(L),rm $(L))` is batched through, as long as the other branch cannot repeat. */
function locateInIf(call: Call, isList: IsList): Located | undefined {
  const [condition = '', then = '', otherwise = ''] = argumentTexts(call);
  const [first, second] = [then, otherwise].flatMap((text) => referencesHolding(text, isList, false));
  if (!first) return undefined;
  const { holder, found } = first;
  const testsList = referencesHolding(condition, isList, false).length > 0;
  const isPlain = splitWords(then).includes(holder) && found.parts.around === inner && takesOneCommand(then);
  if (second || !isPlain || (otherwise && !testsList)) {
    const why = 'the $(if …) around it holds more than one plain command';
    return { ...found, obstacle: [why, 'give each command an $(if …) of its own'] };
  }
  const at = referencesIn(then).find(({ source }) => source === holder)?.start ?? 0;
  const [before, after] = [then.slice(0, at), then.slice(at + holder.length)];
  const through = withArgument(call, 1, before + (found.through ?? eachWord) + after);
  return { ...found, parts: throughIf(call, [before, after], found.parts), through, spreads: true };
}

/** The list is in the body of a `$(foreach)`. */
function locateInLoop(call: Call, isList: IsList, asCommands: boolean): Located {
  const body = trim(call.args[2]?.source ?? '');
  const [first, second] = referencesHolding(body, isList, asCommands);
  const refusal = refused(call.source, [
    'the $(foreach …) around it holds more than the list’s own command',
    'write that command in the loop with no pipe or redirection, and end every command there with `;`',
  ]);
  if (!first || second) return refusal;
  const { holder, found } = first;
  const { parts, through = eachWord } = found;
  const around = withArgument(call, 2, parts.around);
  if (holder === body) {
    // Text beside the list that differs from pass to pass cannot stand in every batch, so a pass is not split.
    const isPass = !parts.body && (parts.before || parts.after);
    const own = isPass ? plainParts(whole(holder)) : parts;
    return { ...found, parts: { ...own, around }, through };
  }

  const ending = endingOf(call.source) ?? '';
  const cut = asCommands ? cutLoopBody(body, holder, ending) : undefined;
  if (!cut || parts.around !== inner) return refusal;
  const { head, tail } = cut;
  const [before, after] = [cut.before + parts.before, parts.after + cut.after];
  return {
    parts: { ...parts, before, after, around, body: { head, tail, ending } },
    through: cut.before + through + cut.after + (cut.before ? ending : ''),
    spreads: true,
  };
}

/** Finds the list in a reference. With `asCommands`, the reference is known to build whole commands. */
export function locate(source: string, isList: IsList, asCommands: boolean): Located | undefined {
  const reference = asReference(source);
  if (reference?.type !== 'call') {
    if (!reference || (!isList(source) && !isList(`$(${reference.name})`))) return undefined;
    return reference.type === 'variable'
      ? { parts: plainParts(source) }
      : locateInSubstitution(reference, asCommands);
  }
  const { name } = reference;
  const index = wordsArgument(reference);
  if (isList(source))
    return index === undefined
      ? { parts: plainParts(source) }
      : locateThrough(reference, index, undefined, asCommands);
  if (givesShortResult.test(name)) return undefined;
  if (name === 'if') return locateInIf(reference, isList);

  const found: Located[][] = [];
  for (const text of argumentTexts(reference))
    found.push(referencesHolding(text, isList, asCommands).map((held) => held.found));
  if (!found.flat().length) return undefined;
  const blocked = found.flat().find(({ obstacle }) => obstacle);
  if (blocked) return blocked;
  if (selecting.has(name)) return { parts: plainParts(source) };
  const inWords = index === undefined ? undefined : found[index]?.[0];
  if (index !== undefined && inWords) return locateThrough(reference, index, inWords, asCommands);
  if (name === 'foreach' && found[2]?.length) return locateInLoop(reference, isList, asCommands);
  return refused(source, [
    `$(${name} …) does not take it word by word`,
    `name the whole $(${name} …) as the list`,
  ]);
}
