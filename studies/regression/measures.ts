import { mean } from "../harness/lists";
import { type Distribution, sample, type Uniforms } from "../harness/simulate";

interface Limits {
  lower: number;
  upper: number;
}

export function sampleRows(cell: Distribution, rows: number, columns: number, uniforms: Uniforms): number[][] {
  return Array.from({ length: rows }, () => sample(cell, columns, uniforms));
}

/** The percentage of the intervals that hold their own true value, and their mean width. */
export function coverage(intervals: Limits[] | undefined = [], truths: number[]): [number, number] {
  const hits = truths.map((truth, i) => Number(intervals[i].lower <= truth && truth <= intervals[i].upper));
  return [100 * mean(hits), mean(intervals.map(({ lower, upper }) => upper - lower))];
}

export function squared({ lower, upper }: Limits): Limits {
  return { lower: lower * lower, upper: upper * upper };
}
