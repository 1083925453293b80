// Data that vary too little to be fitted.
import { InputError } from "../input/input-error";

/** Residuals no larger than this share of the response are rounding error. */
const ROUNDING = 1e-13;
/** Smaller values would underflow in a sum of squares. */
const LEAST_SIZE = 1e-120;

export function sumOfSquares(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** For every `stride`-th value, which makes a column of a matrix. */
export function requireSize(values: Float64Array, name: string, from = 0, stride = 1): void {
  let greatest = 0;
  for (let i = from; i < values.length && greatest < LEAST_SIZE; i += stride)
    greatest = Math.max(greatest, Math.abs(values[i]));
  if (greatest > 0 && greatest < LEAST_SIZE)
    throw new InputError(`${name} has no value beyond ±${greatest}; rescale it so that one is at least 1e-100 in size`);
}

export function isRounding(squares: number, responseSquares: number): boolean {
  return !(squares > ROUNDING * ROUNDING * responseSquares);
}

export function refuseExactFit(name: string, by: string): never {
  throw new InputError(`${name} is fitted exactly by ${by}, to within rounding; it must have some noise`);
}

/** The response less its mean. */
export function centreResponse(y: Float64Array): { mean: number; centred: Float64Array } {
  requireSize(y, "y");
  const mean = y[0] + y.reduce((sum, value) => sum + (value - y[0]), 0) / y.length;
  const centred = y.map((value) => value - mean);
  if (isRounding(sumOfSquares(centred), sumOfSquares(y))) refuseExactFit("y", "a constant");
  return { mean, centred };
}
