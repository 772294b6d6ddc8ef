import { takesOneCommand } from '../../analysis/commands.js';
import {
  isAutomatic,
  isReference,
  parseCall,
  parseVariable,
  plainName,
  printCall,
  referencesIn,
  splitWords,
} from '../../syntax/references.js';
import type { Call } from '../../syntax/references.js';
import { trim } from '../../syntax/template.js';
import type { Rule } from '../../syntax/tree.js';

// Which reference is the list of a #@chunk, and how it sits inside make's functions.

/** Stands for one batch inside `Located.through`. */
export const batchVariable = 'mkpp.words';
const batch = `$(${batchVariable})`;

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
const leftAlone = /^(words|word|firstword|lastword|findstring|info|warning|error|eval|file|origin|flavor)$/;

const hiddenOperators = 'the function around it puts shell operators between its words';

export interface Located {
  /** Make text that gives the words to split. */
  words: string;
  /** Make text that turns one batch into what the command gets. */
  through?: string;
  /** One word may become several, which must then stay in one batch. */
  spreads?: boolean;
  /** Why the list cannot be split here. */
  obstacle?: string;
}

export type IsList = (reference: string) => boolean;

/** The same for `$X`, `$(X)` and `${X}`. */
export function keyOf(reference: string): string {
  const name = plainName(reference);
  return name === undefined ? reference.slice(2, -1).replace(/[ \t]+/g, ' ') : name;
}

function wordsArgument({ name, args }: Call): number | undefined {
  // `$(subst $(space),…)` works on the gaps between the words.
  return name === 'subst' && /[ \t$]/.test(args[0] ?? '') ? undefined : wordByWord[name];
}

const withArgument = (call: Call, index: number, text: string): string =>
  printCall({ ...call, args: call.args.with(index, text) });

function locateThrough(call: Call, index: number, found: Located[], asCommands: boolean): Located {
  const argument = trim(call.args[index] ?? '');
  const inner = isReference(argument) ? found[0] : undefined;
  const others = call.args.filter((_, at) => at !== index && (call.name !== 'foreach' || at === 2));
  const hidesSyntax = !asCommands && !others.every(takesOneCommand);
  return {
    words: inner?.words ?? argument,
    through: withArgument(call, index, inner?.through ?? batch),
    spreads: inner?.spreads === true || others.some((text) => splitWords(`x${text}x`).length > 1),
    obstacle: hidesSyntax ? hiddenOperators : undefined,
  };
}

/** `$(if $(L),rm $(L))` is batched through, as long as the other branch cannot repeat. */
function locateInIf(call: Call, isList: IsList): Located | undefined {
  const [condition = '', then = '', otherwise = ''] = call.args;
  const holders = [then, otherwise]
    .flatMap(referencesIn)
    .map((holder) => ({ holder, found: locate(holder, isList, false) }))
    .filter(({ found }) => found);
  const { holder = '', found } = holders[0] ?? {};
  if (!found) return undefined;
  const testsList = referencesIn(condition).some((inner) => locate(inner, isList, false));
  const at = splitWords(then).indexOf(holder);
  if (holders.length > 1 || at < 0 || (otherwise && !testsList) || !takesOneCommand(then)) {
    return { ...found, obstacle: 'the $(if …) around it holds more than one plain command' };
  }
  const branch = then.replace(holder, () => found.through ?? batch);
  return { ...found, through: withArgument(call, 1, branch), spreads: true };
}

/** Finds the list in a reference. With `asCommands`, the reference is known to build whole commands. */
export function locate(reference: string, isList: IsList, asCommands: boolean): Located | undefined {
  const call = parseCall(reference);
  if (!call) {
    const { name = '', substitution = '' } = parseVariable(reference) ?? {};
    if (!isList(reference) && !isList(`$(${name})`)) return undefined;
    if (!/[ \t;&|<>]/.test(substitution)) return { words: reference };
    const obstacle = asCommands || takesOneCommand(substitution) ? undefined : hiddenOperators;
    return { words: `$(${name})`, through: `$(${batchVariable}:${substitution})`, spreads: true, obstacle };
  }
  const index = wordsArgument(call);
  if (isList(reference)) {
    return index === undefined ? { words: reference } : locateThrough(call, index, [], asCommands);
  }
  if (leftAlone.test(call.name)) return undefined;
  if (call.name === 'if') return locateInIf(call, isList);

  const found = call.args.map((text) =>
    referencesIn(text).flatMap((inner) => locate(inner, isList, asCommands) ?? []),
  );
  if (!found.flat().length) return undefined;
  const blocked = found.flat().find(({ obstacle }) => obstacle);
  if (blocked) return blocked;
  if (selecting.has(call.name)) return { words: reference };
  const inWords = index === undefined ? [] : (found[index] ?? []);
  if (index !== undefined && inWords.length) return locateThrough(call, index, inWords, asCommands);
  return { words: reference, obstacle: `$(${call.name} …) does not take it word by word` };
}

/** The reference itself and those inside it that may be a list. */
function partsOf(reference: string): string[] {
  const call = parseCall(reference);
  if (!call) return [reference, `$(${parseVariable(reference)?.name ?? ''})`];
  if (leftAlone.test(call.name)) return [];
  const index = wordsArgument(call) ?? (call.name.startsWith('filter') ? 1 : undefined);
  const args =
    index === undefined ? call.args.slice(call.name === 'if' ? 1 : 0) : call.args.slice(index, index + 1);
  return [reference, ...args.flatMap(referencesIn).flatMap(partsOf)];
}

/** What a reference comes down to, once the word-by-word functions are taken off. */
function coreOf(reference: string): string | undefined {
  const call = parseCall(reference);
  if (!call) {
    const { name = '', substitution } = parseVariable(reference) ?? {};
    if (isAutomatic(name) && !/^[|^+?]/.test(name)) return undefined;
    return substitution === undefined ? reference : `$(${name})`;
  }
  if (leftAlone.test(call.name)) return undefined;
  const argument = trim(call.args[call.name === 'if' ? 1 : (wordsArgument(call) ?? -1)] ?? '');
  const [only, other] = referencesIn(argument);
  const isInner = only !== undefined && (call.name === 'if' ? other === undefined : only === argument);
  return isInner ? coreOf(only) : reference;
}

const distinct = (references: string[]): string[] => [
  ...new Map(references.map((reference) => [keyOf(reference), reference])).values(),
];

/** The lists that a pragma which names none may mean, given the references among the command arguments. */
export function listCandidates(rule: Rule, references: string[]): string[] {
  // What follows `|` is order-only, such as the directory that the files are copied into.
  const words = splitWords(rule.prerequisites);
  const normal = words.slice(0, words.includes('|') ? words.indexOf('|') : undefined);
  const prerequisites = new Set(normal.filter(isReference).map(keyOf));
  const isPreferred = (part: string): boolean =>
    /^[\^+?][DF]?$/.test(keyOf(part)) || prerequisites.has(keyOf(part));
  const preferred = references.flatMap((reference) => partsOf(reference).find(isPreferred) ?? []);
  return distinct(preferred.length ? preferred : references.flatMap((reference) => coreOf(reference) ?? []));
}
