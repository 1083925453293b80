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

  /** The log of the link-scale density, which stays finite where `kernel` underflows. */
  abstract logKernel(x: f64, y: f64): f64;

  /** The point with probability p below it, or above it for the upper tail. */
  abstract quantile(p: f64, upperTail: bool): f64;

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

/** All the mass at 0 or at 1. */
export class PointMass extends Distribution {
  constructor(readonly point: f64) {
    super();
    this.complement = 1 - point;
  }

  evaluate(x: f64, y: f64): void {
    this.cdf = f64(this.point === 0 || y === 0);
    this.sf = f64(this.point === 1 || x === 0);
  }

  logKernel(_x: f64, _y: f64): f64 {
    return -Infinity;
  }

  quantile(_p: f64, _upperTail: bool): f64 {
    return this.point;
  }
}
