/** How many items come before the first that fails the test. Those that pass must all stand at the start. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the last item that passes, or 0 if none does. */
export const lastWhile = <Item>(items: readonly Item[], passes: (item: Item) => boolean): number =>
  Math.max(0, countWhile(items, passes) - 1);
