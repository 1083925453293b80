import { meanInterval } from "fiducial";
import { linearRegression } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { fc, property, uniform } from "../support/property";
import { expectEquivariant, fixture, generator, shareBelow } from "./support";

const { rows, noise } = generator(11);
const x = rows(30, 3);
const y = x.map(([a, b]) => 2 * a - b + 5 + noise());
const at = [
  [0.5, 0.5, 0.5],
  [-3, 10, 0],
];

describe("linearRegression", () => {
  test("gives lm's intervals, with and without an intercept", () => {
    expectClose(linearRegression(x, y, { at }), fixture.linear.intercept, 1e-10);
    expectClose(linearRegression(x, y, { at, intercept: false, level: 0.8 }), fixture.linear.origin, 1e-10);
  });

  test("gives lm's intervals on Longley's ill-conditioned design", () => {
    const { x, y, expected } = fixture.linear.longley;
    expectClose(linearRegression(x, y), expected, 1e-10);
  });

  test("gives the t interval for a mean, at any level and on either side", () => {
    const alternative = fc.constantFrom("two-sided", "less", "greater");
    property([fc.integer({ min: 2, max: 30 }), uniform(0.05, 0.9999), alternative], (n, level, alternative) => {
      const values = y.slice(0, n);
      const { lower, upper } = meanInterval(values, { level, alternative });
      const fit = linearRegression(Array(n).fill(1), values, { intercept: false, level, alternative });
      expectClose(fit.coefficients[0], { estimate: mean(values), lower, upper }, 1e-10, 1e-10);
    });
  });

  test("uses the normal law when σ is known, even with no residuals", () => {
    const fit = linearRegression([0, 2], [1, 5], { sigma: 3, at: [1] });
    const z = 1.959963984540054;
    expectClose(fit.coefficients[1], { estimate: 2, upper: 2 + (3 * z) / Math.SQRT2 }, 1e-12);
    expectClose(fit.predicted[0], { lower: 3 - 3 * z * Math.sqrt(1.5) }, 1e-12);
    expect(fit.sigma).toMatchObject({ estimate: 3, lower: 3, upper: 3 });
  });

  test("draws jointly from the same law", () => {
    const fit = linearRegression(x, y, { at, rawDraws: true, draws: 20_000, level: 0.8 });
    const { coefficients, sigma } = fit.rawDraws;
    const sums = sigma.map((_, i) => coefficients[0][i] - 3 * coefficients[1][i] + 10 * coefficients[2][i]);
    expectClose([shareBelow(sums, fit.fitted[1].lower), shareBelow(sigma, fit.sigma.upper)], [0.1, 0.9], 0, 0.007);
  });

  test("follows the units of y and of x", () => {
    expectEquivariant((unit) => {
      const fit = linearRegression(
        x,
        y.map((value) => value * unit),
        { at },
      );
      return [...fit.coefficients, fit.sigma, ...fit.predicted];
    });
    expectEquivariant((unit) =>
      linearRegression(
        x.map((row) => row.map((value) => value / unit)),
        y,
      ).coefficients.slice(1),
    );
  });

  test.each([
    [
      [
        [[1, 2], [3], [4, 5]],
        [1, 2, 3],
      ],
      "x[1] has length 1; it must have the length of x[0] (2)",
    ],
    [
      [
        [[1], [null], [4]],
        [1, 2, 3],
      ],
      "x[1][0] is null",
    ],
    [
      [
        [1, 2, 3],
        [1, Number.NaN, 3],
      ],
      "y[1] is NaN",
    ],
    [[x, y.slice(1)], "y has length 29; it must have the length of x (30)"],
    [[x.slice(0, 4), y.slice(0, 4)], "x has 4 rows; it must have at least 5 for 4 coefficients"],
    [[x.map((row) => [...row, 2 * row[1]]), y], "column 3 of x is collinear"],
    [[x.map((row) => [7, ...row]), y], "column 0 of x is collinear with the intercept"],
    [[x, x.map(([a, b]) => a + b)], "y is fitted exactly"],
    [[x, y.map((value) => value * 1e-200)], "rescale it"],
    [[x, y, { at: [1, 2, 3] }], "at[0] has length 1; it must have the length of x[0] (3)"],
    [[x, y, { at: [[1e90, 0, 0]] }], "at[0] is too far"],
    [[x, y, { draws: 100 }], '"draws" is not an option without rawDraws'],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => linearRegression(...args), message));
});
