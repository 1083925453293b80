// Monte Carlo errors from the spread of independent batches, for limits that have no formula for theirs.
import { Numbers } from "../numeric/scratch";

export const BATCHES = 10;

export function batchStart(batch: i32, draws: i32): i32 {
  return i32((i64(batch) * draws) / BATCHES);
}

export function batchOf(values: Numbers, batch: i32): Numbers {
  return StaticArray.slice(values, batchStart(batch, values.length), batchStart(batch + 1, values.length));
}

/** Takes the batches' lower limits, then their upper ones, and gives the larger standard error. */
export function batchError(limits: Numbers): f64 {
  let error: f64 = 0;
  for (let from = 0; from < limits.length; from += BATCHES) {
    let squares: f64 = 0;
    for (let i = from; i < from + BATCHES; i++)
      for (let j = from; j < i; j++) if (limits[i] !== limits[j]) squares = Math.hypot(squares, limits[i] - limits[j]);
    error = max(error, squares / (BATCHES * sqrt(f64(BATCHES - 1))));
  }
  return error;
}
