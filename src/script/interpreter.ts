import type { Variables } from '../analysis/variables.js';
import { interpreterOf, takesShellScript } from '../syntax/interpreters.js';
import { plainName, isReference } from '../syntax/references.js';
import { toTemplate } from '../syntax/template.js';
import type { Script } from './types.js';

/** What the COMMAND of `#@multiline` runs: a bare well-known name, or a variable holding one, gets its flag. */
export function interpreterFor(words: string[], variables: Variables): Script['interpreter'] {
  const [first] = words;
  if (first === undefined) return undefined;
  const command = toTemplate(words.join(' '));
  if (words.length > 1) return { command };
  const values = isReference(first)
    ? variables.values(plainName(first) ?? '').map(({ text }) => text)
    : [first];
  const programs = values.map((text) => variables.resolve(text)).filter((text) => !/[ \t]/.test(text));
  const [known, ...others] = programs.length === values.length ? programs.map(interpreterOf) : [];
  const interpreter = takesShellScript(words) ? interpreterOf('sh') : known;
  if (!interpreter || others.some((other) => other !== interpreter)) return { command };
  return { command: `${command} ${interpreter.flag}`, loader: interpreter.loader };
}
