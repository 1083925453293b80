import { type Distribution, normal, sample, type Uniforms } from "../harness/simulate";

interface Limits {
  lower: number;
  upper: number;
}

export const standardNormal = normal(0, 1);

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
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
