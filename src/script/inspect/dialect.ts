import { expansionsOf, valuesOf } from '../../analysis/variables/expansions.js';
import type { Facts } from '../../analysis/source-facts.js';
import { defaultFlags } from '../../analysis/shell/shells.js';
import { leadingReference } from '../../syntax/expressions/search.js';
import { splitWords } from '../../syntax/references.js';
import { asWritten } from '../../syntax/marked.js';
import type { Rule } from '../../syntax/tree.js';
import type { Dialect, ShellText } from './shell-text.js';
import type { Script } from '../types.js';

/** If SHELL may be bash or sh, the recipe is checked as bash. So the shell with the most syntax comes first. */
const dialects: [RegExp, Dialect][] = [
  [/(?<![a-z])bash(?![a-z])/i, 'bash'],
  [/\b[mr]?ksh(93)?\b/, 'ksh'],
  [/\bd?ash\b|\bbusybox\b/, 'dash'],
  // `@SHELL@` and `$(CONFIG_SHELL)` are what configure found.
  [/\b(sh|yash|SH)\b|SHELL\b/, 'sh'],
];

const dialectIn = (commands: string[]): Dialect | undefined =>
  commands.every((command) => dialects.some(([pattern]) => pattern.test(command)))
    ? dialects.find(([pattern]) => commands.some((command) => pattern.test(command)))?.[1]
    : undefined;

const hasErrexitFlag = (words: string): boolean => /(^|\s)-[a-zA-Z]*e|\berrexit\b/.test(words);

/** The shell that reads a script; undefined for another language, and for zsh, which ShellCheck does not know. */
export function shellFor(
  script: Script,
  rule: Rule,
  facts: Facts,
): Pick<ShellText, 'dialect' | 'errexit'> | undefined {
  const targets = splitWords(rule.targets);
  const expand = (text: string): string[] => expansionsOf(facts.variables, text, targets);
  const setting = (name: string): string[] => valuesOf(facts.variables, name, targets, false).flatMap(expand);
  const command = script.interpreter && asWritten(script.interpreter.command);
  const commands =
    command === undefined || leadingReference(command)?.name === 'SHELL' ? setting('SHELL') : expand(command);
  const dialect = script.syntax && dialectIn(commands);
  if (!dialect) return undefined;
  const own = setting('.SHELLFLAGS');
  const flags = command === undefined ? (own.length ? own : [defaultFlags(facts)]) : [command];
  return {
    dialect,
    errexit: script.errexit || [...commands, ...flags, ...setting('SHELLOPTS')].some(hasErrexitFlag),
  };
}
