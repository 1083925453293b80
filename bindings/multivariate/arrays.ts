export function listOf<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

/** Cuts a list into rows. */
export function rowsOf<Item>(items: Item[], columns: number): Item[][] {
  return listOf(items.length / columns, (i) => items.slice(i * columns, (i + 1) * columns));
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
