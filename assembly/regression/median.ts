import { Numbers } from "../numeric/scratch";
import { quickSelect } from "../numeric/selection";

/** Reorders the values. */
export function medianOf(values: Numbers): f64 {
  const count = values.length;
  const upper = quickSelect(values, count >> 1, 0, count);
  return count & 1 ? upper : 0.5 * (upper + quickSelect(values, (count >> 1) - 1, 0, count >> 1));
}
