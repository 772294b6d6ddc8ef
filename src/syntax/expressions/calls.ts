import { printCall, replaceReferences, textOfCall, type CallText } from './rewrite.js';
import { asCall } from './search.js';
import type { Reference } from './tree.js';
import { mapMakeText } from './make-text.js';
import { inSecondStage } from './stages.js';
import type { Line } from '../tree.js';
import { isDefinition } from '../walk.js';

// Rewriting the calls of one of make's functions.

/** The reference as a call of this built-in function. `$(call file,…)` runs the built-in one too. */
export function callOf(name: string, reference: Reference): CallText | undefined {
  if (reference.type !== 'call') return undefined;
  const call = textOfCall(reference);
  if (call.name !== 'call') return call.name === name ? call : undefined;
  const [callee, ...args] = call.args;
  return callee?.trim() === name && args.length ? { ...call, name, args } : undefined;
}

/** Puts what `change` returns in place of each call of `name` in a line, and says whether that changed it. */
export function replaceCalls(
  node: Line,
  name: string,
  change: (call: CallText) => string | undefined,
): boolean {
  let changed = false;
  const rewrite = (text: string): string => {
    if (!text.includes(name)) return text;
    const result = replaceReferences(text, (reference) => {
      const call = callOf(name, reference);
      return call && change(call);
    });
    changed ||= result !== text;
    return result;
  };
  mapMakeText(node, rewrite);
  if (isDefinition(node)) node.name = rewrite(node.name);
  if (node.type === 'assignment' && node.targets !== undefined) node.targets = rewrite(node.targets);
  // What `.SECONDEXPANSION` will see.
  if (node.type === 'rule' && node.prerequisites.includes('$$'))
    node.prerequisites = inSecondStage(node.prerequisites, rewrite);
  return changed;
}

/** Hands a call's arguments to a helper. The last argument of `if` may hold commas; one of `call` may not. */
export function passToHelper(helper: string, { args, bracket }: CallText): string {
  const whole = (argument: string): string =>
    !argument.includes(',') || !asCall(printCall({ name: 'or', args: [argument], bracket }))?.args[1]
      ? argument
      : printCall({ name: 'if', args: ['', '', argument], bracket });
  return printCall({ name: 'call', args: [helper, ...args.map(whole)], bracket });
}
