import { mapMakeText } from './make-text.js';
import { closerOf, mentionsIn, parseCall, printCall, referenceEnd, type Call } from './references.js';
import type { Line } from './tree.js';

// Rewriting the calls of one of make's functions.

/** A backslash-newline may part a function's name from its first argument. */
export const readCall = (reference: string): Call | undefined =>
  parseCall(reference.replace(/^(..[a-z-]+)(?:[ \t]|\\?\n)+/, '$1 '));

/** `$(call file,…)` runs the built-in function too. */
export function callOf(name: string, reference: string): Call | undefined {
  const call = readCall(reference);
  if (call?.name !== 'call') return call?.name === name ? call : undefined;
  const [callee, ...args] = call.args;
  return callee?.trim() === name && args.length ? { ...call, name, args } : undefined;
}

/** Puts what `change` returns in place of each call of `name`, inner ones first; undefined keeps the call. */
function mapCalls(text: string, name: string, change: (call: Call) => string | undefined): string {
  if (!text.includes(name)) return text;
  let result = '';
  let from = 0;
  for (const mention of mentionsIn(text)) {
    const { start } = mention;
    const end = mention.name === name && start >= from ? referenceEnd(text, start) : -1;
    if (end < 0) continue;
    const reference = text.slice(start, start + 2) + mapCalls(text.slice(start + 2, end), name, change);
    const call = callOf(name, reference);
    result += text.slice(from, start) + ((call && change(call)) ?? reference);
    from = end;
  }
  return result + text.slice(from);
}

/** Applies `change` to what `.SECONDEXPANSION` will see, with the first expansion's `$` out of the way. */
const inSecondExpansion = (text: string, change: (text: string) => string): string =>
  change(text.replace(/\$\$?/g, (found) => (found === '$' ? '\0' : '$'))).replace(/[$\0]/g, (found) =>
    found === '$' ? '$$' : '$',
  );

/** Rewrites the calls of `name` in a line, and says whether that changed it. */
export function replaceCalls(node: Line, name: string, change: (call: Call) => string | undefined): boolean {
  let changed = false;
  const rewrite = (text: string): string => {
    const result = mapCalls(text, name, change);
    changed ||= result !== text;
    return result;
  };
  mapMakeText(node, rewrite);
  if (node.type === 'assignment' || node.type === 'define') node.name = rewrite(node.name);
  if (node.type === 'assignment' && node.targets !== undefined) node.targets = rewrite(node.targets);
  if (node.type === 'rule' && node.prerequisites.includes('$$'))
    node.prerequisites = inSecondExpansion(node.prerequisites, rewrite);
  return changed;
}

/** Hands a call's arguments to a helper. The last argument of `if` may hold commas; one of `call` may not. */
export function callHelper(helper: string, { args, bracket }: Call): string {
  const whole = (argument: string): string =>
    parseCall(`$${bracket}or ${argument}${closerOf(bracket)}`)?.args[1] === undefined
      ? argument
      : printCall({ name: 'if', args: ['', '', argument], bracket });
  return printCall({ name: 'call', args: [helper, ...args.map(whole)], bracket });
}
