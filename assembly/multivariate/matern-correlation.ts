// The Matérn correlation at √(2ν)·r, where r is distance over range. It is the mean of exp(−r²/2G) for a gamma variable
// G with mean 1 and shape ν, so one trapezoid rule in v = log G gives it and both its derivatives, to about 1e-14.

import { Numbers } from "../numeric/scratch";
import { allocatePairs, expPair, linePair, loadPair, sumOfLanes } from "../numeric/vector";
import { LOG_ROOT_TWO_PI, stirlingCorrection } from "../special/log-gamma";

const MAX_NODES = 2048;
/** Terms below e to minus this are dropped. */
const DEPTH: f64 = 38;

/** The log of the constant that makes exp(ν·(1 + v − eᵛ)) a density. */
function logNormaliser(smoothness: f64): f64 {
  return 0.5 * Math.log(smoothness) - LOG_ROOT_TWO_PI - stirlingCorrection(smoothness);
}

export class MaternCorrelation {
  /** At the distance last evaluated: the correlation, and its derivatives in ν and in the log of the range. */
  value: f64 = 0;
  bySmoothness: f64 = 0;
  byLogRange: f64 = 0;

  private count: i32 = 0;
  /** From the largest G down: −1/2G, the weight, and the weight's derivative in ν. */
  private readonly rates: Numbers = allocatePairs(MAX_NODES);
  private readonly weights: Numbers = allocatePairs(MAX_NODES);
  private readonly weightSlopes: Numbers = allocatePairs(MAX_NODES);

  /** Lays the nodes for every r² from `leastSquare` up. False if that is too small to be reached. */
  prepare(smoothness: f64, leastSquare: f64): bool {
    const spacing = 1 / sqrt(16 + 2.5 * smoothness);
    const constant = logNormaliser(smoothness);
    const slope = (logNormaliser(smoothness * 1.00001) - logNormaliser(smoothness * 0.99999)) / (2e-5 * smoothness);
    const reach = DEPTH / smoothness;
    const top = Math.log(1 + reach + sqrt(2 * reach));
    for (let k = 0; k < MAX_NODES; k++) {
      const v = top - k * spacing;
      const shape = v - Math.expm1(v);
      this.rates[k] = -0.5 * Math.exp(-v);
      this.weights[k] = spacing * Math.exp(constant + smoothness * shape);
      this.weightSlopes[k] = this.weights[k] * (slope + shape);
      this.count = k + 1;
      if (k & 1 && v < 0 && smoothness * shape + leastSquare * this.rates[k] < -DEPTH) return true;
    }
    return false;
  }

  evaluate(square: f64): void {
    const squares = f64x2.splat(square);
    let value = f64x2.splat(0);
    let bySmoothness = value;
    let byRange = value;
    for (let k = 0; k < this.count && square * this.rates[k] > -DEPTH; k += 2) {
      const exponents = f64x2.mul(squares, loadPair(this.rates, k));
      const kernels = inline.always(expPair(exponents));
      const terms = f64x2.mul(kernels, loadPair(this.weights, k));
      value = f64x2.add(value, terms);
      bySmoothness = linePair(bySmoothness, kernels, loadPair(this.weightSlopes, k));
      byRange = linePair(byRange, terms, exponents);
    }
    this.value = sumOfLanes(value);
    this.bySmoothness = sumOfLanes(bySmoothness);
    this.byLogRange = -2 * sumOfLanes(byRange);
  }
}
