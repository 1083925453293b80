// Independent draws of a tree of wavelet coefficients from the density of Hannig and Lee (2009, eq. 10),
//   r(I) ∝ qᵐ·(πS)^(−d/2)·Γ(d/2)·A,
// where the tree I has m nodes, and S and A are the sum of squares and mean size of the d = n − m outside it.
//
// Proposals come from (q√(2π)σ)ᵐ·σ¹⁻ⁿ·exp(−S/2σ²) on a grid of log σ. Summed over σ, that is r(I) divided by
// A·√(2/S)·Γ(d/2)/Γ((d − 1)/2), which is below A·√(d/S), so below 1, and is the chance of acceptance.

import { sumOf } from "../numeric/arrays";
import { normaliseLogWeights, WeightedChoice } from "../numeric/choice";
import { logSum } from "../numeric/logs";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { logRisingExcess } from "../special/log-gamma";
import { TreeSums } from "./wavelet-sums";

/** Values of σ whose log weight is this far below the greatest are left out. */
const LOG_RANGE: f64 = 20;
/** A variance that is this share of the whole sum of squares is rounding error. */
const LEAST_VARIANCE: f64 = 1e-32;

/** The mean of the smallest squares, which no tree that leaves out at least this many can undercut. */
function leastMeanSquare(coefficients: Numbers, count: i32): f64 {
  const squares = allocate(coefficients.length - 2);
  for (let k = 0; k < squares.length; k++) squares[k] = coefficients[k + 2] * coefficients[k + 2];
  sort(squares);
  return sumOf(squares, count) / count;
}

/** Values of log σ that span all that a tree within the cap could support. */
class SigmaGrid {
  readonly logWeights: Numbers;
  readonly tolls: Numbers;
  private readonly start: f64;
  private readonly spacing: f64;
  /** Each node's chance given its parent, at the points that have been drawn. */
  private readonly chances: StaticArray<Numbers | null>;
  private greatest: f64 = -Infinity;
  private greatestOverCap: f64 = -Infinity;

  constructor(
    readonly sums: TreeSums,
    coefficients: Numbers,
  ) {
    const fewest = coefficients.length - sums.cap;
    const total = sums.squares[1];
    const start = 0.5 * Math.log(max(leastMeanSquare(coefficients, fewest), LEAST_VARIANCE * total)) - 2.2;
    const end = 0.5 * Math.log(total / (fewest - 1)) + 1 + LOG_RANGE / (fewest - 1);
    const spacing = 0.5 / sqrt(2 * f64(coefficients.length));
    const steps = 1 << (32 - clz(i32((end - start) / spacing)));
    this.start = start;
    this.spacing = (end - start) / steps;
    this.logWeights = allocate(steps + 1);
    this.tolls = allocate(steps + 1);
    this.chances = new StaticArray<Numbers | null>(steps + 1);
    // Tolls take many passes to find, and a long signal seldom needs them.
    this.tabulate(false);
    if (this.greatestOverCap > this.greatest - LOG_RANGE) this.tabulate(true);
  }

  /** Halves the steps only where the weight may matter. */
  private tabulate(usesTolls: bool): void {
    const weights = this.logWeights.fill(-Infinity);
    const steps = weights.length - 1;
    this.greatest = -Infinity;
    this.weigh(0, usesTolls);
    this.weigh(steps, usesTolls);
    for (let stride = steps; stride > 1; stride >>= 1) {
      // No tree's term falls by more than this from its peak to the nearer end.
      const distance = 0.5 * stride * this.spacing;
      const fall = this.sums.chances.length * (0.5 * Math.expm1(2 * distance) - distance);
      for (let left = 0; left < steps; left += stride) {
        if (min(weights[left], weights[left + stride]) === -Infinity) continue;
        if (logSum(weights[left], weights[left + stride]) + fall > this.greatest - LOG_RANGE)
          this.weigh(left + (stride >> 1), usesTolls);
      }
    }
  }

  private weigh(point: i32, usesToll: bool): void {
    const sums = this.sums;
    sums.logSigma = this.start + point * this.spacing;
    this.tolls[point] = usesToll ? sums.bestToll() : 0;
    const weight = sums.pass(this.tolls[point]) + (3 - sums.chances.length) * sums.logSigma;
    this.logWeights[point] = weight;
    this.greatest = max(this.greatest, weight);
    if (sums.meanSize > sums.cap) this.greatestOverCap = max(this.greatestOverCap, weight);
  }

  chancesAt(point: i32): Numbers {
    const known = this.chances[point];
    if (known) return known;
    this.sums.logSigma = this.start + point * this.spacing;
    this.sums.pass(this.tolls[point]);
    const chances = this.sums.chances.slice<Numbers>();
    this.chances[point] = chances;
    return chances;
  }
}

export class TreeSampler {
  /** The tree last proposed: its nodes in ascending order, their number, and S. */
  readonly nodes: Indices;
  size: i32 = 0;
  squares: f64 = 0;
  private readonly grid: SigmaGrid;
  private readonly choice: WeightedChoice;

  /** A tree has at most `cap` nodes, which must leave at least two outside. */
  constructor(coefficients: Numbers, penalty: f64, cap: i32) {
    const grid = new SigmaGrid(new TreeSums(coefficients, penalty, cap), coefficients);
    this.nodes = new StaticArray<i32>(coefficients.length);
    this.grid = grid;
    this.choice = new WeightedChoice(normaliseLogWeights(grid.logWeights));
  }

  /** Proposes a tree, and says whether it is accepted. */
  propose(random: Random): bool {
    const sums = this.grid.sums;
    const nodes = this.nodes;
    const point = this.choice.draw(random);
    const chances = this.grid.chancesAt(point);
    let size = 2;
    let squares: f64 = 0;
    let magnitudes: f64 = 0;
    nodes[1] = 1;
    for (let next = 1; next < size && 2 * nodes[next] < nodes.length; next++) {
      for (let child = 2 * nodes[next], last = child + 1; child <= last; child++) {
        if (random.uniform() < chances[child]) nodes[size++] = child;
        else {
          squares += sums.squares[child];
          magnitudes += sums.magnitudes[child];
        }
      }
    }
    this.size = size;
    this.squares = squares;
    if (size > sums.cap) return false;
    const degrees = f64(nodes.length - size);
    const logFactor = logRisingExcess(0.5 * (degrees - 1), 0.5) - this.grid.tolls[point] * (sums.cap - size);
    return random.uniform() * sqrt(squares) < (magnitudes / degrees) * sqrt(degrees - 1) * Math.exp(logFactor);
  }
}
