import { MILLS_FIT, NORMAL_QUANTILE_FIT } from "./coefficients";
import { Distribution } from "./distribution";
import { LOG_ROOT_TWO_PI } from "./log-gamma";
import { polynomial } from "./polynomial";
import { exactProduct, wideExp } from "./wide";

export const NORMAL_PEAK: f64 = 0.3989422804014327;

/** The upper tail over the density, for finite z ≥ 0. */
export function millsRatio(z: f64): f64 {
  return polynomial(MILLS_FIT, (z - 4) / (z + 4)) / (1 + z);
}

export function normalDensity(z: f64): f64 {
  return abs(z) > 39 ? 0 : NORMAL_PEAK * wideExp(exactProduct(z, -0.5 * z));
}

export function normalCdf(z: f64): f64 {
  const tail = normalDensity(z) * millsRatio(min(abs(z), 39));
  return z < 0 ? tail : 1 - tail;
}

export function normalQuantile(p: f64): f64 {
  // In this variable the quantile is nearly linear (Giles 2011).
  const depth = -Math.log(4 * p * (1 - p));
  if (depth <= 6) return (2 * p - 1) * polynomial(NORMAL_QUANTILE_FIT, depth / 3 - 1);
  if (depth === Infinity) return copysign(Infinity, p - 0.5);

  // Newton on the log of the tail, from its leading asymptotics.
  const target = -Math.log(min(p, 1 - p)) - LOG_ROOT_TWO_PI;
  let z = sqrt(2 * target - Math.log(2 * target));
  for (let step = 0; step < 4; step++) {
    const ratio = millsRatio(z);
    z += (target - 0.5 * z * z + Math.log(ratio)) * ratio;
  }
  return copysign(z, p - 0.5);
}

export class Normal extends Distribution {
  evaluate(x: f64, _y: f64): void {
    this.kernel = normalDensity(x);
    this.setTail(normalCdf(-abs(x)), x > 0);
  }

  quantile(p: f64, upperTail: bool): f64 {
    return upperTail ? -normalQuantile(p) : normalQuantile(p);
  }
}
