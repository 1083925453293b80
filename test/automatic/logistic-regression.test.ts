import { logisticRegression } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { dot, listOf, mean, sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { fc, property } from "../support/property";
import { logisticFit } from "./fits";
import { bisect, gramOf, inverseOf, logisticNoise, sigmoid, simulator, withOnes, Z } from "./support";

const { matrix, coin } = simulator(3);

describe("plain", () => {
  test("in a large sample it gives Wald's intervals", () => {
    const x = matrix(600, 2);
    const rows = withOnes(x);
    const y = rows.map((row) => coin(dot(row, [0.5, 1, 0])));
    const best = logisticFit(rows, y, [0, 0, 0], new Array(600).fill(0), 1);
    const weighted = rows.map((row) => row.map((value) => value / (2 * Math.cosh(dot(row, best) / 2))));
    const errors = inverseOf(gramOf(weighted)).map((row, j) => Math.sqrt(row[j]));
    const fit = logisticRegression(x, y, { draws: 2000, at: [[1, 2]], rawDraws: true });
    for (const [j, estimate] of best.entries()) {
      const wald = { estimate, lower: estimate - Z * errors[j], upper: estimate + Z * errors[j] };
      expectClose(fit.coefficients[j], wald, 0, 0.3 * errors[j]);
    }
    const [a, b, c] = fit.rawDraws.coefficients;
    expectClose(fit.fitted[0].estimate, mean(a.map((value, k) => sigmoid(value + b[k] + 2 * c[k]))), 1e-12);
  });

  test("a line is refused just when a threshold separates its responses, ties included", () => {
    const points = fc.array(fc.tuple(fc.integer({ min: 0, max: 5 }), fc.integer({ min: 0, max: 1 })), { minLength: 3 });
    property([points], (pairs) => {
      const [x, y] = listOf(2, (side) => pairs.map((pair) => pair[side]));
      fc.pre(new Set(x).size > 1);
      const [zeros, ones] = listOf(2, (response) => x.filter((_, i) => y[i] === response));
      const call = () => logisticRegression(x, y, { draws: 10 });
      if (Math.max(...zeros) <= Math.min(...ones) || Math.max(...ones) <= Math.min(...zeros))
        expectRefusal(call, "the data are separated");
      else expect(Number.isFinite(call().coefficients[1].estimate)).toBe(true);
    });
  });
});

describe("sparse", () => {
  test("one column's draws are the lasso and then a Newton step", () => {
    const x = listOf(100, (i) => (i % 2 === 0 ? 1 : -1));
    const y = x.map((value) => coin(value));
    const penalty = 0.15;
    const shrunk = [];
    const expected = logisticNoise(100, 60).map((offset) => {
      const means = (slope) => x.map((value, i) => sigmoid(5 * (slope * value + offset[i])));
      const score = (slope) => dot(x, y) - dot(x, means(slope));
      const slope = score(0) > 100 * penalty ? bisect((value) => score(value) - 100 * penalty) : 0;
      shrunk.push(slope);
      return slope + score(slope) / (5 * sum(means(slope).map((p) => p * (1 - p))));
    });
    const fit = logisticRegression(x, y, { method: "sparse", intercept: false, penalty, draws: 60, rawDraws: true });
    expectClose(fit.rawDraws.coefficients[0], expected, 0, 2e-3);
    expect(shrunk).toContain(0);
    expectClose(fit.coefficients[0].selectionFrequency, mean(shrunk.map((slope) => Number(slope > 0))), 1e-12);
  });

  test("it finds two signals among more columns than rows", () => {
    const x = matrix(150, 160);
    const y = x.map((row) => coin(2 * row[3] - 2 * row[8]));
    const { coefficients } = logisticRegression(x, y, { method: "sparse", draws: 199 });
    expect(coefficients[4].lower).toBeGreaterThan(0.5);
    expect(coefficients[9].upper).toBeLessThan(-0.5);
    expect(coefficients.filter((each) => each.method === "not selected").length).toBeGreaterThan(145);
  });
});

describe("refusals", () => {
  const x = matrix(40, 2);
  const y = x.map(() => coin(0));
  test.each([
    [x.map(([a, b]) => [a, b, a + b]), y, {}, "column 2 of x is constant or depends"],
    [x, x.map(([a, b]) => Number(a > b)), {}, "separated"],
    [x, x.map(([a]) => Number(a > 0)), { method: "sparse" }, "separated by the selected columns"],
    [x, listOf(40, (i) => Number(i < 2)), { method: "sparse" }, "at least 3 of each"],
    [x, y.map((value) => value + 1), {}, "0 or 1"],
    [x, y, { penalty: 0.1 }, 'with method "plain"'],
  ])("%#", (rows, responses, options, message) => {
    expectRefusal(() => logisticRegression(rows, responses, options), message);
  });
});
