import { STIRLING_FIT } from "./coefficients";
import { polynomial } from "./polynomial";

export const LOG_ROOT_TWO_PI: f64 = 0.9189385332046728;

/** Stirling's series is good to full precision from here up. */
export const STIRLING_FROM: f64 = 8;

/** B₂ₖ / (2k(2k − 1)), the coefficient of a^(1 − 2k). */
export const STIRLING_SERIES: StaticArray<f64> = [
  1.0 / 12,
  -1.0 / 360,
  1.0 / 1260,
  -1.0 / 1680,
  1.0 / 1188,
  -691.0 / 360360,
  1.0 / 156,
  -3617.0 / 122400,
];

/** log Γ(a) − ((a − ½)·log a − a + log √(2π)). */
export function stirlingCorrection(a: f64): f64 {
  const inverse = 1 / a;
  if (a >= STIRLING_FROM) return inverse * polynomial(STIRLING_SERIES, inverse * inverse);
  if (a >= 1) return (inverse / 12) * polynomial(STIRLING_FIT, (16 * inverse - 9) / 7);
  return stirlingCorrection(a + 1) + (a + 0.5) * Math.log1p(inverse) - 1;
}

/** log(Γ(b + a) / (Γ(b)·b^a)), with an error that shrinks with a. */
export function logRisingExcess(b: f64, a: f64): f64 {
  let shifted = b;
  let growth: f64 = 0; // ∏(1 + a/(b + k)) − 1
  for (; shifted < STIRLING_FROM; shifted++) growth += (a / shifted) * (1 + growth);

  // The change in Stirling's correction, as a divided difference so that nothing cancels.
  const from = 1 / shifted;
  const to = 1 / (shifted + a);
  let series: f64 = 0;
  let divided: f64 = 0;
  for (let k = STIRLING_SERIES.length - 1; k >= 0; k--) {
    divided = divided * to * to + series;
    series = series * from * from + STIRLING_SERIES[k];
  }
  const correction = -a * from * to * (series + to * (from + to) * divided);
  const leading = (shifted + a - 0.5) * Math.log1p(a * from) - a;
  return leading + correction + a * Math.log(shifted / b) - Math.log1p(growth);
}

/** log Γ(a) for a > 0, to about 1e-15 or that share of its size. */
export function logGamma(a: f64): f64 {
  return (a - 0.5) * Math.log(a) - a + LOG_ROOT_TWO_PI + stirlingCorrection(a);
}
