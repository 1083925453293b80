/** The real and imaginary parts, held in a vector so that nothing is allocated. */
export type Complex = v128;

export function real(z: Complex): f64 {
  return f64x2.extract_lane(z, 0);
}

export function imaginary(z: Complex): f64 {
  return f64x2.extract_lane(z, 1);
}

export function normSquared(z: Complex): f64 {
  return real(z) * real(z) + imaginary(z) * imaginary(z);
}

export function plus(z: Complex, x: f64): Complex {
  return f64x2.add(z, f64x2(x, 0));
}

export function scaledBy(z: Complex, x: f64): Complex {
  return f64x2.mul(z, f64x2.splat(x));
}

export function product(z: Complex, w: Complex): Complex {
  return f64x2(real(z) * real(w) - imaginary(z) * imaginary(w), real(z) * imaginary(w) + imaginary(z) * real(w));
}

export function reciprocal(z: Complex): Complex {
  return scaledBy(f64x2(real(z), -imaginary(z)), 1 / normSquared(z));
}

/** The argument, by halving it until the series of the arctangent is short. */
export function argument(z: Complex): f64 {
  const radius = sqrt(normSquared(z));
  if (real(z) < 0) return copysign(Math.PI, imaginary(z)) + argument(f64x2.neg(z));
  let tangent = imaginary(z) / (radius + real(z));
  for (let k = 0; k < 3; k++) tangent /= 1 + sqrt(1 + tangent * tangent);
  let series: f64 = 0;
  for (let k = 17; k > 0; k -= 2) series = 1.0 / k - tangent * tangent * series;
  return 16 * tangent * series;
}

/** log(1 + w), given both w and 1 + w to full precision. */
export function logOnePlus(w: Complex, sum: Complex): Complex {
  const size = normSquared(w);
  if (size < 0.25) return f64x2(0.5 * Math.log1p(2 * real(w) + size), argument(plus(w, 1)));
  return f64x2(0.5 * Math.log(normSquared(sum)), argument(sum));
}

/** By its series, which takes far less of the binary than a sine and a cosine would. */
export function exponential(z: Complex): Complex {
  const angle = imaginary(z) - 2 * Math.PI * nearest(imaginary(z) / (2 * Math.PI));
  let series = f64x2(1, 0);
  for (let k = 18; k > 0; k--) series = plus(product(series, f64x2(0, (0.25 * angle) / k)), 1);
  const half = product(series, series);
  return scaledBy(product(half, half), Math.exp(real(z)));
}
