import type { Root } from './tree.js';

type Fields = Record<string, unknown>;

/** Gives a function that undoes every later change to the tree. A copy would not do: facts point at these very nodes. */
export function snapshot(tree: Root): () => void {
  const objects: [Fields, copy: Fields][] = [];
  const arrays: [unknown[], copy: unknown[]][] = [];
  const save = (value: unknown): void => {
    if (typeof value !== 'object' || !value) return;
    if (Array.isArray(value)) {
      arrays.push([value, value.slice()]);
      value.forEach(save);
      return;
    }
    const fields = value as Fields;
    objects.push([fields, { ...fields }]);
    for (const key in fields) if (key !== 'position') save(fields[key]);
  };
  save(tree);
  // Few nodes have changed, and comparing is far quicker than writing.
  return () => {
    for (const [array, copy] of arrays) {
      if (array.length === copy.length && copy.every((item, index) => item === array[index])) continue;
      array.length = 0;
      for (const item of copy) array.push(item);
    }
    for (const [fields, copy] of objects) {
      for (const key in fields) if (!(key in copy)) Reflect.deleteProperty(fields, key);
      for (const key in copy) if (fields[key] !== copy[key]) fields[key] = copy[key];
    }
  };
}
