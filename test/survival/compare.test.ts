import {
  compareProportions,
  compareQuantiles,
  compareSurvivalAt,
  compareSurvivalQuantiles,
  survivalAt,
} from "fiducial";
import { describe, expect, test } from "vitest";
import { expectClose, expectSameTest } from "../support/close";
import { discreteTest, meldByTable } from "../support/discrete";
import { samples } from "../support/fixtures";
import { boundsOf, expectLimitsInvertTest, expectNested, mirrored } from "../support/laws";
import { contrast, fc, level, property, survivalData, uniform } from "../support/property";
import { betaFactors, COMPUTATIONS, countRows, distinctTimes, productCdf, uncensored } from "../support/survival";

const data = survivalData(20);
const time = fc.constantFrom(0, 1, 2.5, 7, 300);
const midP = fc.constantFrom(false, false, true);
const share = fc.oneof(fc.constant(0.5), uniform(0.05, 0.95));
const timeContrast = fc.constantFrom("difference", "ratio");
const { placebo, mercaptopurine } = samples;

describe.each(COMPUTATIONS)("compareSurvivalAt by %s", (computation) => {
  test("without censoring is compareProportions", () => {
    property([data, data, time, contrast, level, midP], (first, second, at, contrast, level, midP) => {
      const groups = [first, second].map(({ time }) => uncensored(time));
      // Efficacy is about those who failed, and the others about those who did not.
      const isCounted = (value) => value <= at === (contrast === "efficacy");
      const counts = groups.map((group) => ({ events: countRows(group, isCounted), trials: group.time.length }));
      const expected = compareProportions(...counts, { contrast, level, midP });
      const result = compareSurvivalAt(...groups, at, { contrast, level, midP, computation });
      expectSameTest(result, expected, 1e-14);
      expectClose(result.estimate, expected.estimate, 1e-12, 1e-14);
    });
  });

  test("inverts its test, and nests", () => {
    const check = (first, second, at, contrast, level, midP) => {
      const run = (options) => compareSurvivalAt(first, second, at, { contrast, midP, computation, ...options });
      expectLimitsInvertTest(run, level, boundsOf(contrast));
      expectNested(run, level, boundsOf(contrast));
    };
    property([data, data, time, contrast, level, midP], check, 60);
  });

  test("mirrors when the groups swap", () => {
    const mirrors = fc.constantFrom("difference", "ratio", "odds-ratio");
    property([data, data, time, mirrors, level, midP], (first, second, at, contrast, level, midP) => {
      const options = { contrast, level, midP, computation };
      expectSameTest(
        compareSurvivalAt(second, first, at, options),
        mirrored(compareSurvivalAt(first, second, at, options)),
      );
    });
  });

  test("one subject each gives a triangle", () => {
    // The lower limit is a quantile of the difference of two uniforms.
    const result = compareSurvivalAt(uncensored([1]), uncensored([3]), 2, { computation });
    expectClose(result, { estimate: 1, lower: Math.sqrt(0.05) - 1, upper: 1, pValue: 1 }, 1e-10);
  });

  test("against a group with no events, a limit is the other group's own, grouped or not", () => {
    const survivors = { time: [50, 60], status: [0, 0] };
    for (const resolution of [0, 1]) {
      const { lower } = survivalAt(mercaptopurine, 12.5, { computation, resolution });
      expectClose(
        compareSurvivalAt(survivors, mercaptopurine, 12.5, { computation, resolution }).lower,
        lower - 1,
        1e-9,
      );
    }
  });
});

test.each(["difference", "ratio", "odds-ratio", "efficacy"])(
  "the %s by Monte Carlo is near the exact one",
  (contrast) => {
    for (const midP of [false, true]) {
      const run = (options) => compareSurvivalAt(samples.light, samples.heavy, 4, { contrast, midP, ...options });
      const draws = 40_000;
      const { estimate, lower, upper, pValue } = run({ computation: "exact" });
      const sampled = run({ computation: "monte-carlo", draws });
      expectClose(sampled, { lower, upper }, 0, 4 * sampled.monteCarloError);
      expectClose(sampled.pValue, pValue, 0, 4 * Math.sqrt((2 * pValue) / draws));
      // The stated error is about how far an exact limit moves when its tail moves by one standard error.
      const moved = run({ computation: "exact", level: 0.95 + 2 * Math.sqrt((0.025 * 0.975) / draws) });
      expectClose(sampled.monteCarloError, Math.max(lower - moved.lower, moved.upper - upper), 0.5);
      expect(sampled.estimate).toBe(estimate);
    }
  },
);

