import { Numbers } from "./scratch";

export type Indices = StaticArray<i32>;

/** The indices that put values with no NaN in ascending order, with ties as they stood: a merge sort. */
export function ascendingOrder(
  values: Numbers,
  count: i32 = values.length,
  order: Indices = new StaticArray<i32>(count),
  spare: Indices = new StaticArray<i32>(count),
): Indices {
  let source = order;
  let target = spare;
  for (let i = 0; i < count; i++) source[i] = i;
  for (let run = 1; run < count; run *= 2) {
    for (let from = 0; from < count; from += 2 * run) {
      const middle = min(from + run, count);
      const end = min(middle + run, count);
      for (let at = from, left = from, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && values[source[left]] <= values[source[right]]);
        target[at] = source[takesLeft ? left++ : right++];
      }
    }
    const merged = target;
    target = source;
    source = merged;
  }
  if (source !== order) memory.copy(changetype<usize>(order), changetype<usize>(source), usize(count) << 2);
  return order;
}

/** How many of the first `count` ascending values are at most the bound. */
export function countUpTo(ascending: Numbers, bound: f64, count: i32 = ascending.length): i32 {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
