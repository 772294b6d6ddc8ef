import { expansionsOf } from '../analysis/variables/expansions.js';
import type { Variables } from '../analysis/variables/variables.js';
import { awaitingScript } from '../syntax/shell/interpreters.js';
import { toMarked } from '../syntax/marked.js';
import type { Script } from './types.js';

/** What the COMMAND of `#@multiline` runs. A well-known interpreter gets its flag, also through a variable. */
export function interpreterFor(words: string[], variables: Variables): Script['interpreter'] {
  if (!words.length) return undefined;
  const written = words.join(' ');
  const command = toMarked(written);
  const meanings = expansionsOf(variables, written, []).map(awaitingScript);
  const interpreter = awaitingScript(written) ?? (new Set(meanings).size === 1 ? meanings[0] : undefined);
  return interpreter
    ? { command: `${command} ${interpreter.flag}`, loader: interpreter.loader }
    : { command };
}
