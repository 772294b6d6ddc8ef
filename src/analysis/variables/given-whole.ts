import { parseCall, parseVariable, referencesIn } from '../../syntax/references.js';
import { firstStageOf } from '../../syntax/stages.js';
import { mapTemplate, toTemplate, trim } from '../../syntax/template.js';

// The variables whose whole text comes out of an expansion, as against those that a function only looks at.

export interface Given {
  /** As written; it may hold references. */
  name: string;
  /** Through `$(value …)`, which expands nothing. */
  unexpanded: boolean;
}

/** The arguments that a function may give as they are. */
const passedOn: Record<string, number | undefined> = { if: 1, foreach: 2, or: 0, and: 0, let: 2 };

export function variablesGivenBy(text: string): Given[] {
  return referencesIn(text).flatMap((reference): Given[] => {
    const call = parseCall(reference);
    if (call?.name === 'call' || call?.name === 'value')
      return [{ name: trim(call.args[0] ?? ''), unexpanded: call.name === 'value' }];
    if (call) return call.args.slice(passedOn[call.name] ?? Infinity).flatMap(variablesGivenBy);
    const name = parseVariable(reference)?.name ?? '';
    const earlier = firstStageOf(name);
    return earlier === undefined ? [{ name, unexpanded: false }] : variablesGivenBy(earlier);
  });
}

/** The names among `known` that a name may stand for. One that is all references could be any, and gives none. */
export function namesMatching(name: string, known: () => Iterable<string>): string[] {
  if (!name.includes('$')) return [name];
  const pattern = mapTemplate(
    toTemplate(name),
    (text) => text.replace(/\W/g, '\\$&'),
    () => '.*',
  );
  const matches = new RegExp(`^${pattern.replace(/(\.\*)+/g, '.*')}$`);
  return /^(\.\*)*$/.test(pattern) ? [] : [...known()].filter((other) => matches.test(other));
}
