// Maps that hold a list under each key, or an answer that is worked out once.

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The value under a key. `make` gives it the first time. */
export function keptIn<Key, Value>(
  map: Store<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = make(key)));
  return value as Value;
}

/** Asks once for each key. The answers are kept as long as the function is. */
export function remembered<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => keptIn(answers, key, ask);
}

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
  const answers = new WeakMap<object, Answer>();
  return (subject) => keptIn(answers, keyFor(subject), () => ask(subject));
}

/** Asks once for each object. */
export const onceEach = <Subject extends object, Answer>(
  ask: (subject: Subject) => Answer,
): ((subject: Subject) => Answer) => oncePer((subject) => subject, ask);
