// Sums and complements of numbers that are held as logs.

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
