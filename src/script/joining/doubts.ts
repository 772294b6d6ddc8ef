import {
  isPlain,
  mayBeBlank,
  readingChangedBy,
  usesIn,
  type Use,
} from '../../analysis/variables/plain-values.js';
import { isAutomatic, parseCall, parseVariable } from '../../syntax/references.js';
import type { ShellCommand, ShellSyntax } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import { asWritten, leavesBracketOpen, referencesOf, trim, type Template } from '../../syntax/template.js';
import { isPosix } from '../../versions.js';
import type { Context } from '../context.js';

// What may mean one thing in a script, and another once its lines are joined with `; \`. Each answer is a reason
// for --explain.

/** `$@`, `$(<:.c=.o)`, `$(dir $@)`: file names, which make itself has read as words. */
export function givesFileNames(source: string): boolean {
  const call = parseCall(source);
  if (call)
    return /^(dir|notdir|basename|suffix)$/.test(call.name) && givesFileNames(trim(call.args[0] ?? ''));
  const { name = '', substitution = '' } = (source.startsWith('$') && parseVariable(source)) || {};
  return isAutomatic(name) && /^[\w%./=-]*$/.test(substitution);
}

function referenceDoubt(use: Use, { plainValues, body, facts }: Context): string | undefined {
  if (givesFileNames(use.source)) return undefined;
  if (!plainValues) return `${use.source} may hold anything, unless the project has #@assume plain-values`;
  if (use.source === '$(mkpp.rest)') return 'a value starts the recipe, and may hold several lines';
  // What stands between quotes is only taken off the start of a command.
  const source = use.source.replace(/^\$[({]call mkpp\.command,(.*).$/, '$1');
  return isPlain({ ...use, source }, body, facts)
    ? undefined
    : `the project shows a value for ${source} that is not plain`;
}

function commandDoubt(text: Template, command: ShellCommand, { body, facts }: Context): string | undefined {
  if (wordsOf(command).some(({ start, end }) => text.slice(start, end).includes('\n')))
    return 'a string, substitution or word runs over several lines';
  const changer = readingChangedBy(text, command);
  if (changer) return `\`${changer}\` may change how the shell reads the later lines`;
  const written = asWritten(text.slice(command.start, command.end));
  const mayVanish = command.kind === 'simple' && (command.repeats ?? mayBeBlank(written, body, facts));
  return mayVanish ? `${written} may be no command at all` : undefined;
}

/** Why the lines of some shell text cannot be joined, if there is a reason. */
export function doubtAbout(text: Template, syntax: ShellSyntax, context: Context): string | undefined {
  if (syntax.heredocs.length) return 'it holds a here-document';
  if (syntax.open ?? syntax.stray ?? !syntax.list.length) return 'mkpp cannot tell where its commands end';
  if (text.includes('LINENO')) return "it reads $LINENO, and Apple's make puts a joined script on one line";
  if (text.split('\n').some(leavesBracketOpen)) return 'make would join the lines after a $( or ${';

  let doubt: string | undefined;
  eachCommand(syntax.list, (command) => (doubt ??= commandDoubt(text, command, context)));
  const uses = usesIn(syntax);
  for (const use of uses) doubt ??= referenceDoubt(use, context);
  // The others stand in comments, which make expands too.
  const expanded = referencesOf(text).filter((source) => !givesFileNames(source));
  if (expanded.length > uses.filter(({ source }) => !givesFileNames(source)).length)
    doubt ??= 'a reference stands outside its commands';
  const hashes = text.split('#').length - 1;
  const inComments = syntax.comments.map(({ start, end }) => text.slice(start, end)).join('');
  if (isPosix(context.target) && hashes > inComments.split('#').length - 1)
    doubt ??= 'a strict POSIX make would end the line at its #';
  return doubt;
}
