/**
 * A distribution on the unit interval, the half-line or the whole line.
 *
 * Points travel as x and y = 1 − x, so that one next to 1 keeps its digits; off the unit interval
 * y is 1. Densities are on the link scale (logit, log or identity), where they are bounded.
 */
export abstract class Distribution {
  /** P(X ≤ x), P(X ≥ x) and the link-scale density at the point last evaluated. */
  cdf: f64 = 0;
  sf: f64 = 0;
  kernel: f64 = 0;
  /** The y that goes with the last quantile. */
  complement: f64 = 1;

  abstract evaluate(x: f64, y: f64): void;

  /** The log of the link-scale density. A variable that is melded keeps it finite where `kernel` underflows. */
  logKernel(x: f64, y: f64): f64 {
    this.evaluate(x, y);
    return Math.log(this.kernel);
  }

  /** The link-scale density alone. */
  kernelAt(x: f64, y: f64): f64 {
    return Math.exp(this.logKernel(x, y));
  }

  /** The point with probability p below it, or above it for the upper tail. */
  abstract quantile(p: f64, upperTail: bool): f64;

  /** A quantile that need only be within a hundredth or so of a standard deviation. */
  roughQuantile(p: f64, upperTail: bool): f64 {
    return this.quantile(p, upperTail);
  }

  tail(x: f64, y: f64, upperTail: bool): f64 {
    this.evaluate(x, y);
    return upperTail ? this.sf : this.cdf;
  }

  /** Records the tail that was computed directly; the other is its complement. */
  protected setTail(tail: f64, upperTail: bool): void {
    this.cdf = upperTail ? 1 - tail : tail;
    this.sf = upperTail ? tail : 1 - tail;
  }
}

export class PointMass extends Distribution {
  constructor(readonly point: f64) {
    super();
    this.complement = 1 - point;
  }

  evaluate(x: f64, y: f64): void {
    const justBelowOne = x === 1 && y > 0 && y < 1;
    this.cdf = f64(x > this.point || (x === this.point && !justBelowOne));
    this.sf = f64(x <= this.point);
  }

  quantile(_p: f64, _upperTail: bool): f64 {
    return this.point;
  }
}
