import { sparseRegression } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { dot, listOf, mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares } from "./fits";
import { covariance, gramOf, inverseOf, simulator, withOnes, Z } from "./support";

const { matrix, normal } = simulator(2);
const x = matrix(60, 90).map((row) => row.map((value, j) => value + (j < 5 ? 0.5 * row[0] + j : 0)));
const y = x.map((row) => 3 + 2 * row[0] - 2 * row[4] + row[50] + 0.5 * normal());

describe("with more columns than rows", () => {
  const fit = sparseRegression(x, y, { rawDraws: true, at: [x[0]], draws: 2000 });
  const kept = fit.coefficients.flatMap((each, j) => (each.selected ? [j] : []));
  const rows = withOnes(x).map((row) => kept.map((j) => row[j]));

  test("it finds the signals and sigma", () => {
    expect(kept).toEqual(expect.arrayContaining([0, 1, 5, 51]));
    expect(kept.length).toBeLessThan(20);
    expectClose(fit.sigma.estimate, 0.5, 0.3);
  });

  test("the draws have just the mean and covariance of least squares on the selected columns", () => {
    const draws = kept.map((j) => fit.rawDraws.coefficients[j]);
    const expected = inverseOf(gramOf(rows)).map((row) => row.map((value) => value * fit.sigma.estimate ** 2));
    expectClose(draws.map(mean), leastSquares(rows, y), 1e-9);
    expectClose(
      draws.map((first) => draws.map((second) => covariance(first, second))),
      expected,
      1e-8,
      1e-12,
    );
  });

  test("a column that is left out has no interval", () => {
    const left = fit.coefficients.filter((each) => !each.selected);
    expect(left.length).toBeGreaterThan(70);
    for (const each of left)
      expect(each).toMatchObject({ estimate: null, lower: -Infinity, upper: Infinity, method: "not selected" });
  });

  test("a prediction adds the noise to the fitted value", () => {
    const leverage = dot(
      rows[0],
      inverseOf(gramOf(rows)).map((row) => dot(row, rows[0])),
    );
    const [{ fitted, predicted }, sigma] = [fit, fit.sigma.estimate];
    expectClose(fitted[0].estimate, dot(rows[0], leastSquares(rows, y)), 1e-9);
    expectClose(fitted[0].upper - fitted[0].lower, 2 * Z * sigma * Math.sqrt(leverage), 0.08);
    expectClose(predicted[0].upper - predicted[0].lower, 2 * Z * sigma * Math.sqrt(1 + leverage), 0.08);
  });
});

describe("with orthogonal columns, where the lasso is a threshold", () => {
  const signs = listOf(256, (i) => listOf(4, (j) => 1 - 2 * ((i >> j) & 1)));
  // The standard error is 1/16, so the slopes are 6, 1, −1 and −4 of them past the penalty.
  const responses = signs.map((row) => dot(row, [14, 9, 7, 4]) / 16);
  const options = { sigma: 1, penalty: 0.5, draws: 4000 };

  test("the frequencies are normal tails, and a narrow win is warned of", () => {
    const fit = sparseRegression(signs, responses, options);
    expectClose(
      fit.coefficients.map((each) => each.selectionFrequency),
      [1, 1, 0.8413, 0.1587, 0],
      0,
      0.02,
    );
    expect(fit.warnings).toEqual([expect.stringContaining("below 0.9 for 1 of the selected")]);
  });

  test("the multiplier scales the penalty", () => {
    const fit = sparseRegression(signs, responses, { ...options, penaltyMultiplier: 1.375, intercept: false });
    expectClose(fit.penalty, 11 / 16, 1e-12);
    expect(fit.coefficients.map((each) => each.selected)).toEqual([true, false, false, false]);
    expect(fit.warnings).toBeUndefined();
  });

  test("nothing need be selected", () => {
    const fit = sparseRegression(signs, responses, { ...options, penalty: 5, intercept: false, at: [signs[0]] });
    expect(fit.coefficients.some((each) => each.selected)).toBe(false);
  });
});

test.each([
  [x.slice(0, 19), y.slice(0, 19), {}, "at least 20"],
  [x, y.map(() => 1), {}, "give sigma"],
  [x, y, { sigma: 1e-12 }, "within a factor of 1e9"],
  [x, y, { draws: 10, penalty: 0.02 }, "the draws are too few"],
  [x, y, { draws: 10, penalty: 1e-5, sigma: 1 }, "the refits fit the noise"],
  [x, y, { draws: 100_001 }, "draws is 100001"],
])("refusal %#", (rows, responses, options, message) => {
  expectRefusal(() => sparseRegression(rows, responses, options), message);
});