test("two copies of one sample get independent draws", () => {
  const run = (computation) => compareSurvivalAt(placebo, placebo, 8, { computation });
  const { lower, upper } = run("exact");
  expectClose(run("monte-carlo"), { lower, upper }, 0, 0.015);
});

test("a warning names the group whose data have ended", () => {
  expect(compareSurvivalAt(placebo, mercaptopurine, 40).warnings).toEqual([
    expect.stringContaining("The second group's data end at time 35"),
  ]);
});

describe("compareSurvivalQuantiles", () => {
  /** Each time is weighted by the jump in the chance that the survival variable is at most 1 − p. */
  function lifetimeVariables(sample, p, computation) {
    const times = distinctTimes(sample);
    const variable = (side) => {
      const plain = times.map((time) => productCdf(betaFactors(sample, time)[side], 1 - p, computation));
      const reached = [...plain.map((_, row) => Math.max(...plain.slice(0, row + 1))), 1];
      return [...times, Infinity].map((time, row) => [time, reached[row] - (reached[row - 1] ?? 0)]);
    };
    return { lower: variable("lower"), upper: variable("upper") };
  }

  test.each(COMPUTATIONS)("by %s is the table of all pairs of times", (computation) => {
    const check = (first, second, p, contrast, level, nullValue) => {
      const variables = [first, second].map((sample) => lifetimeVariables(sample, p, computation));
      const { lower, upper, pValue } = discreteTest(meldByTable(...variables, contrast), level, nullValue);
      const result = compareSurvivalQuantiles(first, second, p, { contrast, level, nullValue, computation });
      expectClose(result, { lower, upper }, 0);
      expectClose(result.pValue, pValue, 1e-8, 1e-10);
    };
    property([data, data, share, timeContrast, uniform(0.31, 0.999), fc.nat(3)], check, 40);
  });

  test.each(COMPUTATIONS)("by %s without censoring is compareQuantiles, for the ratio", (computation) => {
    property([data, data, share, uniform(0.31, 0.999)], (first, second, p, level) => {
      const options = { contrast: "ratio", level };
      expectSameTest(
        compareSurvivalQuantiles(uncensored(first.time), uncensored(second.time), p, { ...options, computation }),
        compareQuantiles(first.time, second.time, p, options),
      );
    });
  });

  test("mirrors when the groups swap, with mid-p too", () => {
    property(
      [data, data, share, timeContrast, uniform(0.31, 0.999), midP],
      (first, second, p, contrast, level, midP) => {
        const run = (...groups) => compareSurvivalQuantiles(...groups, p, { contrast, level, midP });
        expectSameTest(run(second, first), mirrored(run(first, second)));
      },
    );
  });

  test("by Monte Carlo has the exact p-value, within four standard errors", () => {
    const run = (options) => compareSurvivalQuantiles(placebo, mercaptopurine, 0.5, { nullValue: 9, ...options });
    const { pValue } = run({ computation: "exact" });
    expect(pValue).toBeLessThan(0.9);
    expectClose(
      run({ computation: "monte-carlo", draws: 40_000 }).pValue,
      pValue,
      0,
      4 * Math.sqrt((2 * pValue) / 40_000),
    );
  });

  test("estimates second against first, and null if either curve never gets there", () => {
    expect(compareSurvivalQuantiles(placebo, mercaptopurine, 0.5).estimate).toBe(23 - 8);
    expect(compareSurvivalQuantiles(placebo, mercaptopurine, 0.5, { contrast: "ratio" }).estimate).toBe(23 / 8);
    expect(compareSurvivalQuantiles(placebo, mercaptopurine, 0.9).estimate).toBeNull();
  });
});

test.each([1e-290, 1e-305, 1e-307])("the exact comparison takes a null odds ratio of %d", (nullValue) => {
  // A quarter of the time the variables are Beta(2, 1) and Beta(3, 1). The first's odds pass z with chance 2/z,
  // and the second's inverse odds have mean 1/2, so p tends to t/4.
  const first = { time: [3, 1], status: [0, 1] };
  const second = { time: [3, 1, 5, 2], status: [1, 0, 1, 0] };
  const options = { contrast: "odds-ratio", alternative: "greater", computation: "exact", midP: true };
  const slope = (t) => compareSurvivalAt(first, second, 1, { ...options, nullValue: t }).pValue / t;
  expectClose(slope(nullValue), 0.25, 1e-9);
});
