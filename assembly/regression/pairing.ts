import { ascendingOrder, Indices } from "../numeric/order";
import { Numbers } from "../numeric/scratch";

/** For each value, the first place in ascending order of those equal to it, and the place after the last. */
class Ties {
  readonly order: Indices;
  readonly first: Indices;
  readonly end: Indices;

  constructor(values: Numbers) {
    const count = values.length;
    const order = ascendingOrder(values);
    this.order = order;
    this.first = new StaticArray<i32>(count);
    this.end = new StaticArray<i32>(count);
    for (let first = 0, end = 1; first < count; first = end++) {
      while (end < count && values[order[end]] === values[order[first]]) end++;
      for (let place = first; place < end; place++) {
        this.first[order[place]] = first;
        this.end[order[place]] = end;
      }
    }
  }
}

/**
 * The pairing of least squared error, which matches rank with rank: entry i is the response that goes with fitted
 * value i. Where ties leave a choice, as many as can stay as they are.
 */
export function pairByRank(fitted: Numbers, responses: Numbers): Indices {
  const count = fitted.length;
  const rows = new Ties(fitted);
  const values = new Ties(responses);
  const pairing = new StaticArray<i32>(count);
  // A row may stay if its two runs of ties share a place that no other row has taken.
  const taken = new StaticArray<i32>(count);
  for (let i = 0; i < count; i++) {
    const first = max(rows.first[i], values.first[i]);
    const stays = first + taken[first] < min(rows.end[i], values.end[i]);
    taken[first] += i32(stays);
    pairing[i] = stays ? i : -1;
  }
  const moved = new StaticArray<i32>(count);
  for (let place = 0, next = 0; place < count; place++)
    if (pairing[values.order[place]] < 0) moved[next++] = values.order[place];
  for (let place = 0, next = 0; place < count; place++)
    if (pairing[rows.order[place]] < 0) pairing[rows.order[place]] = moved[next++];
  return pairing;
}
