import { baseName } from '../syntax/interpreters.js';
import { plainName } from '../syntax/references.js';
import { scanShell } from '../syntax/shell/scan.js';
import { toTemplate } from '../syntax/template.js';
import type { Variables } from './variables.js';

// What is known about particular commands.

/** Whether make text is only words to the shell: no operator, no redirection. */
export function takesOneCommand(source: string): boolean {
  const text = `: ${toTemplate(source)} :`;
  const command = scanShell(text).list[0]?.pipelines[0]?.commands[0];
  return command?.end === text.length && !command.redirects.length;
}

const compilers = /^(g?cc|[gc]\+\+|cxx|clang(\+\+)?|ld|lld|fc|gfortran|rustc|sort)$/;

const wrappers = new Set(['env', 'sudo', 'time', 'nice', 'command', 'ccache']);

/** The program's name and its arguments, from the words of a command as written. */
function programOf(variables: Variables, words: string[]): { program: string; args: string[] } {
  const resolved = words
    .map((word) => variables.resolve(word))
    .join(' ')
    .split(/[ \t]+/)
    .filter(Boolean);
  const at = resolved.findIndex((word) => !wrappers.has(word) && !/^\w+=/.test(word));
  // `$(AR)`, `$(CROSS)ar` and `arm-none-eabi-ar` are all ar.
  const word = (resolved[at] ?? '').replace(/^[@+-]+/, '').replace(/^(\$[({][^)}]*[)}])+(?=.)/, '');
  const name = word.startsWith('$') ? (plainName(word) ?? '').toLowerCase() : baseName(word);
  return { program: name.replace(/-[\d.]+$/, '').replace(/.*[-_]/, ''), args: resolved.slice(at + 1) };
}

/** Builtins that change or leave the shell, so that a second batch would undo the first or never run. */
export const actsOnShell = (word: string): boolean =>
  /^(exec|exit|return|set|shift|cd|\.|source|read|export|local|readonly|declare)$/.test(word);

/** The `-o FILE` that every batch would write anew. */
export function sharedOutput(variables: Variables, words: string[], targets: string[]): string | undefined {
  const isCompiler = (): boolean => compilers.test(programOf(variables, words).program);
  for (const [index, word] of words.entries()) {
    const joined = /^(?:-o|--output=?)(.*)/.exec(word)?.[1];
    if (joined === undefined) continue;
    const output = joined || (words[index + 1] ?? '');
    const isTarget = /^["']?\$(@|[({]@)/.test(output) || targets.includes(output);
    if (isTarget || (!joined && isCompiler())) return joined ? word : `${word} ${output}`;
  }
  return undefined;
}

/** Names the command, if running it in batches is known to change its result. */
export function changedByBatches(variables: Variables, words: string[]): string | undefined {
  const { program, args } = programOf(variables, words);
  const [mode = ''] = args;
  if (/^(sort|wc|paste|uniq)$/.test(program)) return program;
  // Unless it is set, ARFLAGS is `rv`.
  if (program === 'ar' && /^-?[a-zA-Z]*r[a-zA-Z]*$|ARFLAGS/.test(mode)) return 'ar r';
  const creates =
    /^[a-zA-Z]*c[a-zA-Z]*$/.test(mode) || args.some((word) => /^(-[a-zA-Z]*c[a-zA-Z]*|--create)$/.test(word));
  return /^((g|bsd)?tar|jar)$/.test(program) && creates ? `${program} c` : undefined;
}
