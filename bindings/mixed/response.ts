import { InputError, refuse } from "../input/input-error";
import { isArrayLike, REAL, readNumbers, requireSameLength } from "../input/values";
import { readKnownFields } from "./data";

/** Values, or for each the bounds within which it is known to lie. */
export type Responses = ArrayLike<number> | { lower: ArrayLike<number>; upper: ArrayLike<number> };

/** Each response's interval. A half-width of 0 stands for an exact value. */
export interface Bands {
  middles: Float64Array;
  halfWidths: Float64Array;
}

export function readResponses(y: unknown, resolution: number | undefined, maxRows: number): Bands {
  if (isArrayLike(y) || typeof y !== "object") {
    const middles = readNumbers(y, "y", REAL, 3, maxRows);
    return { middles, halfWidths: middles.map(() => (resolution ?? 0) / 2) };
  }
  const fields = readKnownFields(y, "y", ["lower", "upper"]);
  const lower = readNumbers(fields.lower, "y.lower", REAL, 3, maxRows);
  const upper = readNumbers(fields.upper, "y.upper", REAL, 3, maxRows);
  requireSameLength("y.upper", upper.length, "y.lower", lower.length);
  const inverted = upper.findIndex((value, i) => value < lower[i]);
  if (inverted >= 0)
    refuse(`y.upper[${inverted}]`, upper[inverted], `at least y.lower[${inverted}] (${lower[inverted]})`);
  if (resolution !== undefined) throw new InputError('"resolution" is not an option where y is { lower, upper }');
  return {
    middles: lower.map((value, i) => (value + upper[i]) / 2),
    halfWidths: lower.map((value, i) => (upper[i] - value) / 2),
  };
}
