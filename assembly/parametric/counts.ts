import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { Beta } from "../special/beta";

/** The distinct counts, ascending, and how often each occurs. */
export class Counts {
  constructor(
    readonly values: Numbers,
    readonly repeats: Numbers,
    readonly size: f64,
    readonly total: f64,
  ) {}

  /** The least possible number of trials. The paper excludes 0. */
  get fewestTrials(): f64 {
    return max(this.values[this.values.length - 1], 1);
  }
}

export function tallyCounts(counts: Numbers): Counts {
  sort(counts);
  const repeats = allocate(counts.length);
  let distinct = 0;
  let total: f64 = 0;
  for (let i = 0; i < counts.length; i++) {
    total += counts[i];
    if (i === 0 || counts[i] !== counts[distinct - 1]) counts[distinct++] = counts[i];
    repeats[distinct - 1] += 1;
  }
  return new Counts(
    StaticArray.slice(counts, 0, distinct),
    StaticArray.slice(repeats, 0, distinct),
    counts.length,
    total,
  );
}

/** The log of the binomial probability of y events, for 0 < p < 1. It reshapes `beta`. */
export function logBinomial(beta: Beta, y: f64, n: f64, p: f64, q: f64): f64 {
  return beta.reshape(y + 1, n - y + 1).logKernel(p, q) - Math.log((n + 1) * p * q);
}
