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
export function namesMatching(name: string, known: () => string[]): string[] {
  if (!name.includes('$')) return [name];
  const { parts } = expressionOf(name);
  const pattern = parts
    .map((part) => (part.type === 'literal' ? part.value.replace(/\W/g, '\\$&') : '.*'))
    .join('');
  if (/^(\.\*)*$/.test(pattern)) return [];
  const matches = new RegExp(`^${pattern.replace(/(\.\*)+/g, '.*')}$`);
  const last = parts.at(-1);
  const ending = last?.type === 'literal' ? last.value : '';
  return known().filter((other) => other.endsWith(ending) && matches.test(other));
}
