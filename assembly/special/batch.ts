import { Beta, Gamma } from "./beta";

/** The gamma distribution is asked for with b = ∞. */
function shaped(a: f64, b: f64): Beta {
  return b === Infinity ? new Gamma(a) : new Beta(a, b);
}

function apply(beta: Beta, value: f64, inverse: bool, upperTail: bool): f64 {
  return inverse ? beta.quantile(value, upperTail) : beta.tail(value, 1 - value * beta.unit, upperTail);
}

/** A tail of Beta(a, b) or Gamma(a), or its inverse. */
export function distributionValue(value: f64, a: f64, b: f64, inverse: bool, upperTail: bool): f64 {
  return apply(shaped(a, b), value, inverse, upperTail);
}

/** `distributionValue` on each element, in place. */
export function distributionValues(
  values: StaticArray<f64>,
  a: f64,
  b: f64,
  inverse: bool,
  upperTail: bool,
): StaticArray<f64> {
  const beta = shaped(a, b);
  for (let i = 0; i < values.length; i++) values[i] = apply(beta, values[i], inverse, upperTail);
  return values;
}
