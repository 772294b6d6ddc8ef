import { mentionsIn } from '../../syntax/references.js';
import { perProject, type Facts } from '../source-facts.js';
import type { Variables } from './variables.js';

/** These names, and each variable whose value reads one of them, however indirectly. */
export function withReaders(variables: Variables, first: string[]): Set<string> {
  const names = new Set(first);
  const readers = new Map<string, Set<string>>();
  for (const reader of names.size ? variables.names() : []) {
    for (const { name } of variables.values(reader).flatMap(({ text }) => mentionsIn(text)))
      readers.set(name, (readers.get(name) ?? new Set<string>()).add(reader));
  }
  for (const name of names) for (const reader of readers.get(name) ?? []) names.add(reader);
  return names;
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
