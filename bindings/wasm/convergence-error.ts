/**
 * A solver failed to converge. No input is known to cause it, so please report one that does.
 *
 * @example
 * ```js
 * import { ConvergenceError } from "fiducial";
 *
 * new ConvergenceError("the integral did not converge").name; // => "ConvergenceError"
 * ```
 */
export class ConvergenceError extends Error {
  override name = "ConvergenceError";
}
