import { findBare, parseCall, parseVariable, referencesIn } from '../../syntax/references.js';
import { quoteMarks } from '../../syntax/shell/quote.js';
import { scanShell } from '../../syntax/shell/scan.js';
import type { ReferenceUse, ShellCommand, ShellSyntax } from '../../syntax/shell/types.js';
import { eachCommand, wordsOf } from '../../syntax/shell/visit.js';
import { joinContinuations, toTemplate, trim, trimEnd, type Template } from '../../syntax/template.js';
import type { Facts } from '../source-facts.js';
import { namesMatching } from './given-whole.js';
import { argumentsOf } from '../defines/templates.js';
import { isBuiltIn } from './variables.js';

// A value is plain if the shell reads what follows it the same after a `;` as after a newline. `#@assume plain-values`
// promises that of the values that only make sees. Those that the project shows are looked at here.

/** The words of a command that may change how the shell reads the lines after it. */
const changesReading = /^(alias|unalias|shopt|setopt|unsetopt|emulate|enable|eval|source|\.)$/;

/** The command, if it does; one `;` list is read whole before any of it runs. */
export function readingChangedBy(text: Template, { kind, words }: ShellCommand): string | undefined {
  const [name = '', ...rest] = words
    .map(({ start, end }) => text.slice(start, end).replace(/['"\\]/g, ''))
    .filter((word, index) => index > 0 || !/^(command|builtin)$/.test(word));
  if (kind !== 'simple') return undefined;
  if (name === 'set')
    return rest.some((word) => /^-[a-z]*[nv]|^(posix|noexec|verbose)$/.test(word)) ? name : undefined;
  return changesReading.test(name) ? name : undefined;
}

export interface Use extends Pick<ReferenceUse, 'source' | 'quote'> {
  startsCommand: boolean;
}

export function usesIn({ list }: ShellSyntax): Use[] {
  const uses: Use[] = [];
  eachCommand(list, (command) => {
    for (const { source, quote, start } of wordsOf(command).flatMap(({ references }) => references))
      uses.push({ source, quote, startsCommand: start === command.start });
  });
  return uses;
}

/** Make text, and the variable whose value it is: `$1` in it is an argument of that variable. */
type Text = [text: string, owner: string];

/** The texts that the project shows to make up a reference. Undefined if one of them has several lines. */
function partsOf(source: string, owner: string, facts: Facts): Text[] | undefined {
  const call = parseCall(source);
  if (call?.name === 'shell') return [];
  if (call?.name === 'file') return undefined;
  const { name = '', substitution } = parseVariable(source) ?? {};
  const callee = call && /^(call|value)$/.test(call.name) ? trim(call.args[0] ?? '') : name;
  const own = call?.args ?? (substitution ? [substitution.slice(findBare(substitution, '=') + 1)] : []);
  const given = /^\d+$/.test(name) ? argumentsOf(facts, owner, Number(name)) : [];
  const all = (): string[] => facts.variables.names();
  const computed = callee.includes('$') ? namesMatching(callee, all) : [callee];
  const values = (computed.length ? computed : all()).flatMap((each) =>
    facts.variables.values(each).map((value) => ({ ...value, owner: value.line ? each : owner })),
  );
  if (values.some(({ multiline }) => multiline)) return undefined;
  return [
    ...own.map((text): Text => [text, owner]),
    // A template's argument may be written for its second expansion.
    ...given.flatMap((text) => [text, text.replaceAll('$$', '$')]).map((text): Text => [text, '']),
    ...values.filter(({ operator }) => operator !== '!=').map((value): Text => [value.text, value.owner]),
  ];
}

/** The references in a value, if its own text is plain where it is used. */
function usesInValue(value: string, { quote, startsCommand }: Use): Use[] | undefined {
  const inner = toTemplate(joinContinuations(value)).replaceAll('\\#', '#');
  const text = trimEnd((startsCommand ? '' : ': ') + quoteMarks[quote] + inner + quoteMarks[quote]);
  const syntax = scanShell(text);
  let isPlain = !syntax.open && !syntax.stray && !syntax.heredocs.length && !text.endsWith('\\');
  eachCommand(syntax.list, (command) => (isPlain &&= !readingChangedBy(text, command)));
  // A comment or an operator at the end lies after the last command.
  return isPlain && (syntax.list.at(-1)?.end ?? 0) === text.length ? usesIn(syntax) : undefined;
}

/** Whether every value that the project shows for a reference is plain. `owner` is the `define` that holds it. */
export function isPlain(first: Use, owner: string, facts: Facts): boolean {
  const seen = new Set<string>();
  const queue = [{ ...first, owner }];
  for (const use of queue) {
    const key = JSON.stringify(use);
    if (seen.has(key)) continue;
    seen.add(key);
    const parts = partsOf(use.source, use.owner, facts);
    if (!parts) return false;
    for (const [text, home] of parts) {
      const inner = usesInValue(text, use);
      if (!inner) return false;
      for (const next of inner) queue.push({ ...next, owner: home });
    }
  }
  return true;
}

/** Whether the project shows that make text may expand to nothing. */
export function mayBeBlank(text: string, owner: string, facts: Facts, depth = 5): boolean {
  const references = referencesIn(text);
  if (references.reduce((rest, source) => rest.replace(source, ''), text).trim()) return false;
  return references.every((source) => {
    const call = parseCall(source);
    if (!depth || (call && call.name !== 'call')) return call?.name !== 'shell';
    const name = trim(call?.args[0] ?? parseVariable(source)?.name ?? '');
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
