import { quantileInterval, survivalCurve, survivalQuantile } from "fiducial";
import { expect, test } from "vitest";
import { expectClose, expectSameTest } from "../support/close";
import { fc, property, survivalData, uniform } from "../support/property";
import { betaFactors, COMPUTATIONS, productCdf, uncensored, VARIANTS } from "../support/survival";

const share = fc.oneof(fc.constant(0.5), uniform(0.05, 0.95));
const level = uniform(0.31, 0.999);

const STEP_CURVES = [...VARIANTS.filter(({ method }) => method !== "fiducial"), { resolution: 1 }];

test.each(STEP_CURVES)("the limits are where those of the curve cross 1 − p: %j", (options) => {
  const check = (sample, p, level) => {
    const { time, lower, upper } = survivalCurve(sample, { ...options, level });
    const expected = {
      lower: time.find((_, row) => lower[row] <= 1 - p) ?? Infinity,
      upper: time.find((_, row) => upper[row] < 1 - p) ?? Infinity,
    };
    expect(survivalQuantile(sample, p, { ...options, level })).toMatchObject(expected);
  };
  property([survivalData(), share, level], check, 60);
});

test.each(COMPUTATIONS)("without censoring, %s gives the order statistics' interval and test", (computation) => {
  property([survivalData(), share, level, fc.integer({ min: 1, max: 15 })], ({ time }, p, level, nullValue) => {
    const expected = quantileInterval(time, p, { level, nullValue });
    const result = survivalQuantile(uncensored(time), p, { level, nullValue, computation });
    expectSameTest(result, { ...expected, lower: Math.max(expected.lower, 0) });
  });
});

test("the exact p-value for a later quantile is that of higher survival at the null time", () => {
  property([survivalData(), share, fc.nat(15)], (sample, p, nullValue) => {
    const { pValue } = survivalQuantile(sample, p, { nullValue, alternative: "greater", computation: "exact" });
    expectClose(pValue, productCdf(betaFactors(sample, nullValue).lower, 1 - p), 1e-8);
  });
});

test.each([
  ["the time of the drop", uncensored([1, 2, 7]), 0.5, 2],
  ["the middle of a flat stretch", uncensored([1, 2, 7, 9]), 0.5, 4.5],
  ["the middle of a stretch that is flat but for rounding", uncensored([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]), 0.3, 3.5],
  ["halfway to the last time if the curve stays flat", { time: [2, 8], status: [1, 0] }, 0.5, 5],
  ["0 if the curve starts below", uncensored([0, 0, 4]), 0.5, 0],
  ["null if the curve never gets there", { time: [1, 2, 3], status: [1, 0, 0] }, 0.5, null],
])("the estimate is %s", (_, sample, p, estimate) => expect(survivalQuantile(sample, p).estimate).toBe(estimate));

test("censorings alone bound a quantile from below", () => {
  // With r left the lower limit is 0.025^(1/r), which is first under ½ at r = 5.
  const sample = { time: [1, 2, 3, 4, 5, 6, 7, 8], status: Array(8).fill(0) };
  expect(survivalQuantile(sample, 0.5)).toMatchObject({ estimate: null, lower: 3, upper: Infinity });
});

test("a one-sided interval is open to 0 or to infinity", () => {
  const sample = uncensored([1, 2, 3, 4, 5]);
  expect(survivalQuantile(sample, 0.5, { alternative: "less" })).toMatchObject({ lower: 0, upper: 5 });
  expect(survivalQuantile(sample, 0.5, { alternative: "greater" })).toMatchObject({ lower: 1, upper: Infinity });
});
