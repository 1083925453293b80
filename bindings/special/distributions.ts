import { MAX_SHAPE, MIN_SHAPE } from "../input/limits";
import type { Mapped, Values } from "../input/mapped";
import { isArrayLike, PROBABILITY, type Range, readNumber, readNumbers } from "../input/values";
import { runCore } from "../wasm/core";

const SHAPE: Range = { min: MIN_SHAPE, max: MAX_SHAPE, text: "a positive number, 1e-8 to 1e16" };
const HALF_LINE: Range = { min: 0, max: Infinity, text: "a number, 0 or more" };

/** The kernel takes b = ∞ for the gamma distribution. */
function evaluate<Input>(input: Input, a: number, b: number, inverse: boolean, upperTail: boolean): Mapped<Input> {
  const name = inverse ? "p" : "x";
  const range = inverse || b < Infinity ? PROBABILITY : HALF_LINE;
  if (!isArrayLike(input)) {
    const value = readNumber(input, name, range);
    return runCore(({ wasm }) => wasm.distributionValue(value, a, b, inverse, upperTail)) as Mapped<Input>;
  }
  const values = readNumbers(input, name, range, 0);
  return runCore((session) =>
    session.read(session.wasm.distributionValues(session.write(values), a, b, inverse, upperTail)),
  ) as Mapped<Input>;
}

/**
 * P(X ≤ x) for X ~ Beta(a, b): the regularised incomplete beta function.
 *
 * @example
 * ```js
 * import { betaCdf } from "fiducial/special";
 *
 * betaCdf(0.5, 2, 3); // => 0.6875
 * betaCdf([0.1, 0.9], 2, 3); // => [0.0523, 0.9963]
 * ```
 */
export function betaCdf<Input extends Values>(x: Input, a: number, b: number): Mapped<Input> {
  return evaluate(x, readNumber(a, "a", SHAPE), readNumber(b, "b", SHAPE), false, false);
}

/**
 * P(X > x) for X ~ Beta(a, b), accurate however small it is.
 *
 * @example
 * ```js
 * import { betaSf } from "fiducial/special";
 *
 * betaSf(0.5, 1, 100); // => 7.889e-31
 * ```
 */
export function betaSf<Input extends Values>(x: Input, a: number, b: number): Mapped<Input> {
  return evaluate(x, readNumber(a, "a", SHAPE), readNumber(b, "b", SHAPE), false, true);
}

/**
 * The x with probability p below it, for Beta(a, b).
 *
 * @example
 * ```js
 * import { betaQuantile } from "fiducial/special";
 *
 * betaQuantile(0.025, 4, 8); // => 0.1093
 * ```
 */
export function betaQuantile<Input extends Values>(p: Input, a: number, b: number): Mapped<Input> {
  return evaluate(p, readNumber(a, "a", SHAPE), readNumber(b, "b", SHAPE), true, false);
}

/**
 * The x with probability p above it, for Beta(a, b).
 *
 * @example
 * ```js
 * import { betaIsf } from "fiducial/special";
 *
 * betaIsf(1e-30, 1, 100); // => 0.4988
 * ```
 */
export function betaIsf<Input extends Values>(p: Input, a: number, b: number): Mapped<Input> {
  return evaluate(p, readNumber(a, "a", SHAPE), readNumber(b, "b", SHAPE), true, true);
}

/**
 * P(X ≤ x) for a gamma variable of unit scale: the regularised incomplete gamma function.
 *
 * @example
 * ```js
 * import { gammaCdf } from "fiducial/special";
 *
 * gammaCdf(2, 3); // => 0.3233
 * ```
 */
export function gammaCdf<Input extends Values>(x: Input, shape: number): Mapped<Input> {
  return evaluate(x, readNumber(shape, "shape", SHAPE), Infinity, false, false);
}

/**
 * P(X > x) for a gamma variable of unit scale, accurate however small it is.
 *
 * @example
 * ```js
 * import { gammaSf } from "fiducial/special";
 *
 * gammaSf(100, 1); // => 3.720e-44
 * ```
 */
export function gammaSf<Input extends Values>(x: Input, shape: number): Mapped<Input> {
  return evaluate(x, readNumber(shape, "shape", SHAPE), Infinity, false, true);
}

/**
 * The x with probability p below it, for a gamma variable of unit scale.
 *
 * @example
 * ```js
 * import { gammaQuantile } from "fiducial/special";
 *
 * gammaQuantile(0.025, 3); // => 0.6187
 * ```
 */
export function gammaQuantile<Input extends Values>(p: Input, shape: number): Mapped<Input> {
  return evaluate(p, readNumber(shape, "shape", SHAPE), Infinity, true, false);
}

/**
 * The x with probability p above it, for a gamma variable of unit scale.
 *
 * @example
 * ```js
 * import { gammaIsf } from "fiducial/special";
 *
 * gammaIsf(0.05, 1); // => 2.996
 * ```
 */
export function gammaIsf<Input extends Values>(p: Input, shape: number): Mapped<Input> {
  return evaluate(p, readNumber(shape, "shape", SHAPE), Infinity, true, true);
}
