import { baseName, interpreterOf } from '../../syntax/interpreters.js';
import { plainName } from '../../syntax/references.js';
import { scanShell } from '../../syntax/shell/scan.js';
import { toTemplate } from '../../syntax/template.js';

// What is known about particular commands. Their words are make text, with the variables already looked through.

/** Whether make text is only words to the shell: no operator, no redirection. */
export function takesOneCommand(source: string): boolean {
  const text = `: ${toTemplate(source)} :`;
  const command = scanShell(text).list[0]?.pipelines[0]?.commands[0];
  return command?.end === text.length && !command.redirects.length;
}

const compilers = /^(g?cc|[gc]\+\+|cxx|clang(\+\+)?|ld|lld|fc|gfortran|rustc|sort)$/;

const isTar = /^(g|bsd)?tar$/;

const wrappers = new Set(['env', 'sudo', 'time', 'nice', 'nohup', 'command', 'ccache']);

export const precedesName = (word: string): boolean => wrappers.has(word) || /^(\w+=|[@+-]+$)/.test(word);

function programOf(words: string[]): { program: string; args: string[] } {
  const at = words.findIndex((word) => !precedesName(word));
  // `$(AR)`, `$(CROSS)ar` and `arm-none-eabi-ar` are all ar.
  const word = (words[at] ?? '').replace(/^[@+-]+/, '').replace(/^(\$[({][^)}]*[)}])+(?=.)/, '');
  const name = word.startsWith('$') ? (plainName(word) ?? '').toLowerCase() : baseName(word);
  return { program: name.replace(/-[\d.]+$/, '').replace(/.*[-_]/, ''), args: words.slice(at + 1) };
}

/** Whether the word after these names a command: they are `sudo`, `sh -c` or the like. */
export function awaitsCommand(words: string[]): boolean {
  if (words.every(precedesName)) return true;
  const { program, args } = programOf(words);
  const isShell = program === 'shell' || interpreterOf(program)?.shell === true;
  return isShell && args.every((word) => word.startsWith('-')) && /^-[a-z]*c$/.test(args.at(-1) ?? '');
}

/** Builtins that change or leave the shell, so that a second batch would undo the first or never run. */
export const actsOnShell = (word: string): boolean =>
  /^(exec|exit|return|set|shift|cd|\.|source|read|export|local|readonly|declare)$/.test(word);

/** The `-o FILE` that every batch would write anew. */
export function sharedOutput(words: string[], targets: string[]): string | undefined {
  const isCompiler = compilers.test(programOf(words).program);
  for (const [index, word] of words.entries()) {
    const joined = /^(?:-o|--output=?)(.*)/.exec(word)?.[1];
    if (joined === undefined) continue;
    const output = joined || (words[index + 1] ?? '');
    const isTarget = /^["']?\$(@|[({]@)/.test(output) || targets.includes(output);
    if (isTarget || (!joined && isCompiler)) return joined ? word : `${word} ${output}`;
  }
  return undefined;
}

/** Names the command, if running it in batches is known to change its result. */
export function changedByBatches(words: string[]): string | undefined {
  const { program, args } = programOf(words);
  const [mode = ''] = args;
  if (/^(sort|wc|paste|uniq)$/.test(program)) return program;
  // Unless it is set, ARFLAGS is `rv`.
  if (program === 'ar' && /^-?[a-zA-Z]*r[a-zA-Z]*$|ARFLAGS/.test(mode)) return 'ar r';
  const creates =
    /^[a-zA-Z]*c[a-zA-Z]*$/.test(mode) || args.some((word) => /^(-[a-zA-Z]*c[a-zA-Z]*|--create)$/.test(word));
  return (isTar.test(program) || program === 'jar') && creates ? `${program} c` : undefined;
}

const readsResponseFile = /^(g?cc|[gc]\+\+|cxx|clang(\+\+)?|ld|lld|fc|gfortran|rustc|ar|javac|jar)$/;

/** Names the command that these words start, if it would take a file's name after them for a file to work on. */
export function takesFileForInput(words: string[]): string | undefined {
  const { program, args } = programOf(words);
  const namesList =
    /^(-\w*T|-X|-filelist|-Xlinker|-include|--[\w-]*(from|file|list|script)|-Wl,-[\w-]+)$/.test(
      args.at(-1) ?? '',
    );
  const isKnown = readsResponseFile.test(program) || isTar.test(program) || /^(zip|rm)$/.test(program);
  return isKnown && !namesList ? program : undefined;
}

/** How to give a command a list in a file, where `list` is the file's name. */
export function listFileSpelling(words: string[], list: string): string {
  const { program } = programOf(words);
  if (isTar.test(program)) return `write -T ${list}`;
  if (program === 'zip') return `write -@ < ${list}`;
  if (/^(sort|uniq|wc|paste)$/.test(program)) return `pipe the files in: xargs cat < ${list} | ${program} …`;
  if (program === 'rm') return `write xargs rm … < ${list}`;
  if (actsOnShell(program)) return `have a command of your own read the words from the file ${list}`;
  return `write @${list}${readsResponseFile.test(program) ? '' : ', or whatever has that command read its arguments from a file'}`;
}
