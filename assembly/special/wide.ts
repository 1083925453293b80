// Double-double arithmetic (Dekker 1971). A tail near 1e-300 has an exponent near −690, whose
// rounding in plain doubles would alone cost 1e-13 of the result.
import { atanhExcess } from "./polynomial";

/** An unevaluated sum of two doubles, held in a vector so that nothing is allocated. */
export type Wide = v128;

export function widen(value: f64): Wide {
  return f64x2(value, 0);
}

export function high(value: Wide): f64 {
  return f64x2.extract_lane(value, 0);
}

export function low(value: Wide): f64 {
  return f64x2.extract_lane(value, 1);
}

export function exactSum(a: f64, b: f64): Wide {
  const sum = a + b;
  const part = sum - a;
  return f64x2(sum, a - (sum - part) + (b - part));
}

function leadingHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}

export function exactProduct(a: f64, b: f64): Wide {
  const product = a * b;
  const aHigh = inline.always(leadingHalf(a));
  const bHigh = inline.always(leadingHalf(b));
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return f64x2(product, aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow);
}

export function wideSum(a: Wide, b: Wide): Wide {
  const highs = exactSum(high(a), high(b));
  const lows = exactSum(low(a), low(b));
  const most = exactSum(high(highs), low(highs) + high(lows));
  return exactSum(high(most), low(most) + low(lows));
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return wideSum(a, f64x2.neg(b));
}

export function wideProduct(a: Wide, b: f64): Wide {
  const product = exactProduct(high(a), b);
  return exactSum(high(product), low(product) + low(a) * b);
}

export function wideQuotient(a: Wide, b: Wide): Wide {
  const quotient = high(a) / high(b);
  const product = inline.always(exactProduct(quotient, high(b)));
  return f64x2(quotient, (high(a) - high(product) - low(product) + low(a) - quotient * low(b)) / high(b));
}

function scaled(value: Wide, exponent: i32): Wide {
  return f64x2(Math.scalbn(high(value), exponent), Math.scalbn(low(value), exponent));
}

/** log(a/b) to about 1e-18, and in relative terms when a is near b. */
export function wideLogRatio(a: Wide, b: Wide): Wide {
  const aLog = Math.log(high(a)) * Math.LOG2E;
  const aExponent = i32(aLog);
  const doublings = i32(nearest(aLog - Math.log(high(b)) * Math.LOG2E));
  const top = scaled(a, -aExponent);
  const bottom = scaled(b, doublings - aExponent);
  // log(top/bottom) = 2·atanh(s)
  const s = wideQuotient(wideDifference(top, bottom), wideSum(top, bottom));
  const reduced = wideSum(f64x2.add(s, s), widen(2 * high(s) * atanhExcess(high(s))));
  return wideSum(wideProduct(f64x2(Math.LN2, 2.3190468138462996e-17), f64(doublings)), reduced);
}

export function wideExp(value: Wide): f64 {
  return Math.exp(high(value)) * (1 + low(value));
}
