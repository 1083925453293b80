// Small functions of logs and exponentials, in forms that keep their digits.

export function logistic(x: f64): f64 {
  return 1 / (1 + Math.exp(-x));
}

/** log(1 + eˣ) */
export function softplus(x: f64): f64 {
  return max(x, 0) + Math.log1p(Math.exp(-abs(x)));
}

/** log(eᵃ + eᵇ) */
export function logSum(a: f64, b: f64): f64 {
  return a === b ? a + Math.LN2 : max(a, b) + Math.log1p(Math.exp(-abs(a - b)));
}

/** log(1 − eˣ) for x ≤ 0 (Mächler 2012). */
export function logComplement(x: f64): f64 {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** ((1 + t)·log(1 + t) − t)/t², given the log. It is how a Pareto excess moves with the shape. */
export function bend(t: f64, log: f64): f64 {
  if (abs(t) > 0.02) return ((1 + t) * log - t) / t / t;
  return 0.5 - t * (1.0 / 6 - t * (1.0 / 12 - t * (0.05 - t * (1.0 / 30 - t * (1.0 / 42 - t / 56)))));
}
