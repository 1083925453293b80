// Loops over the products of two arrays, element by element.
import { linePair, sumOfLanes } from "../numeric/vector";

/** target += factor·first·second, element by element. */
export function addProducts(target: usize, first: usize, second: usize, factor: f64, count: i32): void {
  const size = usize(count) << 3;
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 16 <= size; at += 16) {
    const products = f64x2.mul(v128.load(first + at), v128.load(second + at));
    v128.store(target + at, linePair(v128.load(target + at), factors, products));
  }
  if (at < size)
    store<f64>(target + at, load<f64>(target + at) + factor * (load<f64>(first + at) * load<f64>(second + at)));
}

/** Σ first·second·weights */
export function weightedDot(first: usize, second: usize, weights: usize, count: i32): f64 {
  const size = usize(count) << 3;
  let pair = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 16 <= size; at += 16)
    pair = linePair(pair, f64x2.mul(v128.load(first + at), v128.load(second + at)), v128.load(weights + at));
  const last = at < size ? load<f64>(first + at) * load<f64>(second + at) * load<f64>(weights + at) : 0;
  return sumOfLanes(pair) + last;
}
