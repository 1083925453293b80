// The simulations of Tao (2013, §4.1): standard exponential lifetimes, right-censored or inspected.
import { censoredSample, exponential, type Uniforms, uniform } from "../harness/simulate";
import { type Check, near, percentError } from "../harness/study";

export const TIMES = [0.2, 0.6, 1];
export const TIME_COLUMNS = TIMES.map((time) => `t = ${time}`);
export const PRINTED_DATA_SETS = 10_000;
const INSPECTIONS = 10;

export function rightCensored(size: number, uniforms: Uniforms): { time: number[]; status: number[] } {
  return censoredSample({ failure: exponential(1), censoring: uniform(0, 2) }, size, uniforms);
}

export function inspected(size: number, uniforms: Uniforms): { left: number[]; right: number[] } {
  const pairs = Array.from({ length: size }, () => {
    const lifetime = exponential(1)(uniforms);
    let last = 0;
    for (let visit = 0; visit < INSPECTIONS; visit++) {
      const next = last + exponential(0.4)(uniforms);
      if (next >= lifetime) return [last, next];
      last = next;
    }
    return [last, Infinity];
  });
  return { left: pairs.map(([left]) => left), right: pairs.map(([, right]) => right) };
}

/** Visits every 0.2 up to 2, each missed half of the time. */
export function scheduled(size: number, uniforms: Uniforms): { left: number[]; right: number[] } {
  const pairs = Array.from({ length: size }, () => {
    const lifetime = exponential(1)(uniforms);
    const visits = Array.from({ length: INSPECTIONS }, (_, i) => (i + 1) / 5).filter(() => uniforms() < 0.5);
    return [Math.max(0, ...visits.filter((t) => t < lifetime)), Math.min(...visits.filter((t) => t >= lifetime))];
  });
  return { left: pairs.map(([left]) => left), right: pairs.map(([, right]) => right) };
}

/** Whether each row's limits hold the true survival. */
export function covers({ time, lower, upper }: { time: number[]; lower: number[]; upper: number[] }): boolean[] {
  return time.map((t, i) => lower[i] <= Math.exp(-t) && Math.exp(-t) <= upper[i]);
}

export function coversMedian(interval?: { lower: number; upper: number }): boolean {
  return interval !== undefined && interval.lower <= Math.LN2 && Math.LN2 <= interval.upper;
}

/** Within three standard errors of the difference between two simulations. */
export function coverage(ours: number, theirs: number, dataSets: number, theirDataSets = PRINTED_DATA_SETS): Check {
  return near(ours, theirs, 3 * Math.hypot(percentError(theirs, dataSets), percentError(theirs, theirDataSets)), 1);
}
