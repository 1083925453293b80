import { compareMedians, compareQuantiles, medianInterval, quantileInterval } from "fiducial";
import { expect, test } from "vitest";
import { expectClose, expectRefusal, expectSameTest } from "../support/close";
import { discreteTest, meldByTable, quantileVariables } from "../support/discrete";
import { mirrored } from "../support/laws";
import { fc, property, uniform } from "../support/property";

const range = (length) => Array.from({ length }, (_, i) => i + 1);
const values = fc
  .constantFrom(3, 12, 1000)
  .chain((max) => fc.array(fc.integer({ min: 0, max }), { minLength: 1, maxLength: 40, size: "max" }));
const share = fc.oneof(fc.constant(0.5), uniform(0.05, 0.95));
const level = uniform(0.31, 0.999);

/** The table's weights are differences, so its small p-values are good only to about 1e-15. */
function expectAsTable(result, table) {
  const { lower, upper, pValue } = discreteTest(table, result.level, result.nullValue);
  expectClose(result, { lower, upper }, 0);
  expectClose(result.pValue, pValue, 1e-10, 1e-14);
}

test("one sample follows the paper's equations, with and without ties", () => {
  property([values, share, level, fc.nat(12)], (sample, p, level, nullValue) =>
    expectAsTable(quantileInterval(sample, p, { level, nullValue }), quantileVariables(sample, p)),
  );
});

test.each(["difference", "ratio"])("the %s is that of the table of all pairs", (contrast) => {
  property([values, values, share, level, fc.nat(3)], (first, second, p, level, nullValue) => {
    const variables = [first, second].map((sample) =>
      quantileVariables(sample, p, contrast === "ratio" ? 0 : -Infinity),
    );
    expectAsTable(
      compareQuantiles(first, second, p, { contrast, level, nullValue }),
      meldByTable(...variables, contrast),
    );
  });
});

test("swapping the groups, or negating both, mirrors the result", () => {
  const negated = (sample) => sample.map((value) => -value);
  property([values, values, level], (first, second, level) => {
    const expected = mirrored(compareMedians(first, second, { level }));
    expectSameTest(compareMedians(second, first, { level }), expected);
    expectSameTest(compareMedians(negated(first), negated(second), { level }), expected);
  });
});

test("equal values give a point", () => {
  expect(compareMedians(Array(50).fill(3), Array(50).fill(5))).toMatchObject({ estimate: 2, lower: 2, upper: 2 });
});

test("limits are finite from 6 values, or 7 a group, and warn before that", () => {
  expect(medianInterval(range(5))).toMatchObject({ lower: -Infinity, upper: Infinity, warnings: [expect.any(String)] });
  expect(medianInterval(range(6))).toEqual({
    estimate: 3.5,
    lower: 1,
    upper: 6,
    level: 0.95,
    alternative: "two-sided",
    method: "order-statistic",
  });
  expect(compareMedians(range(6), range(6))).toMatchObject({ upper: Infinity, warnings: [expect.any(String)] });
  expect(compareMedians(range(7), range(7)).upper).toBeLessThan(7);
  expect(medianInterval(range(6), { alternative: "less" })).not.toHaveProperty("warnings");
});

test("an error that equals a step's probability takes that step", () => {
  expect(medianInterval(range(5), { level: 1 - 2 / 32 })).toMatchObject({ lower: 1, upper: 5 });
});

test("a difference that equals the null but for rounding counts as equal", () => {
  const tenths = (sample) => sample.map((value) => value / 10);
  const [first, second] = [
    [1, 1, 1, 2, 2, 7, 7, 7],
    [3, 3, 3, 4, 8, 9, 9, 9],
  ];
  for (const nullValue of [-4, 2, 6, 7, 8])
    expectClose(
      compareMedians(tenths(first), tenths(second), { nullValue: nullValue / 10 }).pValue,
      compareMedians(first, second, { nullValue }).pValue,
      1e-12,
    );
});

test("a tiny p-value keeps its digits", () => {
  expectClose(medianInterval(range(900), { nullValue: 0 }).pValue, 2 ** -899, 1e-11);
  expectClose(compareMedians(Array(400).fill(0), Array(500).fill(1)).pValue, 2 ** -399, 1e-11);
});

test("a million a group gives the normal limits of the ranks", () => {
  const ranks = Float64Array.from({ length: 1e6 }, (_, i) => (i * 7919) % 1e6);
  const half = 1.959964 * 500 * Math.SQRT2 + 1;
  expectClose(compareMedians(ranks, ranks), { estimate: 0, lower: -half, upper: half }, 0, 1);
});

test.each([
  [() => medianInterval([]), "values.length is 0"],
  [() => medianInterval([1, Number.NaN]), "values[1] is NaN"],
  [() => quantileInterval([1, 2], 1), "p is 1"],
  [() => compareMedians([1, 2], [3, -1], { contrast: "ratio" }), "second[1] is -1"],
  [() => compareMedians([1, 2], [3, 4], { midP: true }), '"midP" is not an option'],
])("bad input is named: %#", expectRefusal);
