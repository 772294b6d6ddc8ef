import { takesOneCommand } from '../../analysis/recipes/known-commands.js';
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
import { endingOf } from '../../syntax/shell/repeats.js';
import { trim } from '../../syntax/template.js';
import type { Rule } from '../../syntax/tree.js';
import { cutLoopBody, type LoopBody } from './loop-body.js';

// Which reference is the list of a #@chunk, and how it sits inside make's functions.

/** Stands for one batch inside `Located.through`. */
export const batchVariable = 'mkpp.words';
export const batch = `$(${batchVariable})`;
/** Stands for all the batches inside `Located.around`. */
const batches = '$(mkpp.batches)';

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

export type Obstacle = [why: string, fix: string];

const hiddenOperators: Obstacle = [
  'the function around it puts shell operators between its words',
  'start a command with the function, and end what it makes of each word with `;`',
];

export interface Located {
  /** Make text that gives the words to split. */
  words: string;
  /** Make text that turns one batch into what the command gets. */
  through?: string;
  /** The outer loops, inside which `words` and `through` are expanded. */
  around?: string | undefined;
  /** One word may become several, which must then stay in one batch. */
  spreads?: boolean;
  /** Why the list cannot be split here. */
  obstacle?: Obstacle;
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
    around: inner?.around,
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
  if (holders.length > 1 || at < 0 || found.around || (otherwise && !testsList) || !takesOneCommand(then)) {
    const why = 'the $(if …) around it holds more than one plain command';
    return { ...found, obstacle: [why, 'give each command an $(if …) of its own'] };
  }
  const branch = then.replace(holder, () => found.through ?? batch);
  return { ...found, through: withArgument(call, 1, branch), spreads: true };
}

/**
 * One pass of a loop whose body has other commands beside the list's. A word more at each end of the list marks
 * the batches that those go with. Every call takes the loop's brackets, since make counts only one kind.
 */
function withNeighbours(loop: Call, cut: LoopBody, words: string, through: string): Located {
  const call = (name: string, ...args: string[]): string => printCall({ ...loop, name, args });
  const holds = (edge: string): string => call('filter', edge, batch);
  // Unlike `$(if)`, this takes the commas in `text` as text.
  const once = (word: string, text: string): string => text && call('foreach', 'mkpp.once', word, text);
  const real = `$(${batchVariable}:mkpp.edge.%=)`;
  const command = cut.before + through.replace(batch, () => real) + cut.after;
  // A mark may be all of its batch. A plain command must not then run with no list, unless the list is empty.
  const ifEmpty = once(holds('mkpp.edge.1'), call('if', call('strip', words), '', 'x'));
  const own = cut.before ? once(call('firstword', `${real} ${ifEmpty}`), command) : command;
  return {
    words: `mkpp.edge.1 ${words} mkpp.edge.2`,
    through: once(holds('mkpp.edge.1'), cut.head) + own + once(holds('mkpp.edge.2'), cut.tail),
  };
}

/** The list is in the body of a `$(foreach)`, each pass of which has its own batches, so the order is kept. */
function locateInLoop(call: Call, isList: IsList, asCommands: boolean): Located {
  const body = trim(call.args[2] ?? '');
  const [first, second] = referencesIn(body).flatMap((holder) => {
    const found = locate(holder, isList, asCommands);
    return found ? [{ holder, found }] : [];
  });
  const why = 'the $(foreach …) around it holds more than the list’s own command';
  const fix =
    'write that command in the loop with no pipe or redirection, and end every command there with `;`';
  const refused: Located = { words: printCall(call), obstacle: [why, fix] };
  if (!first || second) return refused;
  const { holder, found } = first;
  const around = withArgument(call, 2, found.around ?? batches);
  const through = found.through ?? batch;
  if (holder === body) return { ...found, around, through };

  const cut = asCommands ? cutLoopBody(body, holder, endingOf(printCall(call)) ?? '') : undefined;
  if (!cut || found.around) return refused;
  const { head, before, after, tail } = cut;
  if (!head && !tail) return { words: found.words, around, through: before + through + after, spreads: true };
  if (!through.includes(batch)) return refused;
  return { ...withNeighbours(call, cut, found.words, through), around, spreads: true };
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
  if (call.name === 'foreach' && found[2]?.length) return locateInLoop(call, isList, asCommands);
  const why = `$(${call.name} …) does not take it word by word`;
  return { words: reference, obstacle: [why, `name the whole $(${call.name} …) as the list`] };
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
export function coreOf(reference: string): string | undefined {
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

export interface Candidates {
  lists: string[];
  /** Nothing ties them to the rule's prerequisites. */
  isLastGuess: boolean;
}

/** The lists that a pragma which names none may mean, given the references among the command arguments. */
export function listCandidates(rule: Rule, references: string[]): Candidates {
  // What follows `|` is order-only, such as the directory that the files are copied into.
  const words = splitWords(rule.prerequisites);
  const normal = words.slice(0, words.includes('|') ? words.indexOf('|') : undefined);
  const prerequisites = new Set(normal.filter(isReference).map(keyOf));
  const isPreferred = (part: string): boolean =>
    /^[\^+?][DF]?$/.test(keyOf(part)) || prerequisites.has(keyOf(part));
  const preferred = references.flatMap((reference) => partsOf(reference).find(isPreferred) ?? []);
  const isLastGuess = !preferred.length;
  const lists = isLastGuess ? references.flatMap((reference) => coreOf(reference) ?? []) : preferred;
  return { lists: distinct(lists), isLastGuess };
}
