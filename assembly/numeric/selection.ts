import { allocate, Numbers } from "./scratch";

/** Moves the values below the pivot (or not above it) to the front, without branching. Returns where they end. */
function partition(values: Numbers, from: i32, to: i32, pivot: f64, orEqual: bool): i32 {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += orEqual ? i32(value <= pivot) : i32(value < pivot);
  }
  return end;
}

/** The value that sorting would put at `index`. Leaves the smaller ones before it (Hoare 1961). */
export function quickSelect(values: Numbers, index: i32, start: i32, end: i32): f64 {
  let from = start;
  let to = end;
  while (to - from > 1) {
    const a = values[from];
    const b = values[index];
    const c = values[to - 1];
    const pivot = max(min(a, b), min(max(a, b), c));
    const split = inline.always(partition(values, from, to, pivot, false));
    if (index < split) to = split;
    else if (split > from) from = split;
    else {
      from = inline.always(partition(values, from, to, pivot, true));
      if (index < from) return pivot;
    }
  }
  return values[index];
}

const SAMPLE_FROM = 300;

/**
 * Order statistics of independent draws, which it never changes. The first few are a random sample,
 * from which one pass keeps just the draws near the wanted rank (Floyd and Rivest 1975).
 */
export class OrderStatistics {
  values: Numbers;
  private readonly kept: Numbers;
  private keptCount: i32 = 0;
  private countBelow: i32 = 0;

  constructor(readonly count: i32) {
    const kept = allocate(count + 1);
    this.kept = kept;
    this.values = kept;
  }

  load(values: Numbers): OrderStatistics {
    this.values = values;
    this.keptCount = 0;
    return this;
  }

  /** The smallest has rank 1. */
  at(rank: i32): f64 {
    if (!this.holds(rank) && this.count >= SAMPLE_FROM) this.keepNear(rank);
    if (!this.holds(rank)) this.keepBetween(-Infinity, Infinity);
    return quickSelect(this.kept, rank - 1 - this.countBelow, 0, this.keptCount);
  }

  median(): f64 {
    const below = this.at((this.count + 1) >> 1);
    return this.count & 1 ? below : 0.5 * (below + this.at((this.count >> 1) + 1));
  }

  countAtMost(bound: f64): i32 {
    let count = 0;
    for (let i = 0; i < this.count; i++) count += i32(this.values[i] <= bound);
    return count;
  }

  countAtLeast(bound: f64): i32 {
    let count = 0;
    for (let i = 0; i < this.count; i++) count += i32(this.values[i] >= bound);
    return count;
  }

  private holds(rank: i32): bool {
    return rank > this.countBelow && rank <= this.countBelow + this.keptCount;
  }

  private keepNear(rank: i32): void {
    const size = i32(3 * sqrt(f64(this.count)));
    const share = f64(rank) / this.count;
    const margin = 2 * sqrt(size * share * (1 - share)) + 1;
    const first = i32(floor(size * share - margin));
    const last = i32(size * share + margin);
    memory.copy(changetype<usize>(this.kept), changetype<usize>(this.values), usize(size) << 3);
    const high = last < size ? quickSelect(this.kept, last, 0, size) : Infinity;
    this.keepBetween(first < 0 ? -Infinity : quickSelect(this.kept, first, 0, min(last, size)), high);
  }

  private keepBetween(low: f64, high: f64): void {
    const values = this.values;
    const kept = this.kept;
    let below = 0;
    let count = 0;
    for (let i = 0, end = this.count; i < end; i++) {
      const value = values[i];
      const isBelow = i32(value < low);
      kept[count] = value;
      below += isBelow;
      count += i32(value <= high) - isBelow;
    }
    this.countBelow = below;
    this.keptCount = count;
  }
}

/**
 * The rank, from its own end, of the limit that leaves this error beyond it; 0 if the draws are too few.
 * With `sampledTail` it makes a test that is exact for any number of draws (Barnard 1963).
 */
export function tailRank(error: f64, draws: i32): i32 {
  return min(i32(error * (draws + 1) + 1e-9), draws);
}

export function sampledTail(count: i32, draws: i32): f64 {
  return f64(count + 1) / (draws + 1);
}
