import { variablesIn } from '../../syntax/expressions/search.js';
import { addTo } from '../../syntax/maps.js';
import { perProject, type Facts } from '../source-facts.js';

/**
 * Finds a variable in make text whose value passes a test, or reads one that does, however indirectly. Each variable
 * is looked at once, and only if some text leads to it.
 */
export function holderAmong(
  textsOf: (name: string) => string[],
  test: (value: string) => boolean,
): (text: string) => string | undefined {
  const known = new Map<string, boolean>();
  const holds = (first: string): boolean => {
    const fresh = new Set([first]);
    const holders = new Set<string>();
    const readers = new Map<string, string[]>();
    for (const name of fresh) {
      const texts = textsOf(name);
      if (texts.some(test)) holders.add(name);
      for (const read of holders.has(name) ? [] : texts.flatMap(variablesIn)) {
        if (known.get(read)) holders.add(name);
        else if (!known.has(read)) fresh.add(read);
        addTo(readers, read, name);
      }
    }
    for (const name of holders) for (const reader of readers.get(name) ?? []) holders.add(reader);
    for (const name of fresh) known.set(name, holders.has(name));
    return holders.has(first);
  };
  return (text) => variablesIn(text).find((name) => known.get(name) ?? holds(name));
}

/** The same among the variables of a project. */
export function holderOf(
  test: (value: string) => boolean,
): (text: string, facts: Facts) => string | undefined {
  const searchIn = perProject(({ variables }) =>
    holderAmong((name) => variables.values(name).map(({ text }) => text), test),
  );
  return (text, facts) => searchIn(facts)(text);
}
