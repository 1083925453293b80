import { compareMeans, meanInterval } from "fiducial";
import { expect, test } from "vitest";
import { expectClose, expectRefusal, expectSameTest } from "../support/close";
import { expectLimitsInvertTest, expectNested, mirrored } from "../support/laws";
import { count, fc, level, logUniform, property, uniform } from "../support/property";

const Z = 1.959963984540054;
const LINE = [-Infinity, Infinity];
const summary = fc.record({
  mean: uniform(-10, 10),
  sd: logUniform(1e-3, 1e3),
  n: fc.oneof(count(10), count(1e9)).map((n) => n + 2),
});

test("two values give Cauchy's interval", () => {
  const half = Math.tan(0.475 * Math.PI);
  expectClose(
    meanInterval([1, 3], { nullValue: 1 }),
    { estimate: 2, lower: 2 - half, upper: 2 + half, pValue: 0.5, method: "t" },
    1e-13,
  );
});

test("two pairs of values give a Cauchy with the sum of the scales", () => {
  property([logUniform(1e-6, 1e6), logUniform(1e-3, 1e12), level], (scale, distance, level) => {
    const half = (1 + scale) / Math.tan((Math.PI * (1 - level)) / 2);
    const expected = { lower: -half, upper: half, pValue: (2 / Math.PI) * Math.atan((1 + scale) / distance) };
    expectSameTest(compareMeans([-1, 1], [-scale, scale], { level, nullValue: distance }), expected);
  });
});

test("a known sd gives the z interval, even from one value", () => {
  expectClose(meanInterval([5], { knownSd: 2 }), { lower: 5 - 2 * Z, upper: 5 + 2 * Z, method: "z" }, 1e-14);
  expectClose(compareMeans([1], { mean: 3, n: 4 }, { knownSd: [3, 8] }), { lower: 2 - 5 * Z, upper: 2 + 5 * Z }, 1e-14);
  expectClose(
    compareMeans([0, 2], [3, 3], { knownSd: 1, nullValue: 2 - Z }),
    { upper: 2 + Z, pValue: 0.05, method: "z" },
    1e-13,
  );
});

test("values give what their summary gives, however large their offset", () => {
  for (const offset of [0, 1e12]) {
    const values = [2, 4, 4, 4, 5, 5, 7, 9].map((value) => value + offset);
    const options = { nullValue: offset };
    expectSameTest(
      meanInterval(values, options),
      meanInterval({ mean: offset + 5, sd: Math.sqrt(32 / 7), n: 8 }, options),
    );
  }
});

test("a constant sample is taken as known, with a warning", () => {
  const result = compareMeans([0, 0, 0], [1, 2, 6]);
  expectSameTest(result, meanInterval([1, 2, 6], { nullValue: 0 }));
  expect(result.warnings).toEqual([expect.stringContaining("first sample does not vary")]);
});

test("both invert their tests and nest, and the comparison mirrors", () => {
  property([summary, summary, level], (first, second, level) => {
    for (const run of [(options) => meanInterval(first, options), (options) => compareMeans(first, second, options)]) {
      expectLimitsInvertTest(run, level, LINE);
      expectNested(run, level, LINE);
    }
    expectSameTest(compareMeans(second, first, { level }), mirrored(compareMeans(first, second, { level })));
  });
});

test.each([
  [() => meanInterval([1]), "values.length is 1; it must be at least 2"],
  [() => meanInterval([1, null, 3]), "values[1] is null"],
  [() => meanInterval([2, 2]), "the values must vary"],
  [() => meanInterval({ mean: 1, sd: 1, n: 1 }), "n is 1"],
  [() => meanInterval({ mean: 1, n: 5 }), "sd is missing"],
  [() => compareMeans([1, 1], [2, 2]), "in first and second"],
  [() => compareMeans([1, 2], [2, Infinity]), "second[1] is Infinity"],
  [() => compareMeans([1, 2], [2, 3], { contrast: "ratio" }), 'contrast is "ratio"; it must be "difference"'],
  [() => compareMeans([1, 2], [2, 3], { knownSd: [1, 0] }), "knownSd[1] is 0"],
])("bad input is named: %#", expectRefusal);
