// Small steps on arrays that the families share.
import type { Matrix } from "../input/matrix";

export function listOf<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

export function indices(length: number): number[] {
  return listOf(length, (index) => index);
}

/** Cuts a list into rows. */
export function rowsOf<Item>(items: Item[], columns: number): Item[][] {
  return listOf(items.length / columns, (i) => items.slice(i * columns, (i + 1) * columns));
}

export function matrixRows({ rows, columns, values }: Matrix): number[][] {
  return listOf(rows, (i) => Array.from(values.subarray(i * columns, (i + 1) * columns)));
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

export function meanOf(values: Float64Array | number[]): number {
  return sumOf(values) / values.length;
}

export function extentOf(values: ArrayLike<number>, from = 0, stride = 1): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = from; i < values.length; i += stride) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return [least, greatest];
}
