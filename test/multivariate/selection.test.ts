import { covarianceCliques, sparseCovariance } from "fiducial/multivariate";
import { describe, expect, it } from "vitest";
import { cholesky, squareOf } from "../../studies/harness/algebra";
import { listOf } from "../../studies/harness/lists";
import { cliqueCovariance, normalRows } from "../../studies/multivariate/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { logUniform, property } from "../support/property";
import {
  expectChiSquare,
  expectShares,
  inUnits,
  limitsOf,
  meanSquares,
  oracles,
  seededUniforms,
  shareOf,
  withMeanSquares,
} from "./support";

const mean = [0, 0, 0];
const rows = normalRows(cliqueCovariance([2, 1], 0.6), 8, seededUniforms(2));
const units = listOf(3, () => logUniform(1e-50, 1e50));

describe("covarianceCliques", () => {
  const fixture = withMeanSquares(normalRows(cliqueCovariance([3], 0), 30, seededUniforms(1)), [
    [1, 0.5, 0.1],
    [0.5, 1, 0.2],
    [0.1, 0.2, 1],
  ]);
  const byName = ({ partitions }) =>
    Object.fromEntries(
      partitions.map(({ cliques, probability }) => [cliques.map((each) => each.join("")).join("|"), probability]),
    );

  // From an independent evaluation of eq. 3.21 of Shi (2015), and of its revision.
  it.each([
    ["original", { "012": 0.52861, "01|2": 0.43857, "0|12": 0.01384, "02|1": 0.00899, "0|1|2": 0.00999 }],
    ["revised", { "012": 0.69862, "01|2": 0.28204, "0|12": 0.0089, "02|1": 0.00578, "0|1|2": 0.00467 }],
  ])("has the probabilities of the %s score", (score, expected) => {
    const exact = covarianceCliques(fixture, { mean, score, draws: 100 });
    expectClose(byName(exact), expected, 0, 1e-5);
    expect(exact.cliques).toEqual([[0, 1, 2]]);
    expectClose(exact.coMembership[1][0], expected["012"] + expected["01|2"], 0, 2e-5);
    expectClose(
      byName(covarianceCliques(fixture, { mean, score, computation: "monte-carlo", draws: 30_000 })),
      expected,
      0,
      0.01,
    );
  });

  it("samples what it enumerates, for seven variables", () => {
    const data = normalRows(cliqueCovariance([3, 4], 0.35), 30, seededUniforms(3));
    const exact = covarianceCliques(data, { draws: 100 });
    const sampled = covarianceCliques(data, { computation: "monte-carlo" });
    expect(exact.probability).toBeLessThan(0.5);
    expectClose(sampled.coMembership, exact.coMembership, 0, 0.025);
  });

  it("draws each block from its inverse Wishart law", () => {
    const fit = covarianceCliques(fixture, { mean, rawDraws: true });
    const { covariance } = fit.rawDraws;
    const isSplit = (i) => covariance[0][2][i] === 0 && covariance[0][1][i] !== 0;
    expectClose(shareOf(10_000, isSplit), 0.43857, 0, 0.02);
    for (const [j, degrees] of [29, 29, 30].entries())
      expectChiSquare(
        covariance[j][j].filter((_, i) => isSplit(i)).map((each) => 30 / each),
        degrees,
      );
  });

  it("finds interleaved cliques among many variables", () => {
    const truth = squareOf(15, (j, k) => (j === k ? 1 : 0.6 * Number(j % 3 === k % 3)));
    const fit = covarianceCliques(normalRows(truth, 150, seededUniforms(4)), { draws: 400, burnIn: 20 });
    expect(fit.cliques).toEqual(listOf(3, (first) => listOf(5, (i) => first + 3 * i)));
  });

  it("does not depend on units", () => {
    const { partitions } = covarianceCliques(rows, { draws: 10 });
    property(
      units,
      (...factors) =>
        expectClose(covarianceCliques(inUnits(rows, factors, 3), { draws: 10 }).partitions, partitions, 1e-10),
      20,
    );
  });

  it("refuses what it cannot do", () => {
    expectRefusal(() => covarianceCliques(squareOf(11, Math.max), { computation: "exact" }), "at most 10");
    expectRefusal(() => covarianceCliques(rows, { burnIn: 5 }), 'not an option with computation "exact"');
    expectRefusal(
      () => covarianceCliques(rows.map(([a, b]) => [a, b, 2 * a])),
      "column 2 of rows is a linear function",
    );
  });
});

