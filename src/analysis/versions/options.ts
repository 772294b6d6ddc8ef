import { readCall } from '../../syntax/calls.js';
import { isReference, mentionsIn, plainName, referenceEnd } from '../../syntax/references.js';
import type { Facts } from '../source-facts.js';

// The options that a Makefile gives to make, in MAKEFLAGS or after $(MAKE).

export interface Word {
  text: string;
  start: number;
}

/** For each function, the first argument whose words it passes on; those before it are tests or patterns. */
const firstPassed: Record<string, number | undefined> = {
  ...{ if: 1, or: 0, and: -1, foreach: 2 },
  ...{ strip: 0, sort: 0, filter: 1, 'filter-out': 1 },
};

function wordEnd(text: string, start: number): number {
  let quote = '';
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '$') {
      const end = referenceEnd(text, index);
      if (end < 0) break;
      index = end - 1;
    } else if (quote) quote = character === quote ? '' : quote;
    else if (/[\s;&|)`#]/.test(character) || text.startsWith('\\\n', index)) return index;
    else if (character === '\\') index++;
    else if (character === '"' || character === "'") quote = character;
  }
  return text.length;
}

/** The words that make text may expand to, from `from` to the end of the shell command. */
export function wordsGiven(text: string, from = 0): Word[] {
  const words: Word[] = [];
  const gap = /(?:[ \t]|\\\n)*/y;
  for (let end = from; ;) {
    gap.lastIndex = end;
    const start = end + (gap.exec(text)?.[0].length ?? 0);
    end = wordEnd(text, start);
    if (end === start) return words;
    const word = text.slice(start, end);
    const call = isReference(word) ? readCall(word) : undefined;
    if (!call) words.push({ text: word, start });
    const passed = call?.args.slice(firstPassed[call.name] ?? call.args.length) ?? [];
    let at = end - 1 - passed.join(',').length;
    for (const argument of passed) {
      for (const inner of wordsGiven(argument)) words.push({ text: inner.text, start: at + inner.start });
      at += argument.length + 1;
    }
  }
}

/** The words that follow each `$(MAKE)` in make text. */
export const wordsAfterMake = (text: string): Word[] =>
  text.includes('MAKE')
    ? mentionsIn(text).flatMap(({ start }) =>
        /^\$[({]MAKE[)}]/.test(text.slice(start, start + 7)) ? wordsGiven(text, start + 7) : [],
      )
    : [];

const variablesAmong = (words: Word[]): string[] =>
  words.flatMap(({ text }) => (isReference(text) ? (plainName(text) ?? []) : []));

/** The variables among these words, and those that they pass on in turn. */
export function variablesGiven({ variables }: Facts, words: Word[]): Set<string> {
  const names = new Set(variablesAmong(words));
  for (const name of names) {
    for (const { text, operator } of variables.values(name)) {
      if (operator !== '!=') for (const inner of variablesAmong(wordsGiven(text))) names.add(inner);
    }
  }
  return names;
}

/** MAKEFLAGS, and the variables whose words go into it. */
export const flagVariables = (facts: Facts): Set<string> =>
  variablesGiven(facts, [{ text: '$(MAKEFLAGS)', start: 0 }]);

/** `-OTYPE`, perhaps after options that take no argument. The first word of MAKEFLAGS needs no dash. */
export const outputSync = /^-?([BbdeikLmnpqrRsStw]*)O(none|line|target|recurse|\$.+|)$/s;

const newerOptions: [RegExp, version: string][] = [
  [/^--eval(=|$)/, '3.82'],
  [/^--(output-sync(=|\$|$)|trace$)/, '4.0'],
  [/^(--no-silent$|-[BbdeikLmnpqrRsStw]*E)/, '4.3'],
  [/^--(shuffle(=|$)|jobserver-style(=|$)|debug=(.*,)?(why|print))/, '4.4'],
];

export const isOutputSync = (word: string): boolean => outputSync.test(word) && /^-|O[a-z]/.test(word);

/** The GNU make that brought this option, if 3.81 lacks it. */
export const optionSince = (word: string): string | undefined =>
  isOutputSync(word) ? '4.0' : newerOptions.find(([pattern]) => pattern.test(word))?.[1];
