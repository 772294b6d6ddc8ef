import { expansionsOf } from '../../analysis/variables/expansions.js';
import {
  isPlainValue,
  mayBeBlank,
  readingChangedBy,
  usesIn,
  type ValueUse,
  type ValueTest,
} from '../../analysis/variables/plain-values.js';
import { asCall, asReference, plainName } from '../../syntax/expressions/search.js';
import { isAutomatic, splitWords } from '../../syntax/references.js';
import type { ShellCommand, ShellSyntax } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import { trim } from '../../syntax/blanks.js';
import { asWritten, leavesBracketOpen, referencesOf, type Marked } from '../../syntax/marked.js';
import type { Rule } from '../../syntax/tree.js';
import { isPosix } from '../../versions.js';
import type { Context } from '../context.js';

// What may mean one thing in a script, and another once its lines are joined with `; \`. Each answer is a reason
// for --explain.

/** `$@`, `$(<:.c=.o)`, `$(dir $@)`: file names, which make itself has read as words. */
export function givesFileNames(source: string): boolean {
  const reference = asReference(source);
  if (reference?.type === 'call')
    return (
      /^(dir|notdir|basename|suffix)$/.test(reference.name) && givesFileNames(trim(reference.args[0].source))
    );
  const change = reference?.type === 'substitution' ? reference.from.source + reference.to.source : '';
  return isAutomatic(reference?.name ?? '') && /^[\w%./=-]*$/.test(change);
}

function referenceDoubt(use: ValueUse, test: ValueTest, context: Context): string | undefined {
  const { plainValues, body, facts } = context;
  if (givesFileNames(use.source)) return undefined;
  if (!plainValues) return `${use.source} may hold anything, unless the project has #@assume plain-values`;
  if (plainName(use.source) === 'mkpp.rest') return 'a value starts the recipe, and may hold several lines';
  // This helper only takes make's prefix characters off the value.
  const [helper, given] = asCall(use.source, 'call')?.args ?? [];
  const source = given && helper?.source === 'mkpp.command' ? given.source : use.source;
  return isPlainValue({ ...use, source }, body, facts, test)
    ? undefined
    : `the project shows a value for ${source} that is not plain`;
}

function commandDoubt(text: Marked, command: ShellCommand, { body, facts }: Context): string | undefined {
  if (wordsOf(command).some((word) => word.text.includes('\n')))
    return 'a string, substitution or word runs over several lines';
  const changer = readingChangedBy(command);
  if (changer) return `\`${changer}\` may change how the shell reads the later lines`;
  const written = asWritten(text.slice(command.start, command.end));
  const mayVanish = command.kind === 'simple' && (command.repeats ?? mayBeBlank(written, body, facts));
  return mayVanish ? `${written} may be no command at all` : undefined;
}

function runsInBash(rule: Rule, { facts: { variables } }: Context): boolean {
  const targets = splitWords(rule.targets);
  const shells = expansionsOf(variables, '$(SHELL)', targets);
  return shells.every((shell) => /\bbash\b/.test(shell));
}

/** Why the lines of some shell text cannot be joined, if there is a reason. */
export function doubtAbout(
  text: Marked,
  syntax: ShellSyntax,
  rule: Rule,
  context: Context,
): string | undefined {
  // The shell parses a joined script whole, so even a line that never runs must be one that it can parse.
  const parses = ({ grammar }: ShellSyntax): boolean =>
    grammar === 'posix' || (grammar === 'bash' && runsInBash(rule, context));
  if (syntax.heredocs.length) return 'it holds a here-document';
  if (syntax.open ?? (syntax.grammar === 'unknown' || !syntax.list.length))
    return 'mkpp cannot tell where its commands end';
  if (!parses(syntax)) return "it has bash's syntax, and SHELL may be another shell";
  if (text.includes('LINENO')) return "it reads $LINENO, and Apple's make puts a joined script on one line";
  if (text.split('\n').some(leavesBracketOpen)) return 'make would join the lines after a $( or ${';

  let doubt: string | undefined;
  eachCommand(syntax.list, (command) => (doubt ??= commandDoubt(text, command, context)));
  const uses = usesIn(syntax);
  for (const use of uses) doubt ??= referenceDoubt(use, parses, context);
  // Joining drops the comments, but make would have expanded a reference in one.
  const expanded = referencesOf(text).filter((source) => !givesFileNames(source));
  if (expanded.length > uses.filter(({ source }) => !givesFileNames(source)).length)
    doubt ??= 'a reference stands outside its commands';
  const hashes = text.split('#').length - 1;
  const inComments = syntax.comments.map(({ start, end }) => text.slice(start, end)).join('');
  if (isPosix(context.target) && hashes > inComments.split('#').length - 1)
    doubt ??= 'a strict POSIX make would end the line at its #';
  return doubt;
}
