// Slow, obvious sums for the exact tests.
import { sum } from "../../studies/harness/lists";

/** Weights in proportion to the running product of ratio(from), ratio(from + 1), …, scaled to add up to 1. */
function weightsFrom(from, to, ratio) {
  const logs = [0];
  for (let k = from; k < to; k++) logs.push(logs.at(-1) + Math.log(ratio(k)));
  const top = logs.reduce((a, b) => Math.max(a, b));
  const total = sum(logs.map((log) => Math.exp(log - top)));
  return logs.map((log) => Math.exp(log - top) / total);
}

export const binomialWeights = (n, p, q = 1 - p) => weightsFrom(0, n, (k) => ((n - k) * p) / ((k + 1) * q));

/** The three p-values of a count, given the weights of 0, 1, 2, … */
export function countTest(weights, count, midP = false) {
  const own = weights[count] * (midP ? 0.5 : 1);
  const [less, greater] = [sum(weights.slice(0, count)) + own, sum(weights.slice(count + 1)) + own];
  return { less, greater, "two-sided": Math.min(1, 2 * less, 2 * greater) };
}

/** Fisher's test, of the second count given the total. */
export function fisherTest(first, second) {
  const total = first.events + second.events;
  const [from, to] = [Math.max(0, total - first.trials), Math.min(total, second.trials)];
  const ratio = (k) => ((second.trials - k) * (total - k)) / ((k + 1) * (first.trials - total + k + 1));
  return countTest(weightsFrom(from, to, ratio), second.events - from);
}

/** A quantile's confidence variables as [value, weight] pairs: eqs. 15 and 17 of Fay, Proschan and Brittain (2015). */
export function quantileVariables(values, p, least = -Infinity) {
  const variable = (outer, distinct, weights, isWithin) => {
    const upTo = (limit) => sum(weights.slice(0, values.filter((value) => isWithin(value, limit)).length + 1));
    const cumulative = [weights[0], ...distinct.map(upTo)];
    return [outer, ...distinct].map((value, j) => [value, cumulative[j] - (cumulative[j - 1] ?? 0)]);
  };
  const rising = [...new Set(values)].sort((a, b) => a - b);
  return {
    lower: variable(least, rising, binomialWeights(values.length, p), (value, limit) => value <= limit),
    upper: variable(
      Infinity,
      rising.toReversed(),
      binomialWeights(values.length, 1 - p),
      (value, limit) => value >= limit,
    ),
  };
}

/** The two-sided interval and test of two discrete variables. */
export function discreteTest({ lower, upper }, level, nullValue) {
  const side = (pairs, sign) => {
    const inwards = pairs.toSorted(([a], [b]) => (a === b ? 0 : sign * (a - b)));
    let total = 0;
    const [limit] = inwards.find(([, weight]) => {
      total += weight;
      return total > (1 - level) / 2;
    });
    return [limit, sum(pairs.filter(([value]) => sign * value <= sign * nullValue).map(([, weight]) => weight))];
  };
  const [below, above] = [side(lower, 1), side(upper, -1)];
  return { lower: below[0], upper: above[0], pValue: Math.min(1, 2 * below[1], 2 * above[1]) };
}

/** The table of every pair's contrast. One that is undefined counts against its side. */
export function meldByTable(first, second, contrast) {
  const table = (ones, twos, open) =>
    ones.flatMap(([x, u]) =>
      twos.map(([y, v]) => {
        const value = contrast === "ratio" ? y / x : y - x;
        return [Number.isNaN(value) ? open : value, u * v];
      }),
    );
  return {
    lower: table(first.upper, second.lower, contrast === "ratio" ? 0 : -Infinity),
    upper: table(first.lower, second.upper, Infinity),
  };
}
