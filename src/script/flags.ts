import { bringsPrefix } from '../analysis/prefixes.js';
import { nameGivenBy, textVariablesOf } from '../analysis/text-variables.js';
import { callOn, type Span } from '../syntax/references.js';
import { mark, referencesOf } from '../syntax/template.js';
import { isPosix } from '../versions.js';
import { ifTaken } from './branches.js';
import type { Context } from './context.js';
import { replacing } from './edits.js';
import type { Script } from './types.js';

export const runsMake = (source: string): boolean => /\$(\(MAKE\)|\{MAKE\})/.test(source);

function referenceAt({ value }: Script, start: number): (Span & { source: string }) | undefined {
  if (!value.startsWith('\0$', start)) return undefined;
  const end = value.indexOf('\0', start + 1) + 1;
  return { start, end, source: value.slice(start + 1, end - 1) };
}

/**
 * Takes what a reference at the start of a command may bring, as in `$(Q)cc`, out of the text, since the
 * shell would read it as part of the command. Returns make text for what was taken.
 */
function takeComputed(script: Script, start: number, { facts, target }: Context): string {
  const reference = referenceAt(script, start);
  if (!reference || textVariablesOf(facts).has(nameGivenBy(reference.source))) return '';
  const { source, end } = reference;
  const brings = bringsPrefix(facts.variables, source);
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
