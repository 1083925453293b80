// The setting of Fay, Brittain and Proschan (2013), which Cui and Hannig (2019) use again.
import { type Interval, type SurvivalOptions, survivalAt } from "fiducial";
import { averages, censoredSample, exponential, seededUniforms, uniform } from "../harness/simulate";

export const SETTING = "30 subjects, exponential lifetimes of mean 10, censoring uniform on 0 to 5";
export const TIMES = [1, 2, 3, 4];
const ARM = { failure: exponential(10), censoring: uniform(0, 5) };

/** Whether the truth is below the interval, and whether it is above. */
export function misses({ lower, upper }: Interval, time: number): boolean[] {
  const truth = Math.exp(-time / 10);
  return [truth < lower, truth > upper];
}

/** For each time, the averages of what `measure` says of its interval. Every method meets the same data sets. */
export function simulateIntervals(
  dataSets: number,
  options: SurvivalOptions,
  measure: (interval: Interval, time: number) => (number | boolean)[],
): number[][] {
  const uniforms = seededUniforms(2013);
  const means = averages(dataSets, (seed) => {
    const intervals = survivalAt(
      censoredSample(ARM, 30, uniforms),
      TIMES,
      options.draws ? { ...options, seed } : options,
    );
    return intervals.flatMap((interval, i) => measure(interval, TIMES[i]));
  });
  const each = means.length / TIMES.length;
  return TIMES.map((_, i) => means.slice(i * each, (i + 1) * each));
}
