// Copies and summaries of whole arrays.
import { addressOf, dot } from "./matrix";
import { Indices } from "./order";
import { allocate, Numbers } from "./scratch";
import { quickSelect } from "./selection";
import { copyNumbers } from "./vector";

export function copyOf(values: Numbers): Numbers {
  const copy = allocate(values.length);
  copyNumbers(values, copy);
  return copy;
}

/** Room for at least so many numbers, with the same contents. */
export function withRoom(values: Numbers, length: i32): Numbers {
  if (length <= values.length) return values;
  const larger = allocate(length + (length >> 1));
  copyNumbers(values, larger);
  return larger;
}

export function toIndices(values: Numbers): Indices {
  const indices = new StaticArray<i32>(values.length);
  for (let i = 0; i < values.length; i++) indices[i] = i32(values[i]);
  return indices;
}

export function inner(first: Numbers, second: Numbers): f64 {
  return dot(addressOf(first), addressOf(second), first.length);
}

export function sumOf(values: Numbers, count: i32 = values.length): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) sum += values[i];
  return sum;
}

/** Summed about the first value, so that a large offset costs no digits. */
export function meanOf(values: Numbers, from: i32 = 0, count: i32 = values.length): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) sum += values[from + i] - values[from];
  return values[from] + sum / count;
}

export function squaresAbout(values: Numbers, centre: f64): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return sum;
}

/** Reorders the values. */
export function medianOf(values: Numbers): f64 {
  const count = values.length;
  const upper = quickSelect(values, count >> 1, 0, count);
  return count & 1 ? upper : 0.5 * (upper + quickSelect(values, (count >> 1) - 1, 0, count >> 1));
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
