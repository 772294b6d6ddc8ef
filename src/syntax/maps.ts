// Maps that hold a list under each key.

export function addTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!map.get(key)?.push(item)) map.set(key, [item]);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** These names, and each that some chain of steps leads to. */
export function reachedFrom(first: Iterable<string>, steps: [from: string, to: string][]): Set<string> {
  const names = new Set(first);
  const next = groupBy(steps, ([from]) => from);
  for (const name of names) for (const [, to] of next.get(name) ?? []) names.add(to);
  return names;
}