describe("sparseCovariance", () => {
  const squares = meanSquares(rows);
  const fitWith = (isFree) => sparseCovariance(rows, { mean, pattern: squareOf(3, isFree), rawDraws: true });

  it.each([
    ["diagonal", (j, k) => j === k, 8],
    ["full", () => 1, 6],
  ])("has chi-square variances with a %s pattern", (_, isFree, degrees) => {
    const fit = fitWith(isFree);
    for (const j of [0, 1, 2])
      expectChiSquare(
        fit.rawDraws.covariance[j][j].map((each) => (8 * squares[j][j]) / each),
        degrees,
        fit.covariance[j][j].effectiveSampleSize,
      );
  });

  it("has chi-square pivots with a triangular pattern", () => {
    const fit = fitWith((j, k) => j >= k);
    const roots = listOf(fit.draws, (i) => cholesky(squareOf(3, (j, k) => fit.rawDraws.covariance[j][k][i])));
    const root = cholesky(squares);
    for (const j of [0, 1, 2])
      expectChiSquare(
        roots.map((each) => 8 * (root[j][j] / each[j][j]) ** 2),
        8 - j,
        fit.effectiveSampleSize,
      );
    expect(fit.inclusion).toBeUndefined();
    expect(fit.warnings).toBeUndefined();
  });

  it.each(oracles.jumps)("jumps between patterns as often as importance sampling says (%#)", (oracle) => {
    const { rows, maxPerColumn } = oracle;
    const draws = 12_000;
    const fit = sparseCovariance(rows, {
      mean: rows[0].map(() => 0),
      maxPerColumn,
      draws,
      thinning: 5,
      rawDraws: true,
    });
    const [variances, covariances] = fit.rawDraws.covariance[0];
    const events = [shareOf(draws, (i) => variances[i] < 1), shareOf(draws, (i) => covariances[i] > 0.8)];
    expectShares([...fit.inclusion.flat(), ...events], fit.effectiveSampleSize, oracle);
    expect(fit.warnings).toEqual([expect.stringContaining("drops weak links")]);
    const meanSize = fit.sizes.size.reduce((total, size, i) => total + size * fit.sizes.probability[i], 0);
    expectClose(
      meanSize,
      fit.inclusion.flat().reduce((total, share) => total + share),
      1e-12,
    );
  });

  it("does not depend on units", () => {
    const run = { draws: 100, burnIn: 10, thinning: 1 };
    const fit = sparseCovariance(rows, run);
    property(
      units,
      (...factors) => {
        const scaled = sparseCovariance(inUnits(rows, factors, 3), run);
        expect(scaled.inclusion).toEqual(fit.inclusion);
        expectClose(scaled.covariance[1][1], limitsOf(fit.covariance[1][1], factors[1] ** 2), 1e-6);
      },
      10,
    );
  });

  it("warns with fewer rows than columns", () => {
    expect(sparseCovariance(rows.slice(0, 3), { draws: 100, burnIn: 10 }).warnings[0]).toMatch(
      "fewer rows than columns",
    );
  });

  it("refuses a bad pattern", () => {
    const full = squareOf(3, () => true);
    expectRefusal(() => sparseCovariance(rows, { pattern: squareOf(3, (j, k) => j > k) }), "diagonal is always free");
    expectRefusal(() => sparseCovariance(rows, { pattern: full.slice(1) }), "pattern.length is 2");
    expectRefusal(() => sparseCovariance(rows, { pattern: squareOf(3, () => 2) }), "pattern[0][0] is 2");
    expectRefusal(
      () => sparseCovariance(rows, { pattern: full, maxPerColumn: 2 }),
      "not an option with a known pattern",
    );
    expectRefusal(() => sparseCovariance(rows.slice(0, 3), { pattern: full }), "at least 4 for the fullest row");
    expectRefusal(() => sparseCovariance(rows, { draws: 1e6, thinning: 1000 }), "operations");
  });
});
