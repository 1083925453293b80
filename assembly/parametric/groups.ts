import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";

/** One sample, sorted. */
export class Group {
  readonly size: f64;
  readonly mean: f64;
  /** With divisor n. */
  readonly variance: f64;
  /** Element i is the sum of the first i deviations from the mean. */
  private readonly partial: Numbers;
  /** How many values lie below the point last visited. */
  private passed: i32 = 0;

  constructor(readonly values: Numbers) {
    sort(values);
    const count = values.length;
    const partial = allocate(count + 1);
    let sum: f64 = 0;
    for (let i = 0; i < count; i++) sum += values[i] - values[0];
    const mean = values[0] + sum / count;
    let squares: f64 = 0;
    for (let i = 0; i < count; i++) {
      partial[i + 1] = partial[i] + (values[i] - mean);
      squares += (values[i] - mean) * (values[i] - mean);
    }
    this.size = count;
    this.mean = mean;
    this.variance = squares / count;
    this.partial = partial;
  }

  /** Σ |x − point|. It is quickest for points in order. */
  distanceFrom(point: f64): f64 {
    const values = this.values;
    while (this.passed < values.length && values[this.passed] < point) this.passed++;
    while (this.passed > 0 && values[this.passed - 1] >= point) this.passed--;
    const deviations = this.partial[values.length] - 2 * this.partial[this.passed];
    return max((2 * this.passed - this.size) * (point - this.mean) + deviations, 0);
  }

  /** Σ |x − y| over the values of both groups. */
  distanceTo(other: Group): f64 {
    let sum: f64 = 0;
    for (let i = 0; i < other.values.length; i++) sum += this.distanceFrom(other.values[i]);
    return sum;
  }
}

export type Groups = StaticArray<Group>;

/** Splits values that lie group after group, having mapped them all to 0 to 1. */
export function splitGroups(values: Numbers, sizes: Numbers): Groups {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    least = min(least, values[i]);
    greatest = max(greatest, values[i]);
  }
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - least) / (greatest - least);
  const groups = new StaticArray<Group>(sizes.length);
  for (let g = 0, from = 0; g < sizes.length; from += i32(sizes[g++]))
    groups[g] = new Group(StaticArray.slice(values, from, from + i32(sizes[g])));
  return groups;
}
