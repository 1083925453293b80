/** Σ coefficients[k]·x^k. The length is a multiple of four: four Horner chains run side by side. */
export function polynomial(coefficients: StaticArray<f64>, x: f64, length: i32 = coefficients.length): f64 {
  const square = x * x;
  const fourth = f64x2.splat(square * square);
  const first = changetype<usize>(coefficients);
  let at = first + (usize(length - 4) << 3);
  let low = v128.load(at);
  let high = v128.load(at, 16);
  while (at > first) {
    at -= 32;
    low = f64x2.add(f64x2.mul(low, fourth), v128.load(at));
    high = f64x2.add(f64x2.mul(high, fourth), v128.load(at, 16));
  }
  const pair = f64x2.add(low, f64x2.mul(high, f64x2.splat(square)));
  return f64x2.extract_lane(pair, 0) + x * f64x2.extract_lane(pair, 1);
}

/** atanh(s)/s − 1, to full precision for |s| ≤ 0.172. */
export function atanhExcess(s: f64): f64 {
  const t = s * s;
  const u = t * t;
  const even = 1.0 / 3 + u * (1.0 / 7 + u * (1.0 / 11 + u * (1.0 / 15 + u * (1.0 / 19 + u * (1.0 / 23)))));
  const odd = 1.0 / 5 + u * (1.0 / 9 + u * (1.0 / 13 + u * (1.0 / 17 + u * (1.0 / 21))));
  return t * even + u * odd;
}
