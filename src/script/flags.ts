import { mayBeBlank } from '../analysis/variables/plain-values.js';
import { bringsPrefix } from '../analysis/recipes/prefixes.js';
import { nameGivenBy, textVariablesOf } from '../analysis/variables/text-variables.js';
import { plainName } from '../syntax/expressions/search.js';
import { callOn, type Span } from '../syntax/references.js';
import { asWritten, hasReferences, mark, referencesOf, toMarked, type Marked } from '../syntax/marked.js';
import { isPosix } from '../versions.js';
import { branchLines, ifTaken, startsWithBranch } from './branches.js';
import type { Context } from './context.js';
import { replacing } from './edits.js';
import type { Script } from './types.js';

declare module './types.js' {
  interface Script {
    /** Its shell has the `-e` of `.POSIX`, which a `-` written on its first line takes away. */
    lenient?: boolean;
  }
}

/** Make text that gives `dropped` if the script runs without the `-e` of `.POSIX`, and else `kept`. */
export function ifLenient({ lenient, openings }: Script, dropped: string, kept = ''): Marked {
  const choices = openings.map(({ flags }) => (lenient && flags.includes('-') ? dropped : kept));
  if (new Set(choices).size < 2) return toMarked(choices[0] ?? kept);
  return mark(
    openings.reduceRight((rest, { branch }, index) => ifTaken(branch, choices[index] ?? '', rest), ''),
  );
}

/** make searches a line for these two spellings, without parsing it. */
export const runsMake = (source: string): boolean => source.includes('$(MAKE)') || source.includes('${MAKE}');

function referenceAt({ value }: Script, start: number): (Span & { source: string }) | undefined {
  if (!value.startsWith('\0$', start)) return undefined;
  const end = value.indexOf('\0', start + 1) + 1;
  return { start, end, source: value.slice(start + 1, end - 1) };
}

/** Under `#@assume plain-values`, a first word such as `$(TOOL)` that no source sets names a program. `$(Q)` does not. */
export function isAssumedName(source: string, after: Marked, { plainValues, facts }: Context): boolean {
  const name = plainName(source);
  return plainValues && !!name && name !== 'Q' && !facts.variables.has(name) && /^(\s|$)/.test(after);
}

/**
 * Takes what a reference at the start of a command may bring, as in `$(Q)cc`, out of the text, since the
 * shell would read it as part of the command. Returns make text for what was taken.
 */
function takeComputed(script: Script, start: number, context: Context): string {
  const { facts, target } = context;
  const reference = referenceAt(script, start);
  if (!reference || textVariablesOf(facts).has(nameGivenBy(reference.source))) return '';
  const { source, end } = reference;
  const brings = isAssumedName(source, script.value.slice(end, end + 1), context)
    ? 'never'
    : bringsPrefix(facts.variables, source);
  if (brings === 'only') {
    script.edits.push(replacing(reference, ''));
    return source;
  }
  if (isPosix(target) || !script.syntax) return '';
  // A canned recipe has prefixes on its later lines too.
  const isOneShell = script.kind === 'script' && !script.errexit && !script.interpreter;
  const canned = isOneShell
    ? facts.variables.mayBeMultiline(source)
    : facts.variables.hasLaterPrefixes(source);
  if (brings === 'never' && !canned) return '';
  script.edits.push({ start, end, text: mark(callOn(canned ? 'mkpp.commands' : 'mkpp.command', source)) });
  return brings === 'never' ? '' : callOn('mkpp.prefix', source);
}

/** The prefix characters, and the references that may give more, at the start of a .ONESHELL recipe's line. */
function leadOf(line: Marked, context: Context): Marked {
  const { facts, body } = context;
  let lead = '';
  for (const [token, source] of line.matchAll(/[ \t@+-]|\0([^\0]*)\0/gy)) {
    const after = line.slice(lead.length + token.length);
    const isName =
      source && (isAssumedName(source, after, context) || bringsPrefix(facts.variables, source) === 'never');
    if (isName && !mayBeBlank(source, body, facts)) break;
    lead += token;
  }
  return lead;
}

/** Under .ONESHELL make takes the prefix from the expanded text, to which a value may give its start. */
function takeExpanded(script: Script, context: Context): void {
  const { variables } = context.facts;
  if (!startsWithBranch(script.value)) {
    const lead = leadOf(script.value, context);
    const sources = referencesOf(lead);
    const span = { start: 0, end: lead.length };
    if (sources.every((source) => bringsPrefix(variables, source) === 'never') && !/\0[ \t]*[@+-]/.test(lead))
      return;
    if (sources.every((source) => bringsPrefix(variables, source) === 'only')) {
      script.flags.computed = asWritten(lead).replace(/[ \t]+$/, '');
      script.edits.push(replacing(span, ''));
      return;
    }
    script.flags.computed = `$(call mkpp.takePrefix,${asWritten(lead)})`;
    script.flags.again = '$(mkpp.taken)';
    script.edits.push(replacing(span, mark('$(mkpp.rest)')));
    return;
  }
  const lines = branchLines(script.value);
  script.flags.computed = script.openings.reduceRight((rest, { branch, flags }) => {
    const lead = leadOf(lines.find((line) => line.branch === branch)?.text ?? '', context);
    return ifTaken(
      branch,
      flags + (hasReferences(lead) ? `$(call mkpp.prefix,${asWritten(lead)})` : ''),
      rest,
    );
  }, '');
  if (
    script.openings.every(({ flags }) => flags === script.flags.literal) &&
    !script.flags.computed.includes('mkpp.prefix')
  )
    script.flags.computed = '';
}

/** Sets the `@`, `-` and `+` of the whole script, and whether it runs make. */
export function takeFlags(script: Script, context: Context): void {
  const { openings } = script;
  const [first] = openings;
  if (openings.every(({ flags }) => flags === first?.flags)) script.flags.literal = first?.flags ?? '';
  else
    script.flags.computed = openings.reduceRight(
      (rest, { branch, flags }) => ifTaken(branch, flags, rest),
      '',
    );
  if (script.kind === 'oneshell') {
    takeExpanded(script, context);
    return;
  }

  const start = script.origins[0]?.offset ?? 0;
  const computed = takeComputed(script, start, context);
  if (computed) script.flags.computed += ifTaken(first?.branch ?? 0, computed);
  for (const { end } of script.syntax?.prefixes ?? []) if (end > start) takeComputed(script, end, context);

  // `$(MAKE)` in a here-document is a word in a text, and must not make the line run under `make -n`.
  if (!script.value.includes('MAKE')) return;
  let code = '';
  let from = 0;
  for (const { body } of script.syntax?.heredocs ?? []) {
    if (!body || body.start < from) continue;
    code += script.value.slice(from, body.start);
    from = body.end;
  }
  if (referencesOf(code + script.value.slice(from)).some(runsMake)) script.recursion = 'always';
}
