const FRACTION_BITS: u64 = 0x000fffffffffffff;
const ONE_BITS: u64 = 0x3ff0000000000000;

// A sum of logs as the log of a product, in both lanes. The exponents are summed apart, so it cannot overflow.

/** In [1, 2), for a positive normal number. */
export function fractionPair(pair: v128): v128 {
  return v128.or(v128.and(pair, i64x2.splat(FRACTION_BITS)), i64x2.splat(ONE_BITS));
}

/** As it is stored, 1023 too high. */
export function exponentPair(pair: v128): v128 {
  return i64x2.shr_u(pair, 52);
}

/** From the last fractions, and the sum of so many pairs of exponents. */
export function logOfProduct(fractions: v128, exponents: v128, count: i32): f64 {
  const doublings = i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1) - 2046 * i64(count);
  return Math.log(f64x2.extract_lane(fractions, 0) * f64x2.extract_lane(fractions, 1)) + Math.LN2 * f64(doublings);
}
