import {
  allReferences,
  argumentTexts,
  asReference,
  asCall,
  variableOf,
} from '../../syntax/expressions/search.js';
import { expressionOf } from '../../syntax/expressions/tree.js';
import { isAutomatic } from '../../syntax/references.js';
import { invocationsOf } from '../../syntax/shell/programs.js';
import { quoteMarks } from '../../syntax/shell/quote.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { ReferenceUse, ShellCommand, ShellSyntax } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import { joinContinuations, trimEnd } from '../../syntax/blanks.js';
import { toMarked } from '../../syntax/marked.js';
import type { Facts } from '../source-facts.js';
import { namesMatching } from './given-whole.js';
import { argumentsOf } from '../defines/templates.js';
import { projectMentions } from './mentions.js';
import { isBuiltIn } from './variables.js';

// A value is plain if the shell reads what follows it the same after a `;` as after a newline. `#@assume plain-values`
// promises that of the values that only make sees. Those that the project shows are looked at here.

/** The words of a command that may change how the shell reads the lines after it. */
const changesReading = /^(alias|unalias|shopt|setopt|unsetopt|emulate|enable|eval|source|\.)$/;

/** The command, if it does; one `;` list is read whole before any of it runs. */
export function readingChangedBy(command: ShellCommand): string | undefined {
  const { program, args } = invocationsOf(command)[0] ?? { program: '', args: [] };
  const changes =
    program === 'set'
      ? args.some(({ value = '' }) => /^-[a-z]*[nv]|^(posix|noexec|verbose)$/.test(value))
      : changesReading.test(program);
  return changes ? program : undefined;
}

export interface ValueUse extends Pick<ReferenceUse, 'source' | 'quote'> {
  startsCommand: boolean;
}

export function usesIn({ list }: ShellSyntax): ValueUse[] {
  const uses: ValueUse[] = [];
  eachCommand(list, (command) => {
    for (const { source, quote, start } of wordsOf(command).flatMap(({ references }) => references))
      uses.push({ source, quote, startsCommand: start === command.start });
  });
  return uses;
}

/** Make text, and the variable whose value it is: `$1` in it is an argument of that variable. */
type OwnedText = [text: string, owner: string];

/** The texts that the project shows to make up a reference. Undefined if one of them has several lines. */
function partsOf(source: string, owner: string, facts: Facts): OwnedText[] | undefined {
  const reference = asReference(source);
  if (asCall(source, 'file')) return undefined;
  if (!reference || asCall(source, 'shell')) return [];
  const callee = variableOf(reference) ?? '';
  const own =
    reference.type === 'call' ? argumentTexts(reference) : 'to' in reference ? [reference.to.source] : [];
  const given = /^\d+$/.test(callee) ? argumentsOf(facts, owner, Number(callee)) : [];
  const all = (): string[] => facts.variables.names();
  const computed = callee.includes('$') ? namesMatching(callee, all) : [callee];
  const values = (computed.length ? computed : all()).flatMap((each) =>
    facts.variables.values(each).map((value) => ({ owner: value.line ? each : owner, ...value })),
  );
  if (values.some(({ multiline }) => multiline)) return undefined;
  return [
    ...own.map((text): OwnedText => [text, owner]),
    // A template's argument may be written for its second expansion.
    ...given.flatMap((text) => [text, text.replaceAll('$$', '$')]).map((text): OwnedText => [text, '']),
    ...values
      .filter(({ operator }) => operator !== '!=')
      .map((value): OwnedText => [value.text, value.owner]),
  ];
}

/** A further demand on a value, which is scanned in the place where it is used. */
export type ValueTest = (syntax: ShellSyntax) => boolean;

/** The references in a value, if its own text is plain where it is used. */
function usesInValue(
  value: string,
  { quote, startsCommand }: ValueUse,
  test: ValueTest,
): ValueUse[] | undefined {
  const inner = toMarked(joinContinuations(value)).replaceAll('\\#', '#');
  const text = trimEnd((startsCommand ? '' : ': ') + quoteMarks[quote] + inner + quoteMarks[quote]);
  const syntax = scanShell(text);
  let isPlain = !syntax.open && !syntax.heredocs.length && !text.endsWith('\\') && test(syntax);
  eachCommand(syntax.list, (command) => (isPlain &&= !readingChangedBy(command)));
  // A comment or an operator at the end lies after the last command.
  return isPlain && (syntax.list.at(-1)?.end ?? 0) === text.length ? usesIn(syntax) : undefined;
}

/** Whether every value that the project shows for a reference is plain. `owner` is the `define` that holds it. */
export function isPlainValue(first: ValueUse, owner: string, facts: Facts, test: ValueTest): boolean {
  const seen = new Set<string>();
  const queue = [{ owner, ...first }];
  for (const use of queue) {
    const key = JSON.stringify(use);
    if (seen.has(key)) continue;
    seen.add(key);
    const parts = partsOf(use.source, use.owner, facts);
    if (!parts) return false;
    for (const [text, home] of parts) {
      const inner = usesInValue(text, use, test);
      if (!inner) return false;
      for (const next of inner) queue.push({ owner: home, ...next });
    }
  }
  return true;
}

/**
 * Whether a reference may give what neither the sources show nor the promise covers: a file's name, the result of
 * a function, or a value from a plain include or an `$(eval …)`.
 */
export function escapesScrutiny(source: string, facts: Facts): boolean {
  const isWorkedOut = (text: string): boolean =>
    allReferences(text).some(({ type, name }) =>
      type === 'variable' ? isAutomatic(name) || /^\d+$|\$/.test(name) : name !== 'shell',
    );
  return facts.variables.open || projectMentions(facts, 'eval') || facts.variables.shows(source, isWorkedOut);
}

/** Whether the project shows that make text may expand to nothing. */
export function mayBeBlank(text: string, owner: string, facts: Facts, depth = 5): boolean {
  return expressionOf(text).parts.every((part) => {
    if (part.type === 'literal') return !part.source.trim();
    if (!depth || (part.type === 'call' && part.name !== 'call'))
      return part.type !== 'call' || part.name !== 'shell';
    const name = variableOf(part) ?? '';
    const values = facts.variables.values(name);
    if (/^[\^+?|*%]|\$/.test(name)) return true;
    if (/^\d+$/.test(name))
      return argumentsOf(facts, owner, Number(name)).some((given) => mayBeBlank(given, '', facts, depth - 1));
    const isSet =
      isBuiltIn(name) || values.some(({ conditional, targets }) => !conditional && targets === undefined);
    if (values.length && !isSet) return true;
    return values.some((value) => mayBeBlank(value.text, value.line ? name : owner, facts, depth - 1));
  });
}
