// Maps that hold a list under each key, or an answer that is worked out once.

export function addTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!map.get(key)?.push(item)) map.set(key, [item]);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Asks once for all the subjects that have one key. The answer is kept as long as the key is. */
export function oncePer<Subject, Answer>(
  keyFor: (subject: Subject) => object,
  ask: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const answers = new WeakMap<object, { answer: Answer }>();
  return (subject) => {
    let found = answers.get(keyFor(subject));
    if (!found) answers.set(keyFor(subject), (found = { answer: ask(subject) }));
    return found.answer;
  };
}

/** Asks once for each object. */
export const onceEach = <Subject extends object, Answer>(
  ask: (subject: Subject) => Answer,
): ((subject: Subject) => Answer) => oncePer((subject) => subject, ask);
