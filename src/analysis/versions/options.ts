import {
  allReferences,
  asCall,
  childrenOf,
  passedOn,
  plainName,
  referencesIn,
} from '../../syntax/expressions/search.js';
import { Expression, expressionOf, type MakeText } from '../../syntax/expressions/tree.js';
import { remembered } from '../../syntax/maps.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { commandsIn, wordsOf } from '../../syntax/shell/visit.js';
import { perProject, type Facts } from '../source-facts.js';

// The options that a Makefile gives to make, in MAKEFLAGS or after $(MAKE).

export interface OptionWord {
  text: string;
  start: number;
}

/** These pass on words of their last argument too. */
const filters = { strip: 0, sort: 0, filter: 1, 'filter-out': 1 };

/** The words of each shell command in make text. Filler of the same length stands for a reference, so offsets hold. */
function wordsByCommand(expression: Expression): OptionWord[][] {
  const filled = expression.parts.map(({ type, source }) =>
    type === 'literal' ? source.replaceAll('$$', '_$') : '_'.repeat(source.length),
  );
  return commandsIn(scanShell(filled.join('')).list).map((command) =>
    wordsOf(command).map(({ start, end }) => ({
      text: expression.source.slice(start, end).replace(/(\\\n)+$/, ''),
      start: expression.start + start,
    })),
  );
}

/** A word, or for a function the words that it may pass on. */
function spread(word: OptionWord): OptionWord[] {
  const call = asCall(new Expression(word.text, word.start));
  return call ? passedOn(call, filters).flatMap((argument) => firstCommandIn(argument)) : [word];
}

const firstCommandIn = (expression: Expression): OptionWord[] =>
  (wordsByCommand(expression)[0] ?? []).flatMap(spread);

/** The words that make text may expand to, from `from` to the end of the shell command. */
export const wordsGiven = (text: string, from = 0): OptionWord[] =>
  firstCommandIn(new Expression(text.slice(from), from));

const holdsMake = (text: MakeText): boolean => referencesIn(text).some(({ name }) => name === 'MAKE');

/** The words that follow each `$(MAKE)` in make text, also inside a function. */
export const wordsAfterMake = (text: string): OptionWord[] =>
  [expressionOf(text), ...allReferences(text).flatMap(childrenOf)]
    .filter(holdsMake)
    .flatMap(wordsByCommand)
    .flatMap((words) => {
      const at = words.findIndex((word) => holdsMake(word.text));
      return at < 0 ? [] : words.slice(at + 1).flatMap(spread);
    });

const variablesAmong = (words: OptionWord[]): string[] => words.flatMap(({ text }) => plainName(text) ?? []);

/** By variable, those among its words. Thousands of recipes may pass on the same one. */
const passedBy = perProject(({ variables }) =>
  remembered((name: string) =>
    variables
      .values(name)
      .flatMap(({ text, operator }) => (operator === '!=' ? [] : variablesAmong(wordsGiven(text)))),
  ),
);

/** The variables among these words, and those that they pass on in turn. */
export function variablesGiven(facts: Facts, words: OptionWord[]): Set<string> {
  const names = new Set(variablesAmong(words));
  for (const name of names) for (const inner of passedBy(facts)(name)) names.add(inner);
  return names;
}

/** MAKEFLAGS, and the variables whose words go into it. */
export const flagVariables = perProject((facts) =>
  variablesGiven(facts, [{ text: '$(MAKEFLAGS)', start: 0 }]),
);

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
