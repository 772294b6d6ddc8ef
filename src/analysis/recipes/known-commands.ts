import { interpreterOf } from '../../syntax/shell/interpreters.js';
import { asWritten, toMarked } from '../../syntax/marked.js';
import { splitPrefix } from '../../syntax/shell/prefix.js';
import { invocationsOf, type Invocation } from '../../syntax/shell/programs.js';
import { onlyCommand, scanShell } from '../../syntax/shell/scan.js';
import type { ShellCommand, Word } from '../../syntax/shell/types.js';
import { leadingReference } from '../../syntax/expressions/search.js';
import { unquoted } from '../../syntax/shell/words.js';

// What a chunked list must know about particular programs. The variables are already looked through.

/** Whether make text is only words to the shell: no operator, no redirection. */
export function takesOneCommand(source: string): boolean {
  const text = `: ${toMarked(source)} :`;
  const command = scanShell(text).list[0]?.pipelines[0]?.commands[0];
  return command?.end === text.length && !command.redirects.length;
}

const compilers = /^(g?cc|[gc]\+\+|cxx|clang(\+\+)?|ld|lld|fc|gfortran|rustc|sort)$/;

const isTar = /^(g|bsd)?tar$/;

/** The program that make text runs, if it is one simple command. */
export function invocationIn(source: string): Invocation | undefined {
  const command = onlyCommand(toMarked(source));
  return command && invocationsOf(command)[0];
}

/** Whether the word after this make text names a command: it is `A=1`, `sudo`, `sh -c` or the like. */
export function awaitsCommand(source: string): boolean {
  const invocation = invocationIn(source);
  if (!invocation) return !splitPrefix(source).rest || onlyCommand(toMarked(source)) !== undefined;
  const { tool, args } = invocation;
  const isShell = tool === 'shell' || interpreterOf(tool)?.shell === true;
  const takesScript =
    args.every(({ text }) => text.startsWith('-')) && /^-[a-z]*c$/.test(args.at(-1)?.text ?? '');
  return invocation.awaitsCommand || (isShell && takesScript);
}

/** Builtins that change or leave the shell, so that a second batch would undo the first or never run. */
export const actsOnShell = (word: string): boolean =>
  /^(exec|exit|return|set|shift|cd|\.|source|read|export|local|readonly|declare)$/.test(word);

/** Whether one of the command's arguments is where the others go. A batch without it would overwrite one of them. */
export const takesDestination = (command: ShellCommand): boolean =>
  invocationsOf(command).some(({ tool }) => /^(cp|mv|ln|install|scp|rsync)$/.test(tool));

/** The `-o FILE` that every batch would write anew. */
export function sharedOutput(command: ShellCommand, targets: string[]): string | undefined {
  const { words } = command;
  const isCompiler = compilers.test(invocationsOf(command)[0]?.tool ?? '');
  const valueOf = (word: Word | undefined): string => (word ? asWritten(unquoted(word)) : '');
  for (const [index, word] of words.entries()) {
    const joined = /^(?:-o|--output=?)(.*)/.exec(word.text.startsWith('-') ? valueOf(word) : '')?.[1];
    if (joined === undefined) continue;
    const output = joined || valueOf(words[index + 1]);
    const isTarget = leadingReference(output)?.name.startsWith('@') === true || targets.includes(output);
    if (!isTarget && (joined || !isCompiler)) continue;
    return words
      .slice(index, index + (joined ? 1 : 2))
      .map(({ text }) => asWritten(text))
      .join(' ');
  }
  return undefined;
}

/** Names the command, if running it in batches is known to change its result. */
export function changedByBatches({ tool: program, args: words }: Invocation): string | undefined {
  const args = words.map(({ text }) => text);
  const [mode = ''] = args;
  if (/^(sort|wc|paste|uniq)$/.test(program)) return program;
  // Unless it is set, ARFLAGS is `rv`.
  if (program === 'ar' && /^-?[a-zA-Z]*r[a-zA-Z]*$|ARFLAGS/.test(mode)) return 'ar r';
  const creates =
    /^[a-zA-Z]*c[a-zA-Z]*$/.test(mode) || args.some((word) => /^(-[a-zA-Z]*c[a-zA-Z]*|--create)$/.test(word));
  return (isTar.test(program) || program === 'jar') && creates ? `${program} c` : undefined;
}

const readsResponseFile = /^(g?cc|[gc]\+\+|cxx|clang(\+\+)?|ld|lld|fc|gfortran|rustc|ar|javac|jar)$/;

/** Whether the program would take a file's name, as its next argument, for a file to work on. */
export function takesFileForInput({ tool: program, args }: Invocation): boolean {
  const namesList =
    /^(-\w*T|-X|-filelist|-Xlinker|-include|--[\w-]*(from|file|list|script)|-Wl,-[\w-]+)$/.test(
      args.at(-1)?.text ?? '',
    );
  const isKnown = readsResponseFile.test(program) || isTar.test(program) || /^(zip|rm)$/.test(program);
  return isKnown && !namesList;
}

/** How to give a command a list in a file, where `list` is the file's name. */
export function listFileSpelling(program: string, list: string): string {
  if (isTar.test(program)) return `write -T ${list}`;
  if (program === 'zip') return `write -@ < ${list}`;
  if (/^(sort|uniq|wc|paste)$/.test(program)) return `pipe the files in: xargs cat < ${list} | ${program} …`;
  if (program === 'rm') return `write xargs rm … < ${list}`;
  if (program === 'ar')
    return `write @${list}; a Mac's ar cannot read that, so for a Mac use plain #@chunk: remove the archive, run \`ar qc\` on the list, and then \`ranlib\``;
  if (actsOnShell(program)) return `have a command of your own read the words from the file ${list}`;
  return `write @${list}${readsResponseFile.test(program) ? '' : ', or whatever has that command read its arguments from a file'}`;
}
