// Quantiles from four moments, by the Edgeworth expansion (Tao 2013, eqs. 7.1 and 7.4).
import { findRoot, Increasing } from "../numeric/root";
import { normalCdf, normalDensity } from "../special/normal";
import { Moments } from "./moments";

const MAX_SKEWNESS: f64 = 1;
/** Farther out, the expansion's error is no longer small beside the tail. */
const LEAST_TAIL: f64 = 0.000999;
const STEP: f64 = 0.25;
const MAX_DEVIATE: f64 = 6;

export class Edgeworth extends Increasing {
  /** The last limit, in standard deviations from the mean, towards the lower tail. */
  deviate: f64 = 0;
  private skewness: f64 = 0;
  private kurtosis: f64 = 0;
  private tail: f64 = 0;

  at(x: f64): f64 {
    const h2 = x * x - 1;
    const h3 = x * (h2 - 2);
    const h4 = x * h3 - 3 * h2;
    const h5 = x * h4 - 4 * h3;
    const h6 = x * h5 - 5 * h4;
    const first = this.skewness / 6;
    const second = this.kurtosis / 24;
    const density = normalDensity(x);
    this.slope = (density * (1 + first * h3 + second * h4 + 0.5 * first * first * h6)) / this.tail;
    return (normalCdf(x) - density * (first * h2 + second * h3 + 0.5 * first * first * h5)) / this.tail - 1;
  }

  /** NaN where the expansion is not to be trusted: too skew, not rising from the mean to the limit, or outside [0, 1]. */
  limit(moments: Moments, tail: f64, upperTail: bool): f64 {
    if (!(moments.second > 0)) return moments.mean;
    const sd = upperTail ? -sqrt(moments.second) : sqrt(moments.second);
    this.skewness = moments.third / moments.second / sd;
    this.kurtosis = moments.fourth / moments.second / moments.second - 3;
    this.tail = tail;
    if (!(abs(this.skewness) <= MAX_SKEWNESS) || min(tail, 1 - tail) < LEAST_TAIL) return NaN;

    const step = this.at(0) > 0 ? -STEP : STEP;
    for (let x = step; abs(x) <= MAX_DEVIATE; x += step) {
      const hasPassed = this.at(x) * step >= 0;
      if (!(this.slope > 0)) break;
      if (!hasPassed) continue;
      this.deviate = findRoot(this, x - 0.5 * step, STEP, min(x, x - step), max(x, x - step));
      const limit = moments.mean + sd * this.deviate;
      return limit >= 0 && limit <= 1 ? limit : NaN;
    }
    return NaN;
  }
}
