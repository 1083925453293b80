// Laws that every procedure obeys. `run` takes options and gives a result.
import { expect } from "vitest";
import { expectClose } from "./close";

/** The test rejects just outside each limit and not just inside, so the p-value at a limit is the level's complement. */
export function expectLimitsInvertTest(run, level, [least, most]) {
  const result = run({ level });
  const error = (1 - level) / 2;
  for (const [limit, alternative, outwards] of [
    [result.lower, "greater", -1],
    [result.upper, "less", 1],
  ]) {
    if (!Number.isFinite(limit)) continue;
    const step =
      outwards * (Math.min(1e-9 * Math.abs(limit), 1e-8 * (result.upper - result.lower)) + 2e-15 * Math.abs(limit));
    const pValueAt = (nullValue) => run({ alternative, nullValue }).pValue;
    const [outside, inside] = [limit + step, limit - step].map((value) => Math.min(Math.max(value, least), most));
    if (outside !== limit) expect(pValueAt(outside)).toBeLessThanOrEqual(error * (1 + 1e-8));
    if (inside !== limit) expect(pValueAt(inside)).toBeGreaterThanOrEqual(error * (1 - 1e-8));
  }
}

/** A higher level widens the interval, and a one-sided limit is a two-sided one with the same error. */
export function expectNested(run, level, [least, most]) {
  const error = 1 - level;
  const [narrow, wide] = [run({ level }), run({ level: 1 - error / 2 })];
  expect(wide.lower).toBeLessThanOrEqual(narrow.lower);
  expect(narrow.lower).toBeLessThanOrEqual(narrow.upper);
  expect(narrow.upper).toBeLessThanOrEqual(wide.upper);
  // This level's error is a double, and so is half of it.
  const half = 1 - (1 - error / 2);
  const both = run({ level: 1 - 2 * half });
  expectClose(run({ level: 1 - half, alternative: "greater" }), { lower: both.lower, upper: most }, 1e-9);
  expectClose(run({ level: 1 - half, alternative: "less" }), { lower: least, upper: both.upper }, 1e-9);
}

const MIRRORS = { difference: (x) => -x, ratio: (x) => 1 / x, "odds-ratio": (x) => 1 / x };

/** What swapping the groups does to a result. */
export function mirrored({ lower, upper, pValue, contrast }) {
  return { lower: MIRRORS[contrast](upper), upper: MIRRORS[contrast](lower), pValue };
}

export const boundsOf = (contrast, span = 1) =>
  ({ difference: [-span, span], efficacy: [-Infinity, 1] })[contrast] ?? [0, Infinity];
