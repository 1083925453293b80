// Whole-array forms of the shared loops.
import { addressOf, dot } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers, linePair } from "../numeric/vector";

export function copyOf(values: Numbers): Numbers {
  const copy = allocate(values.length);
  copyNumbers(values, copy);
  return copy;
}

export function toIndices(values: Numbers): Indices {
  const indices = new StaticArray<i32>(values.length);
  for (let i = 0; i < values.length; i++) indices[i] = i32(values[i]);
  return indices;
}

export function inner(first: Numbers, second: Numbers): f64 {
  return dot(addressOf(first), addressOf(second), first.length);
}

export function meanOf(values: Numbers, from: i32 = 0, count: i32 = values.length): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) sum += values[from + i];
  return sum / count;
}

export function largest(values: Numbers): f64 {
  let most: f64 = 0;
  for (let i = 0; i < values.length; i++) most = max(most, abs(values[i]));
  return most;
}

export function sumOfSizes(values: Numbers, from: i32 = 0, to: i32 = values.length): f64 {
  let sum: f64 = 0;
  for (let i = from; i < to; i++) sum += abs(values[i]);
  return sum;
}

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
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1) + last;
}
