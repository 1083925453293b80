import type { Interval } from "fiducial/mixed";

/** 1 if the interval holds the true value, and otherwise 0. */
export function covers({ lower, upper }: Interval, truth: number): number {
  return Number(lower <= truth && truth <= upper);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function deviation(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

export function standardError(values: number[]): number {
  return deviation(values) / Math.sqrt(values.length);
}
