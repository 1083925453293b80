// How the family's studies score an interval.
import type { Interval } from "fiducial/automatic";
import { mean } from "../harness/lists";
import { type Check, near } from "../harness/study";

type Limits = Pick<Interval, "estimate" | "lower" | "upper">;

/** The means of the absolute error, its square, the coverage and the width. One not selected counts as [0, 0]. */
export function score(intervals: Limits[], truths: number[]): number[] {
  const figures = intervals.map((each, i) => {
    const { estimate, lower, upper } = each.estimate === null ? { estimate: 0, lower: 0, upper: 0 } : each;
    const error = (estimate as number) - truths[i];
    return [Math.abs(error), error * error, Number(lower <= truths[i] && truths[i] <= upper), upper - lower];
  });
  return [0, 1, 2, 3].map((k) => mean(figures.map((each) => each[k])));
}

/** Within a share of the published figure. */
export function within(ours: number, published: number, share: number, decimals: number): Check {
  return near(ours, published, share * published, decimals);
}

/** Shows the figures at these places, which are known to miss print, without failing the study. A note says why. */
export function withMisses(checks: Check[], places: number[] = []): (string | Check)[] {
  return checks.map((check, i) => (places.includes(i) && !check.passed ? `${check.text}, missed` : check));
}
