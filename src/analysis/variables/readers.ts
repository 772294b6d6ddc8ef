import { reachedFrom } from '../../syntax/maps.js';
import { mentionsIn } from '../../syntax/references.js';
import { perProject, type Facts } from '../source-facts.js';
import type { Variables } from './variables.js';

/** Stands for every name that only make can tell. */
export const computedName = '$(?)';

/** These names, and each variable whose value reads one of them, however indirectly. */
export function withReaders(variables: Variables, first: string[]): Set<string> {
  const readsOf = (reader: string): [string, string][] =>
    variables
      .values(reader)
      .flatMap(({ text }) => mentionsIn(text))
      .map(({ name, kind }) => [kind === 'computed' ? computedName : name, reader]);
  return reachedFrom(first, first.length ? variables.names().flatMap(readsOf) : []);
}

/** Finds a variable in make text whose value passes a test, or reads one that does. Each project is searched once. */
export function holderOf(
  test: (value: string) => boolean,
): (text: string, facts: Facts) => string | undefined {
  const holdersIn = perProject(({ variables }) =>
    withReaders(
      variables,
      variables.names().filter((name) => variables.values(name).some(({ text }) => test(text))),
    ),
  );
  return (text, facts) =>
    mentionsIn(text).find(({ name, kind }) => kind === 'variable' && holdersIn(facts).has(name))?.name;
}
