// The cells' masses of greatest likelihood, given the total on each side of a cut. Turnbull's self-consistency step
// crawls alone, so it alternates with the iterative convex minorant step (Wellner and Zhan 1997).
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Cells } from "./cells";

const MAX_ITERATIONS = 20_000;

export class MaximumLikelihood {
  /** The distribution function after so many cells, less its value at the cut, so that a small side keeps its digits. */
  readonly levels: Numbers;
  /** Each observation's probability. */
  readonly chances: Numbers;
  /** The log likelihood's derivative by the mass before the cut, when the rest gives way. */
  slope: f64 = 0;

  /** The first derivative by each level, and minus the second. */
  private readonly gradient: Numbers;
  private readonly curvature: Numbers;
  private readonly moves: Numbers;
  private readonly poolMeans: Numbers;
  private readonly poolWeights: Numbers;
  private readonly poolEnds: Indices;

  constructor(readonly cells: Cells) {
    const size = cells.observations.count + 3;
    this.levels = allocate(size);
    this.chances = allocate(cells.observations.count);
    this.gradient = allocate(size);
    this.curvature = allocate(size);
    this.moves = allocate(size);
    this.poolMeans = allocate(size);
    this.poolWeights = allocate(size);
    this.poolEnds = new StaticArray<i32>(size);
  }

  /** Rescales the levels to these totals. A side with no mass gets an even spread. */
  constrain(failed: f64, surviving: f64): void {
    const levels = this.levels;
    const cut = this.cells.cut;
    const count = this.cells.count;
    const centre = levels[cut];
    const early = centre - levels[0];
    const late = levels[count] - centre;
    for (let j = 0; j < cut; j++) levels[j] = failed * (early > 0 ? (levels[j] - centre) / early : f64(j - cut) / cut);
    for (let j = cut + 1; j <= count; j++)
      levels[j] = surviving * (late > 0 ? (levels[j] - centre) / late : f64(j - cut) / (count - cut));
    levels[cut] = 0;
  }

  /** Stops when the optimality conditions show the log likelihood to be within the tolerance of its maximum. */
  maximise(tolerance: f64): void {
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.differentiate();
      if (this.shortfall() <= tolerance) return;
      if (iteration & 1) this.minorantStep();
      else this.selfConsistencyStep();
    }
    throw new Error("Turnbull's estimate");
  }

  private differentiate(): void {
    const cells = this.cells;
    const weights = cells.observations.weights;
    const levels = this.levels;
    const gradient = this.gradient.fill(0, 0, cells.count + 1);
    const curvature = this.curvature.fill(0, 0, cells.count + 1);
    for (let i = 0, count = this.chances.length; i < count; i++) {
      const first = cells.first[i];
      const end = cells.end[i];
      const chance = levels[end] - levels[first];
      const inverse = 1 / chance;
      const pull = weights[i] * inverse;
      this.chances[i] = chance;
      gradient[end] += pull;
      gradient[first] -= pull;
      curvature[end] += pull * inverse;
      curvature[first] += pull * inverse;
    }
  }

  /** Leaves in `moves` the derivative by each cell's mass, over its mean on that side. At the maximum none exceeds 1. */
  private shortfall(): f64 {
    const levels = this.levels;
    const pulls = this.moves;
    let shortfall: f64 = 0;
    this.slope = 0;
    for (let side = -1; side <= 1; side += 2) {
      // Each side is summed from its own end, since the other's derivatives may be far larger.
      const outer = side < 0 ? 0 : this.cells.count;
      const cut = this.cells.cut;
      if (outer === cut) continue;
      let pull: f64 = 0;
      let greatest: f64 = 0;
      let subjects: f64 = 0;
      for (let j = outer; j !== cut; j -= side) {
        pulls[j] = pull += side * this.gradient[j];
        greatest = max(greatest, pull);
        subjects += pull * abs(levels[j] - levels[j - side]);
      }
      const mass = abs(levels[outer]);
      for (let j = outer; j !== cut; j -= side) pulls[j] = subjects > 0 ? (max(pulls[j], 0) * mass) / subjects : 1;
      shortfall += greatest * mass - subjects;
      this.slope -= (side * subjects) / mass;
    }
    return shortfall;
  }

  private selfConsistencyStep(): void {
    const levels = this.levels;
    const cut = this.cells.cut;
    const failed = -levels[0];
    const surviving = levels[this.cells.count];
    for (let side = -1; side <= 1; side += 2) {
      let inner: f64 = 0;
      for (let j = cut + side; j >= 0 && j <= this.cells.count; j += side) {
        const mass = levels[j] - inner;
        inner = levels[j];
        levels[j] = levels[j - side] + mass * this.moves[j];
      }
    }
    this.constrain(failed, surviving);
  }

  private minorantStep(): void {
    const cells = this.cells;
    const moves = this.moves.fill(0, 0, cells.count + 1);
    this.poolViolators(0, cells.cut);
    this.poolViolators(cells.cut, cells.count);
    let rise: f64 = 0;
    let bend: f64 = 0;
    let steepestFall: f64 = 0;
    for (let i = 0, count = this.chances.length; i < count; i++) {
      const change = (moves[cells.end[i]] - moves[cells.first[i]]) / this.chances[i];
      const weighted = cells.observations.weights[i] * change;
      rise += weighted;
      bend += weighted * change;
      steepestFall = max(steepestFall, -change);
    }
    if (!(rise > 0)) return;
    // Newton's step along the line, damped so that the likelihood must rise: no logs are needed to check it.
    const step = min(rise / (bend + steepestFall * rise), 1);
    for (let j = 1; j < cells.count; j++) this.levels[j] += step * moves[j];
  }

  /** The moves to the ascending levels that are nearest each one's own Newton step, between two that stay. */
  private poolViolators(from: i32, to: i32): void {
    const levels = this.levels;
    const means = this.poolMeans;
    const weights = this.poolWeights;
    let pools = 0;
    for (let j = from + 1; j < to; j++) {
      // Next to a cut, no observation need end at a level.
      let weight = max(this.curvature[j], 1e-9);
      let mean = levels[j] + this.gradient[j] / weight;
      for (; pools > 0 && means[pools - 1] >= mean; pools--) {
        weight += weights[pools - 1];
        mean = means[pools - 1] + (mean - means[pools - 1]) * (1 - weights[pools - 1] / weight);
      }
      means[pools] = mean;
      weights[pools] = weight;
      this.poolEnds[pools++] = j;
    }
    for (let pool = 0, j = from + 1; pool < pools; pool++) {
      const target = min(max(means[pool], levels[from]), levels[to]);
      for (; j <= this.poolEnds[pool]; j++) this.moves[j] = target - levels[j];
    }
  }
}
