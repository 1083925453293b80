// A quantile's confidence variables are order statistics with binomial weights (Fay, Proschan and
// Brittain 2015, Web Appendix G).
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { Ladder, ladderProcedure } from "./ladder";
import { Procedure } from "./procedure";

export function sorted(values: Numbers): Numbers {
  sort(values);
  return values;
}

/** Hyndman and Fan's (1996) type 7, the default of R and NumPy. */
export function sampleQuantile(ascending: Numbers, p: f64): f64 {
  const position = p * (ascending.length - 1);
  const below = i32(position);
  const share = position - below;
  if (share === 0 || ascending[below] === ascending[below + 1]) return ascending[below];
  return (1 - share) * ascending[below] + share * ascending[below + 1];
}

/** `least` stands for the limit below every value: −∞, or 0 for positive data. */
export function quantileProcedure(ascending: Numbers, p: f64, least: f64): Procedure {
  const n = ascending.length;
  const mode = min(i32((n + 1) * p), n);
  // By Bernstein's inequality, weights further than this from the mode underflow.
  const reach = i32(39 * sqrt(n * p * (1 - p))) + 500;
  const from = max(mode - reach, 0);
  const count = min(mode + reach, n) - from + 1;

  const odds = p / (1 - p);
  const weights = allocate(count);
  weights[mode - from] = 1;
  for (let k = mode + 1; k < from + count; k++) weights[k - from] = weights[k - from - 1] * ((odds * (n - k + 1)) / k);
  for (let k = mode - 1; k >= from; k--) weights[k - from] = weights[k - from + 1] * ((k + 1) / (odds * (n - k)));
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += weights[i];

  // With k values below the quantile, it lies between the kth and the next.
  const lower = new Ladder(count, false);
  const upper = new Ladder(count, true);
  let fromBelow: f64 = 0;
  let fromAbove: f64 = 0;
  for (let i = 0; i < count; i++) {
    const rising = from + i;
    const falling = from + count - 1 - i;
    fromBelow += weights[rising - from];
    fromAbove += weights[falling - from];
    lower.add(rising > 0 ? ascending[rising - 1] : least, fromBelow / total);
    upper.add(falling < n ? ascending[falling] : Infinity, fromAbove / total);
  }
  return ladderProcedure(lower, upper, least);
}
