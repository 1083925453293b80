// The posterior of S(t) as the average of each draw's beta (Tao 2013, eq. 3.16). Draws whose shapes are within
// a sixteenth of the beta's own spread share one, which moves a limit by under 1e-3 standard deviations.
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { Beta } from "../special/beta";
import { PosteriorCurve } from "./posterior-curve";

const BINS_PER_SPREAD: f64 = 16;
/** With a shape this small, all but 1e-11 of a beta is closer to its end than any double. */
const LEAST_SHAPE: f64 = 1e-14;
const LOG_LEAST_SHAPE: f64 = -32.24;

/** On this scale, a step of 1 in the smaller shape moves a beta by about its spread. */
function binOf(shape: f64): i32 {
  return i32(BINS_PER_SPREAD * ((shape < 1 ? Math.log(shape) : 2 * sqrt(shape) - 2) - LOG_LEAST_SHAPE));
}

export class SurvivalMixture extends SolvedDistribution {
  private row: i32 = 0;
  /** The variance of the draws' tails at the point last evaluated. */
  private tailVariance: f64 = 0;
  private readonly beta: Beta = new Beta(1, 1);

  /** For each bin, its draws and the sums of their shapes. */
  private readonly weights: Numbers;
  private readonly firstShapes: Numbers;
  private readonly secondShapes: Numbers;
  private readonly used: Indices;
  private usedCount: i32 = 0;

  constructor(readonly curve: PosteriorCurve) {
    super(Link.Logit);
    const bins = 2 * binOf(curve.posterior.total()) + 2;
    this.weights = allocate(bins);
    this.firstShapes = allocate(bins);
    this.secondShapes = allocate(bins);
    this.used = new StaticArray<i32>(bins);
    this.mayKink = true;
  }

  moveTo(row: i32): void {
    const curve = this.curve;
    const counts = curve.countsAbove();
    const mass = curve.posterior.prior.mass;
    for (let i = 0; i < this.usedCount; i++) {
      const bin = this.used[i];
      this.weights[bin] = this.firstShapes[bin] = this.secondShapes[bin] = 0;
    }
    this.row = row;
    this.usedCount = 0;
    for (let draw = 0; draw < curve.draws; draw++) {
      const above = counts[row * curve.draws + draw];
      const failed = -Math.expm1(-curve.rates[draw] * curve.times[row]);
      const first = max(above + mass * (1 - failed), LEAST_SHAPE);
      const second = max(curve.posterior.subjects - above + mass * failed, LEAST_SHAPE);
      const bin = 2 * binOf(min(first, second)) + i32(first > second);
      if (this.weights[bin]++ === 0) this.used[this.usedCount++] = bin;
      this.firstShapes[bin] += first;
      this.secondShapes[bin] += second;
    }
  }

  evaluate(x: f64, y: f64): void {
    const beta = this.beta;
    let cdf: f64 = 0;
    let sf: f64 = 0;
    let product: f64 = 0;
    let kernel: f64 = 0;
    for (let i = 0; i < this.usedCount; i++) {
      const bin = this.used[i];
      const count = this.weights[bin];
      const weight = count / this.curve.draws;
      beta.reshape(this.firstShapes[bin] / count, this.secondShapes[bin] / count).evaluate(x, y);
      cdf += weight * beta.cdf;
      sf += weight * beta.sf;
      product += weight * beta.cdf * beta.sf;
      kernel += weight * beta.kernel;
    }
    this.cdf = cdf;
    this.sf = sf;
    this.kernel = kernel;
    this.tailVariance = max(cdf * sf - product, 0);
  }

  /** From the beta with the same mean and variance. */
  guess(p: f64, upperTail: bool): f64 {
    const moments = this.curve.moments[this.row];
    const mean = min(max(moments.mean, 1e-12), 1 - 1e-12);
    const total = min(max((mean * (1 - mean)) / max(moments.second, 1e-300) - 1, 0.1), this.curve.posterior.total());
    const beta = this.beta.reshape(max(total * mean, 0.05), max(total * (1 - mean), 0.05));
    this.spread = Math.hypot(max(1 / sqrt(beta.a), 1 / beta.a), max(1 / sqrt(beta.b), 1 / beta.b));
    const x = beta.roughQuantile(p, upperTail);
    return Math.log(x / beta.complement);
  }

  /** The Monte Carlo error of the quantile last found: that of its tail, over the density. */
  errorAt(x: f64): f64 {
    const tailError = sqrt((this.tailVariance * this.curve.delays[this.row]) / this.curve.draws);
    return this.kernel > 0 ? min((tailError * x * this.complement) / this.kernel, 1) : 0;
  }
}
