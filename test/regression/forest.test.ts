import { honestForest } from "fiducial/regression";
import { gammaQuantile } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { mean, sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { expectEquivariant, generator, limitsOf, logGamma, normalised, shareBelow } from "./support";

const { rows, noise } = generator(51);
const x = rows(200, 3);
const y = x.map(([a, b]) => 3 * Math.cos(Math.PI * (a + b)) + noise());
const at = x.slice(0, 3);

/** Equations 6 and 7. */
const logWeight = (n, leaves, squares) =>
  logGamma((n - leaves - 1) / 2) -
  (leaves / 2) * Math.log(n) -
  ((n - leaves) / 2 - 1) * Math.log(squares) -
  ((n - leaves) / 2) * Math.log(Math.PI);

describe("honestForest", () => {
  test("the twin of the weight gives the known values", () =>
    expectClose([logWeight(20, 2, 30), logWeight(20, 3, 24)], [-30.958613, -29.534045], 0, 5e-7));

  test.each(["fiducial", "fiducial-raw-units"])("weighs its trees by equations 6 and 7 with method %s", (method) => {
    const { trees, effectiveTrees } = honestForest(
      x,
      y.map((value) => 5 * value),
      { trees: 51, method },
    );
    const variances = trees.leaves.map((leaves, k) => trees.residualSquares[k] / (100 - leaves)).sort((a, b) => a - b);
    const unit = method === "fiducial" ? variances[25] : 1;
    const weights = normalised(
      trees.leaves.map((leaves, k) => logWeight(100, leaves, trees.residualSquares[k] / unit)),
    );
    expectClose(trees.probability, weights, 1e-9);
    expectClose(effectiveTrees, 1 / sum(weights.map((weight) => weight * weight)), 1e-9);
  });

  test("gives χ² limits for σ with one tree, and draws σ from the same law", () => {
    const { trees, sigma, rawDraws } = honestForest(x, y, { trees: 1, rawDraws: true, draws: 10_000 });
    const halves = gammaQuantile([0.5, 0.975, 0.025], (100 - trees.leaves[0]) / 2);
    expectClose(
      limitsOf(sigma),
      halves.map((half) => Math.sqrt(trees.residualSquares[0] / (2 * half))),
      1e-12,
    );
    expectClose(shareBelow(rawDraws.sigma, sigma.upper), 0.975, 0, 0.005);
  });

  test("a lone leaf's draws have the variance of a fresh sample's mean, plus σ² over its count", () => {
    const fit = honestForest(Array(200).fill(0), y, { at: [0], trees: 1, rawDraws: true, draws: 20_000 });
    const variance = (values) => mean(values.map((value) => value * value)) - mean(values) ** 2;
    const [fitted] = fit.rawDraws.fitted;
    const sigmaSquared = fit.trees.residualSquares[0] / 97;
    // 50 of the 150 rows outside the growing set, whose variance is near that of all 200.
    expectClose(variance(fitted), (variance(y) / 50) * (100 / 149) + sigmaSquared / 50, 0.06);
    expectClose(variance(fit.rawDraws.predicted[0].map((value, i) => value - fitted[i])), sigmaSquared, 0.03);
    expectClose(fit.fitted[0].estimate, mean(fitted), 0, 1e-12);
  });

  test("finds an interaction among idle columns", () => {
    const wide = rows(400, 10);
    const step = (row) => (row[7] > 0.5 && row[9] > 0.5 ? 10 : 0);
    const at = [Array(10).fill(0.8), Array(10).fill(0.2)];
    const fit = honestForest(
      wide,
      wide.map((row) => step(row) + 0.1 * noise()),
      { at, trees: 300 },
    );
    expectClose(
      fit.fitted.map(({ estimate }) => estimate),
      [10, 0],
      0,
      0.3,
    );
    // A tree that missed the step in even one row would have σ near 0.7.
    expect(fit.sigma.upper).toBeLessThan(0.15);
  });

  test("warns when one tree has nearly all the weight, or the columns outnumber the rows", () => {
    expect(honestForest(x, y, { trees: 1 }).warnings).toEqual([expect.stringContaining("trees is 1.0")]);
    expect(honestForest(rows(24, 25), y.slice(0, 24)).warnings).toContainEqual(expect.stringContaining("more columns"));
    // With nothing to cut, the trees differ only in their rows.
    expect(honestForest(Array(24).fill(0), [...Array(24).keys()]).warnings).toBeUndefined();
  });

  test("follows the units of y, and not those of x", () =>
    expectEquivariant((unit) => {
      const rescaled = (rows) => rows.map((row) => row.map((value) => value / unit));
      const fit = honestForest(
        rescaled(x),
        y.map((value) => value * unit),
        { at: rescaled(at), trees: 200 },
      );
      return [fit.sigma, ...fit.fitted, ...fit.predicted];
    }));

  test("repeats with its seed, and reports its progress", () => {
    const fractions = [];
    const fit = honestForest(x, y, { at, trees: 100, onProgress: (fraction) => fractions.push(fraction) });
    expect(honestForest(x, y, { at, trees: 100 })).toEqual(fit);
    expect(honestForest(x, y, { at, trees: 100, seed: 2 }).fitted).not.toEqual(fit.fitted);
    expect([fractions[0], fractions.at(-1), fractions.length > 100]).toEqual([0, 1, true]);
  });

  test.each([
    [[x.slice(0, 23), y.slice(0, 23)], "x has 23 rows; it must have at least 24"],
    [[x, Array(200).fill(3)], "y is fitted exactly by a constant"],
    [[x, x.map(([a]) => Number(a > 0.5))], "is fitted exactly by one of the trees"],
    [[x, y, { minLeaf: 26 }], "minLeaf is 26; it must be a whole number from 1 to 25"],
    [[x, y, { at: x, draws: 1e6 }], "draws is 1000000"],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => honestForest(...args), message));
});
