// Random choices among finitely many things.
import { countUpTo, Indices } from "./order";
import { Random } from "./random";
import { allocate, Numbers } from "./scratch";

/** From 0 to count − 1. */
export function randomIndex(random: Random, count: i32): i32 {
  return i32(random.uniform() * count);
}

/** Makes the items at `from` to `to` a random sample, without replacement, of all those from `from` on. */
export function shuffle(random: Random, items: Indices, from: i32 = 0, to: i32 = items.length): void {
  for (let i = from; i < to; i++) {
    const other = i + randomIndex(random, items.length - i);
    const item = items[other];
    items[other] = items[i];
    items[i] = item;
  }
}

/** Turns the logs of weights into probabilities, in place. */
export function normaliseLogWeights(weights: Numbers): Numbers {
  let greatest = -Infinity;
  for (let i = 0; i < weights.length; i++) greatest = max(greatest, weights[i]);
  let total: f64 = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] = Math.exp(weights[i] - greatest);
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

/** Systematic resampling from the first `count` weights, whose sum is `total`. The parents come in ascending order. */
export function chooseParents(
  random: Random,
  weights: Numbers,
  count: i32,
  total: f64,
  parents: Indices,
  draws: i32,
): void {
  const offset = random.uniform();
  // Rounding must not carry the search on to a weight of 0.
  let last = count - 1;
  while (last > 0 && weights[last] === 0) last--;
  for (let i = 0, parent = 0, reached = weights[0]; i < draws; i++) {
    while (parent < last && reached < ((i + offset) * total) / draws) reached += weights[++parent];
    parents[i] = parent;
  }
}

/** Picks an index with probability in proportion to its weight. */
export class WeightedChoice {
  private readonly cumulative: Numbers;

  constructor(weights: Numbers) {
    const cumulative = allocate(weights.length);
    let total: f64 = 0;
    for (let i = 0; i < weights.length; i++) cumulative[i] = total += weights[i];
    this.cumulative = cumulative;
  }

  draw(random: Random): i32 {
    const last = this.cumulative.length - 1;
    return countUpTo(this.cumulative, random.uniform() * this.cumulative[last], last);
  }
}
