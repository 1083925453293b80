import { type Check, near, percentError } from "../harness/study";

/** Two simulated percentages, within three standard errors of their difference. */
export function nearPercent(ours: number, runs: number, other: number, otherRuns = Infinity): Check {
  return near(ours, other, 3 * Math.hypot(percentError(other, runs), percentError(other, otherRuns)), 1);
}

export function between(ours: number, least: number, most: number, decimals = 1): Check {
  return { text: ours.toFixed(decimals), passed: ours >= least && ours <= most, rule: `from ${least} to ${most}` };
}
