/** How many of `items`, whose keys are in increasing order, have a key of at most `most`. */
export function countUpTo<Item>(items: readonly Item[], most: number, keyOf: (item: Item) => number): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]) <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
