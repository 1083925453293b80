import { additiveRegression, linearRegression } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { expectEquivariant, fixture, generator, limitsOf, logGamma, normalised } from "./support";

const { rows, noise } = generator(31);
const x = rows(90, 25);
const y = x.map((row) => 3 * row[1] + 2 * Math.sin(6 * row[4]) + 0.5 * noise());
const rowWith = (a, b) => x[0].map((value, j) => (j === 1 ? a : j === 4 ? b : value));
const at = [rowWith(0.3, 0.6), rowWith(0.9, 0.1)];
const names = (models) => models.map(String).sort();

describe("additiveRegression", () => {
  test.each([1, 2, 3])("gives the intervals of R's bs and lm for one candidate, at degree %i", (degree) => {
    const { component, residualSquares, ...intervals } = fixture.additive.fits[degree - 1];
    const fit = additiveRegression(x, y, { candidates: [[4, 1]], degree, knots: 2, gridSize: 5, at });
    expectClose(fit, intervals, 1e-10);
    expectClose(fit.components[1], { variable: 4, ...component }, 1e-10);
    expectClose(fit.candidates, [{ variables: [1, 4], probability: 1, residualSquares }], 1e-12);
  });

  test("visits the active sets of grpreg's path", () => {
    const { candidates } = additiveRegression(x, y, { knots: 2, bootstraps: 0 });
    expect(names(candidates.map(({ variables }) => variables))).toEqual(names([[], ...fixture.additive.activeSets]));
  });

  test("adds other candidates from resamples, and picks the true model", () => {
    const [plain, first, second] = [{ bootstraps: 0 }, {}, { seed: 2 }].map((options) =>
      additiveRegression(x, y, options),
    );
    expect(first.candidates.length).toBeGreaterThan(3 * plain.candidates.length);
    expect(second.candidates).not.toEqual(first.candidates);
    expect(first.candidates[0].variables).toEqual([1, 4]);
    expectClose(
      first.variableProbability,
      x[0].map((_, j) => Number(j === 1 || j === 4)),
      0,
      0.05,
    );
    expect(first.warnings).toBeUndefined();
  });

  test.each(["fiducial", "fiducial-raw-units"])("weighs candidates by equation 11 with method %s", (method) => {
    const fit = additiveRegression(x, y, { candidates: [[], [0], [4], [1, 4], [1, 4, 7]], knots: 2, method });
    const logs = fit.candidates.map(({ variables: { length }, residualSquares }) => {
      const free = 90 - 5 * length;
      const cost = method === "fiducial" ? (90 * residualSquares) / free : 90;
      const evidence =
        logGamma(free / 2) - (free / 2) * Math.log(Math.PI) - ((free - 1) / 2) * Math.log(residualSquares);
      return evidence + length * Math.log(0.2 / 25) - 2.5 * length * Math.log(cost);
    });
    expectClose(
      fit.candidates.map(({ probability }) => probability),
      normalised(logs),
      1e-9,
    );
  });

  test("a limit over several models leaves the right weighted tail", () => {
    const options = { knots: 0, at: [x[3]] };
    const fit = additiveRegression(x, y, { ...options, candidates: [[0], [2], [3]] });
    expect(fit.candidates[1].probability).toBeGreaterThan(0.05);
    const tailOf = (variables) => {
      let [low, high] = [0.01, 0.99999];
      for (let step = 0; step < 40; step++) {
        const level = (low + high) / 2;
        const { upper } = additiveRegression(x, y, { ...options, candidates: [variables], level, alternative: "less" })
          .fitted[0];
        [low, high] = upper < fit.fitted[0].upper ? [level, high] : [low, level];
      }
      return 1 - low;
    };
    expectClose(sum(fit.candidates.map(({ variables, probability }) => probability * tailOf(variables))), 0.025, 1e-8);
  });

  test("fits a column of two or three values as a factor", () => {
    const coded = x.map((row) => [Math.round(row[1]), Math.floor(3 * row[4])]);
    const dummies = (rows) => rows.map(([a, b]) => [a, Number(b === 1), Number(b === 2)]);
    const fit = additiveRegression(coded, y, { candidates: [[0, 1]], at: coded.slice(0, 4) });
    const linear = linearRegression(dummies(coded), y, { at: dummies(coded.slice(0, 4)) });
    expectClose([fit.sigma, ...fit.predicted].map(limitsOf), [linear.sigma, ...linear.predicted].map(limitsOf), 1e-10);
  });

  test("counts collinear splines once, and says so", () => {
    const nested = x.map((row) => [Math.floor(3 * row[4]), Number(row[4] >= 2 / 3)]);
    const [both, one] = [[0, 1], [0]].map((model) => additiveRegression(nested, y, { candidates: [model] }));
    expectClose(limitsOf(both.sigma), limitsOf(one.sigma), 1e-10);
    expect(both.warnings).toEqual([expect.stringContaining("collinear")]);
  });

  test("holds a new value within the range of x, and warns only if its column matters", () => {
    const greatest = Math.max(...x.map((row) => row[1]));
    const fit = additiveRegression(x, y, { at: [rowWith(greatest, 0.5).fill(9, 20), rowWith(5, 0.5).fill(9, 20)] });
    expect(fit.fitted[1]).toEqual(fit.fitted[0]);
    expect(fit.warnings).toEqual([expect.stringContaining("at[1][1]")]);
  });

  test("warns when no model has most of the probability, or the search was too short", () => {
    const twins = x.map((row, i) => [0, 1, 2].map((j) => row[4] + 1e-6 * x[i][j]));
    expect(additiveRegression(twins, y, { candidates: [[0], [1], [2]] }).warnings[0]).toContain("is only 0.33");
    expect(additiveRegression(x, y, { maxTerms: 1 }).warnings[0]).toContain("as large as the search allows");
  });

  test("takes the least whole number above log n for its knots, where the rows allow", () => {
    const knotsFor = (n, p) => additiveRegression(rows(n, p), rows(n, 1).flat(), { candidates: [[]] }).knots;
    expect([knotsFor(148, 1), knotsFor(149, 1), knotsFor(200, 50), knotsFor(71, 50), knotsFor(10, 1)]).toEqual([
      5, 6, 6, 2, 2,
    ]);
  });

  test("follows the units of y, and not those of x", () =>
    expectEquivariant((unit) => {
      const rescaled = (rows) => rows.map((row) => row.map((value) => value / unit));
      const fit = additiveRegression(
        rescaled(x),
        y.map((value) => value * unit),
        { at: rescaled(at) },
      );
      return [fit.intercept, fit.sigma, ...fit.predicted, ...fit.components];
    }));

  test.each([
    [[x.slice(0, 9), y.slice(0, 9)], "x has 9 rows; it must have at least 10"],
    [[x.map((row) => [...row, 1]), y], "column 25 of x is constant"],
    [[x.map((row) => [...row, 3 - 7 * row[6]]), y], "column 25 of x is collinear with column 6"],
    [[x, x.map((row) => row[2] ** 2)], "y is fitted exactly by the splines of columns [2]"],
    [[x, y, { knots: 43 }], "knots is 43; it must be at most 42"],
    [[x, y, { candidates: [[1, 1]] }], "candidates[0] has column 1 twice"],
    [[x, y, { candidates: [[25]] }], "candidates[0][0] is 25"],
    [[x, y, { candidates: [[...x[0].keys()]] }], "it must be at most 88"],
    [[x, y, { candidates: [[1]], seed: 3 }], '"seed" is not an option with candidates'],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => additiveRegression(...args), message));
});
