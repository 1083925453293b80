import { countUpTo, Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { isBy, tabulateRisk } from "../survival/risk-table";

/** Lifetimes known to lie in (left, right], or exactly where the two are equal. The ends are indices of `times`. */
export class Inspections {
  /** 0 and the distinct finite ends, ascending. An open right end has the index one past the last. */
  readonly times: Numbers;
  readonly left: Indices;
  readonly right: Indices;

  constructor(left: Numbers, right: Numbers) {
    const count = left.length;
    const ends = allocate(2 * count);
    copyNumbers(left, ends);
    for (let i = 0; i < count; i++) ends[count + i] = right[i] < Infinity ? right[i] : 0;
    const times = tabulateRisk(ends, 0).time;
    this.times = times;
    this.left = new StaticArray<i32>(count);
    this.right = new StaticArray<i32>(count);
    for (let i = 0; i < count; i++) {
      this.left[i] = countUpTo(times, left[i]) - 1;
      this.right[i] = right[i] < Infinity ? countUpTo(times, right[i]) - 1 : times.length;
    }
  }

  timeAt(index: i32): f64 {
    return index < this.times.length ? this.times[index] : Infinity;
  }
}

export function tabulateInspections(left: Numbers, right: Numbers): Inspections {
  return new Inspections(left, right);
}

export function inspectionTimes(data: Inspections): Numbers {
  return data.times;
}

/** The fewest distinct lifetimes that can explain the data: each is put as late as it can go. */
export function fewestLifetimes(data: Inspections): i32 {
  // For each right end, the earliest time that serves all who have it.
  const needed = new StaticArray<i32>(data.times.length + 1).fill(-1);
  for (let i = 0; i < data.left.length; i++)
    needed[data.right[i]] = max(needed[data.right[i]], min(data.left[i] + 1, data.right[i]));
  let count = 0;
  for (let end = 0, last = -1; end < needed.length; end++) {
    if (needed[end] <= last) continue;
    last = end;
    count++;
  }
  return count;
}

/** A time that differs from one of the data's only by rounding becomes that one. */
export function snapTimes(times: Numbers, dataTimes: Numbers): Numbers {
  const snapped = allocate(times.length);
  for (let i = 0; i < times.length; i++) {
    const next = countUpTo(dataTimes, times[i]);
    if (isBy(times[i], dataTimes[next - 1])) snapped[i] = dataTimes[next - 1];
    else snapped[i] = next < dataTimes.length && isBy(dataTimes[next], times[i]) ? dataTimes[next] : times[i];
  }
  return snapped;
}
