import { expressionOf, type MakeText } from '../../syntax/expressions/tree.js';
import { isCall, passedOn, referencesIn, variableOf } from '../../syntax/expressions/search.js';
import { firstStageOf } from '../../syntax/expressions/stages.js';

// The variables whose whole text comes out of an expansion, as against those that a function only looks at.

export interface Given {
  /** As written; it may hold references. */
  name: string;
  /** Through `$(value …)`, which expands nothing. */
  unexpanded: boolean;
}

/** `more` names further functions to look through, each with the first argument that it passes on. */
export function variablesGivenBy(text: MakeText, more?: Record<string, number>): Given[] {
  return referencesIn(text).flatMap((reference): Given[] => {
    const name = variableOf(reference);
    if (name === undefined)
      return isCall(reference)
        ? passedOn(reference, more).flatMap((inner) => variablesGivenBy(inner, more))
        : [];
    const earlier = firstStageOf(name);
    return earlier === undefined
      ? [{ name, unexpanded: isCall(reference, 'value') }]
      : variablesGivenBy(earlier, more);
  });
}

/** The names among `known` that a name may stand for. One that is all references could be any, and gives none. */
export function namesMatching(name: string, known: () => Iterable<string>): string[] {
  if (!name.includes('$')) return [name];
  const pattern = expressionOf(name)
    .parts.map((part) => (part.type === 'literal' ? part.value.replace(/\W/g, '\\$&') : '.*'))
    .join('');
  const matches = new RegExp(`^${pattern.replace(/(\.\*)+/g, '.*')}$`);
  return /^(\.\*)*$/.test(pattern) ? [] : [...known()].filter((other) => matches.test(other));
}
