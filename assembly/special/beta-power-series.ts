import { logRisingExcess } from "./log-gamma";
import { exactProduct, exactSum, Wide, wideLogRatio, widen, wideProduct, wideSum } from "./wide";

/**
 * log I_t(a, b) at t = x·unit, for a < 1 and t below (a + 1)/(a + b + 2) (DLMF 8.17.7).
 * Each term is accurate relative to a, so the complement keeps its digits however small a is.
 */
export function logBetaPowerSeries(a: f64, b: f64, x: f64, unit: f64): Wide {
  let term: f64 = 1;
  let sum: f64 = 0;
  for (let n: f64 = 1; n < 200 && abs(term) > 1e-17; n++) {
    term *= ((n - b) * unit * x) / n;
    sum += term / (a + n);
  }
  // 1/(a·B(a, b)) = b/(a + b) · Γ(b + 1 + a)/(Γ(b + 1)·Γ(1 + a))
  const share = wideLogRatio(widen(b), exactSum(a, b));
  const logScaled = wideSum(wideLogRatio(widen(x), widen(1)), wideLogRatio(exactProduct(b + 1, unit), widen(1)));
  const rest = logRisingExcess(b + 1, a) - logRisingExcess(1, a) + Math.log1p(a * sum);
  return wideSum(wideSum(share, wideProduct(logScaled, a)), widen(rest));
}
