import { allocate, Numbers } from "./scratch";

const RADIX_FROM = 96;
const BYTES = 8;
const COUNTS = memory.data(BYTES * 256 * 4);

function insertionSort(values: Numbers, from: i32, to: i32): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let j = i;
    for (; j > from && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

function counter(byte: i32, key: u64): usize {
  return COUNTS + ((usize(byte << 8) | (usize(key >> (u64(byte) << 3)) & 255)) << 2);
}

/** Sorts part of an array with no NaN, in linear time: a radix sort that skips the bytes all values share. */
export function sort(values: Numbers, from: i32 = 0, to: i32 = values.length): void {
  if (to - from < RADIX_FROM) {
    insertionSort(values, from, to);
    return;
  }
  const size = usize(to - from) << 3;
  const home = changetype<usize>(values) + (usize(from) << 3);
  let source = home;
  let target = changetype<usize>(allocate(to - from));

  // With these bits flipped, doubles order as unsigned integers.
  let someOnes: u64 = 0;
  let allOnes: u64 = u64.MAX_VALUE;
  for (let at = home; at < home + size; at += 8) {
    const bits = load<i64>(at);
    const key = bits ^ ((bits >> 63) | i64.MIN_VALUE);
    store<i64>(at, key);
    someOnes |= key;
    allOnes &= key;
  }
  memory.fill(COUNTS, 0, BYTES * 256 * 4);
  for (let byte = 0; byte < BYTES; byte++) {
    if ((((someOnes ^ allOnes) >> (u64(byte) << 3)) & 255) === 0) continue;
    for (let at = source; at < source + size; at += 8) {
      const count = inline.always(counter(byte, load<u64>(at)));
      store<u32>(count, load<u32>(count) + 8);
    }
    let next = target;
    for (let count = counter(byte, 0), end = count + 1024; count < end; count += 4) {
      const bytes = load<u32>(count);
      store<u32>(count, next);
      next += bytes;
    }
    for (let at = source; at < source + size; at += 8) {
      const key = load<u64>(at);
      const count = inline.always(counter(byte, key));
      const place = load<u32>(count);
      store<u64>(place, key);
      store<u32>(count, place + 8);
    }
    const sorted = target;
    target = source;
    source = sorted;
  }
  for (let offset: usize = 0; offset < size; offset += 8) {
    const key = load<i64>(source + offset);
    store<i64>(home + offset, key ^ ((~key >> 63) | i64.MIN_VALUE));
  }
}
