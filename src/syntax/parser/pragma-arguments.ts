import { interpreterOf } from '../shell/interpreters.js';
import { splitWords } from '../references.js';
import type { Governed, Pragma, PragmaName } from '../tree.js';

export interface PragmaArguments {
  raw: boolean;
  /** The value of `strategy=`, not yet checked. */
  strategy?: string;
  /** Everything else, as written. */
  words: string[];
}

export const pragmaOn = (node: Governed, name: PragmaName): Pragma | undefined =>
  node.pragmas?.find((pragma) => pragma.name === name);

/** Words up to a trailing comment. A quoted string is one word, spelled as written. */
export function pragmaWords(pragma: Pragma): string[] {
  if (!/['"#\u00a0\udca0]/.test(pragma.value)) return splitWords(pragma.value);
  const text = pragma.value.replace(/[\u00a0\udca0]/g, ' ');
  const words: string[] = [];
  const quoted: string[] = [];
  // Strings are set aside so that neither their blanks nor their `#` are seen.
  const masked = text.replace(/'[^']*'|"(?:\\.|[^"\\])*"/g, (string) => `\0${quoted.push(string) - 1}\0`);
  for (const word of splitWords(masked)) {
    if (word.startsWith('#')) break;
    words.push(word.replace(/\0(\d+)\0/g, (_, index: string) => quoted[Number(index)] ?? ''));
  }
  return words;
}

export function pragmaArguments(pragma: Pragma): PragmaArguments {
  const result: PragmaArguments = { raw: false, words: [] };
  for (const word of pragmaWords(pragma)) {
    // Inside a COMMAND, `raw` may be one of that command's own arguments.
    const { 0: first, 1: second } = result.words;
    const isOption = pragma.name !== 'multiline' || !first || (!second && interpreterOf(first) !== undefined);
    if (/^strategy=/i.test(word)) result.strategy = word.slice('strategy='.length).toLowerCase();
    else if (isOption && word.toLowerCase() === 'raw') result.raw = true;
    else result.words.push(word);
  }
  return result;
}
