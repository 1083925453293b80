const MAX_TERMS = 1000;

/**
 * I_x(a, b) over x^a·y^b/B(a, b), for x below (a + 1)/(a + b + 2), where offset = a − (a + b)x.
 * The continued fraction of DiDonato and Morris (1992), by forward recurrence.
 */
export function betaFraction(a: f64, b: f64, x: f64, y: f64, offset: f64): f64 {
  let reciprocal = 1 / (a + 1);
  let previous = f64x2(0, 1);
  let current = f64x2(1, a * reciprocal * (offset + 1)); // numerator and denominator
  let determinant: f64 = 1;
  for (let n: f64 = 1; n < MAX_TERMS; n++) {
    const shared = n * (b - n) * x * reciprocal;
    const top = shared * ((a + (n - 1)) * reciprocal) * ((a + b + (n - 1)) * x);
    reciprocal = 1 / (a + (2 * n + 1));
    const bottom = n + shared + (a + n) * reciprocal * (offset + 1 + n * (1 + y));
    const next = f64x2.add(f64x2.mul(f64x2.splat(bottom), current), f64x2.mul(f64x2.splat(top), previous));
    previous = current;
    current = next;

    // Successive convergents differ by the determinant over the product of their denominators.
    determinant *= top;
    const size = abs(f64x2.extract_lane(current, 0) * f64x2.extract_lane(previous, 1));
    if (abs(determinant) <= 2e-16 * size) return f64x2.extract_lane(current, 0) / f64x2.extract_lane(current, 1);
    if (size > 1e150) {
      const shrink = 1 / f64x2.extract_lane(current, 1);
      previous = f64x2.mul(previous, f64x2.splat(shrink));
      current = f64x2.mul(current, f64x2.splat(shrink));
      determinant *= shrink * shrink;
    }
  }
  throw new Error("the incomplete beta fraction");
}
