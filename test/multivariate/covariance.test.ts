import { meanInterval } from "fiducial";
import { covariance } from "fiducial/multivariate";
import { gammaQuantile } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { eigenvalues, logDeterminant, squareOf } from "../../studies/harness/algebra";
import { listOf, sum } from "../../studies/harness/lists";
import { cliqueCovariance, distances, normalRows } from "../../studies/multivariate/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { fc, logUniform, property } from "../support/property";
import {
  expectChiSquare,
  expectShares,
  inUnits,
  limitsOf,
  meanOf,
  meanSquares,
  oracles,
  seededUniforms,
  shareOf,
} from "./support";

const rows = normalRows(cliqueCovariance([2, 1], 0.6), 12, seededUniforms(1));
const mean = [0, 0, 0];
const drawAt = ({ rawDraws }, i) => rawDraws.covariance.map((row) => row.map((entry) => entry[i]));

describe.each(["rotation", "inverse-wishart"])("covariance by %s", (method) => {
  it("gives the t and chi-square intervals for one variable", () => {
    const values = rows.map(([first]) => first);
    const fit = covariance(values, { method, draws: 20_000, seed: 2 });
    const squares = sum(values.map((value) => (value - meanOf(values)) ** 2));
    const [lower, upper] = [0.975, 0.025].map((p) => squares / (2 * gammaQuantile(p, 5.5)));
    const t = meanInterval(values);
    expectClose(fit.covariance[0][0], { lower, upper }, 0.03);
    expectClose(fit.mean[0], { lower: t.lower, upper: t.upper }, 0, 4 * fit.mean[0].monteCarloError);
  });

  it("summarises each draw as plain arithmetic does", () => {
    const derived = { gap: ({ mean, covariance }) => mean[2] - covariance[1][0] };
    const fit = covariance(rows, { method, draws: 41, rawDraws: true, derived });
    const draws = listOf(41, (i) => drawAt(fit, i));
    for (const [i, draw] of draws.entries()) {
      const values = eigenvalues(draw);
      const expected = {
        logDeterminant: logDeterminant(draw),
        spectralNorm: values[0],
        frobeniusNorm: Math.hypot(...draw.flat()),
        conditionNumber: values[0] / values[2],
        eigenvalueRatio: values[0] / values[1],
        gap: fit.rawDraws.mean[2][i] - draw[0][1],
      };
      for (const name in expected) expectClose(fit.rawDraws[name][i], expected[name], 1e-10, 0, name);
    }
    const correlations = draws.map((c) => c[1][2] / Math.sqrt(c[1][1] * c[2][2])).sort((a, b) => a - b);
    expectClose(
      fit.correlation[1][2],
      { lower: correlations[0], estimate: correlations[20], upper: correlations[40] },
      1e-12,
    );
    expect(fit.correlation[1][1]).toMatchObject({ estimate: 1, lower: 1, upper: 1 });
  });

  it("has balls that hold the level's share of the draws", () => {
    const fit = covariance(rows, { method, draws: 199, level: 0.9, balls: true, rawDraws: true });
    const { centre, radius } = fit.balls;
    const all = listOf(199, (i) => ({
      ...distances(centre.covariance, drawAt(fit, i)),
      mean: Math.hypot(...centre.mean.map((each, j) => fit.rawDraws.mean[j][i] - each)),
    }));
    for (const name in all[0])
      expectClose(radius[name], all.map((each) => each[name]).sort((a, b) => a - b)[179], 1e-9, 0, name);
  });

  it("has a ball for the angle of the leading axis", () => {
    const fit = covariance(
      rows.map((row) => row.slice(0, 2)),
      { method, draws: 199, balls: true, rawDraws: true },
    );
    const angleOf = ([[a, b], [, c]]) => 0.5 * Math.atan2(2 * b, a - c);
    const gaps = listOf(199, (i) =>
      Math.acos(Math.abs(Math.cos(angleOf(drawAt(fit, i)) - angleOf(fit.balls.centre.covariance)))),
    );
    expectClose(fit.balls.radius.angle, gaps.sort((a, b) => a - b)[189], 1e-9);
  });

  it("follows a change of the data's common unit and origin", () => {
    const fit = covariance(rows, { method, draws: 100 });
    property(
      [logUniform(1e-80, 1e80), fc.integer({ min: -50, max: 50 })],
      (unit, shift) => {
        const moved = covariance(inUnits(rows, [unit, unit, unit], shift), { method, draws: 100 });
        expectClose(moved.correlation[0][1], limitsOf(fit.correlation[0][1]), 1e-8);
        expectClose(moved.parameters.spectralNorm, limitsOf(fit.parameters.spectralNorm, unit * unit), 1e-8);
      },
      10,
    );
  });

  it("keeps a known mean, and reports progress up to 1", () => {
    const seen = [];
    const fit = covariance(rows, {
      method,
      mean: [1, 2, 3],
      draws: 100,
      balls: true,
      onProgress: (share) => seen.push(share),
    });
    expect(fit.mean[1]).toMatchObject({ estimate: 2, lower: 2, upper: 2 });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });

  it("refuses a singular matrix", () => {
    expectRefusal(
      () => covariance(rows.slice(0, 3), { method }),
      "rows.length is 3; it must be at least 4 for 3 columns",
    );
    expectRefusal(
      () =>
        covariance(
          rows.map(([a, b]) => [a, 0.1, b]),
          { method },
        ),
      "column 1 of rows does not vary",
    );
    expectRefusal(
      () =>
        covariance(
          rows.map(([a, b]) => [a, b, a - b + 3]),
          { method },
        ),
      "column 2 of rows is a linear function",
    );
  });
});

