import type { Root } from './tree.js';

type Fields = Record<string, unknown>;

/** Gives a function that undoes every later change to the tree. A copy would not do: facts point at these very nodes. */
export function snapshot(tree: Root): () => void {
  const saved = new Map<object, Fields | unknown[]>();
  const save = (value: unknown): void => {
    if (typeof value !== 'object' || !value || saved.has(value)) return;
    const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    saved.set(value, copy);
    for (const [key, inner] of Object.entries(copy)) if (key !== 'position') save(inner);
  };
  save(tree);
  return () => {
    for (const [value, copy] of saved) {
      if (Array.isArray(value)) value.length = 0;
      else for (const key of Object.keys(value)) if (!(key in copy)) Reflect.deleteProperty(value, key);
      Object.assign(value, copy);
    }
  };
}
