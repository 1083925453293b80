// Helpers for loops that take two doubles at a time.
import { allocate, Numbers } from "./scratch";

/** Room for whole pairs: an odd count gets one spare element. */
export function allocatePairs(count: i32): Numbers {
  return allocate((count + 1) & ~1);
}

export function loadPair(values: Numbers, index: i32): v128 {
  return v128.load(changetype<usize>(values) + (usize(index) << 3));
}

export function storePair(values: Numbers, index: i32, pair: v128): void {
  v128.store(changetype<usize>(values) + (usize(index) << 3), pair);
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function copyNumbers(source: Numbers, target: Numbers, count: i32 = source.length, at: i32 = 0): void {
  memory.copy(changetype<usize>(target) + (usize(at) << 3), changetype<usize>(source), usize(count) << 3);
}

/** a + b·x */
export function linePair(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** 1/k! in both lanes, then the constants of the reduction. Loads are quicker than vector literals. */
// biome-ignore format: a pair to a column
const EXP_CONSTANTS = memory.data<f64>([
  1.0, 1.0, 1.0 / 2, 1.0 / 2, 1.0 / 6, 1.0 / 6, 1.0 / 24, 1.0 / 24, 1.0 / 120, 1.0 / 120, 1.0 / 720, 1.0 / 720,
  1.0 / 5040, 1.0 / 5040, 1.0 / 40320, 1.0 / 40320, 1.0 / 362880, 1.0 / 362880, 1.0 / 3628800, 1.0 / 3628800,
  1.0 / 39916800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 479001600,
  -709.0, -709.0, Math.LOG2E, Math.LOG2E, 6755399441055744.0 + 1023, 6755399441055744.0 + 1023,
  -0.6931471803691238, -0.6931471803691238, -1.9082149292705877e-10, -1.9082149292705877e-10,
], 16);

function constant(index: usize): v128 {
  return v128.load(EXP_CONSTANTS + (index << 4));
}

/** eˣ in both lanes for x up to 709, to 4e-16 of its size. It is 0 below about −708.7. */
export function expPair(x: v128): v128 {
  const clamped = f64x2.pmax(x, constant(12));
  // Adding 1.5·2⁵² + 1023 rounds to a whole number, and leaves the exponent of that power of 2 in the low bits.
  const shifted = linePair(constant(14), clamped, constant(13));
  const doublings = f64x2.sub(shifted, constant(14));
  const r = linePair(linePair(clamped, doublings, constant(15)), doublings, constant(16));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = linePair(linePair(constant(0), constant(1), r), linePair(constant(2), constant(3), r), r2);
  const middle = linePair(linePair(constant(4), constant(5), r), linePair(constant(6), constant(7), r), r2);
  const high = linePair(linePair(constant(8), constant(9), r), linePair(constant(10), constant(11), r), r2);
  const series = linePair(constant(0), linePair(low, linePair(middle, high, r4), r4), r);
  return f64x2.mul(series, i64x2.shl(shifted, 52));
}