describe("the rotation method", () => {
  it("agrees with importance sampling over all rotations", () => {
    const draws = 30_000;
    const fit = covariance(oracles.rotation.rows, { mean, draws, rawDraws: true });
    const events = [
      [0, 0, 2.5],
      [1, 1, 1],
      [2, 2, 0.7],
      [0, 1, 0.5],
      [1, 2, 0],
    ];
    const shares = events.map(([j, k, limit]) => shareOf(draws, (i) => fit.rawDraws.covariance[j][k][i] < limit));
    expectShares(shares, fit.effectiveSampleSize, oracles.rotation);
  });

  it("warns of chains that have not mixed", () => {
    expect(covariance(rows, { draws: 100 }).warnings[0]).toMatch("have not mixed");
    expect(covariance(rows).warnings).toBeUndefined();
  });

  it("names the other method where it cannot go", () => {
    expectRefusal(() => covariance(inUnits(rows, [1, 1e9, 1])), "inverse-wishart");
    expectRefusal(() => covariance(squareOf(21, Math.max)), "inverse-wishart");
  });
});

describe("the inverse Wishart method", () => {
  const method = "inverse-wishart";

  it("has the chi-square pivots of a variance and of the determinant", () => {
    const fit = covariance(rows, { method, mean, rawDraws: true, balls: true });
    const squares = meanSquares(rows);
    for (const j of [0, 1, 2])
      expectChiSquare(
        fit.rawDraws.covariance[j][j].map((each) => (12 * squares[j][j]) / each),
        10,
      );
    const products = fit.rawDraws.logDeterminant.map((each) => 12 ** 3 * Math.exp(logDeterminant(squares) - each));
    expectClose(meanOf(products), 12 * 11 * 10, 0.033);
    expectClose(fit.balls.centre.covariance, squares, 1e-12);
  });

  it("follows each column's unit", () => {
    const [fit, scaled] = [rows, inUnits(rows, [1e-40, 1, 1e40])].map((each) =>
      covariance(each, { method, draws: 100 }),
    );
    expectClose(scaled.covariance[0][1], limitsOf(fit.covariance[0][1], 1e-40), 1e-10);
    expect(scaled.parameters.conditionNumber.estimate / 1e160).toBeGreaterThan(0.1);
    expect(scaled.parameters.conditionNumber.estimate / 1e160).toBeLessThan(20);
  });

  it("warns that it overstates variances with few rows", () => {
    expect(covariance(rows, { method, draws: 100 }).warnings[0]).toMatch("overstates");
    expect(covariance([...rows, ...rows, ...rows], { method, draws: 100 }).warnings).toBeUndefined();
  });

  it("refuses bad options", () => {
    expectRefusal(() => covariance(rows, { method, chains: 2 }), '"chains" is not an option of method');
    expectRefusal(() => covariance(rows, { method, mean: [0] }), "mean has length 1");
    expectRefusal(() => covariance(rows, { method, derived: { mean: () => 1 } }), "a name in derived");
    expectRefusal(() => covariance(rows, { method, derived: { bad: () => Number.NaN } }), "derived.bad is NaN");
    expectRefusal(() => covariance(rows, { method, draws: 1e7 }), "since they are kept");
  });
});
