import { gradedResponse } from "fiducial/multivariate";
import { describe, expect, it } from "vitest";
import { runMultivariate } from "../../bindings/wasm/multivariate";
import { rowProducts } from "../../studies/harness/algebra";
import { dot, listOf, medianOf, sum } from "../../studies/harness/lists";
import { gradedSample, itemOf, oneTraitItems } from "../../studies/multivariate/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { expectShares, meanOf, oracles, seededUniforms, shareOf } from "./support";

const logistic = (x) => 1 / (1 + Math.exp(-x));

/** Runs kernels on draws that all equal these items. */
const withFixedItems = (items, draws, call) =>
  runMultivariate((session) => {
    const { wasm } = session;
    const parameters = items.flatMap(({ intercepts, slopes }) => [...intercepts, ...slopes]);
    const columns = new Float64Array(parameters.length * draws).map((_, at) => parameters[Math.floor(at / draws)]);
    const parts = [
      items.map(() => 0),
      items.map(({ intercepts }) => intercepts.length + 1),
      items.flatMap(({ slopes }) => slopes.map(() => 1)),
    ];
    const test = wasm.questionnaireOf(...parts.map((each) => session.write(each)));
    return call(session, wasm.gradedFit(test, session.write(columns)));
  });

describe("the sampler", () => {
  it("gives an item with no slope its mixture of beta laws", () => {
    const responses = listOf(20, (i) => [Number(i >= 6) + Number(i >= 15), i % 2, Number(i % 4 === 0)]);
    const { items } = gradedResponse(responses, { pattern: [[0], [1], [1]], draws: 12_000, thinning: 1 });
    const expected = [
      { lower: -0.0914, estimate: 0.8322, upper: 1.887 },
      { lower: -2.2212, estimate: -1.0776, upper: -0.1192 },
    ];
    expectClose(items[0].intercepts, expected, 0, 0.06);
    expect(items[0]).toMatchObject({ slopes: [null], loadings: [null], difficulties: [] });
  });

  // From 30,000 accepted draws of an independent rejection sampler.
  it("agrees with rejection sampling for one trait", () => {
    const draws = 40_000;
    const responses = [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 2],
      [2, 1],
      [2, 2],
    ];
    const { items, scores } = gradedResponse(responses, { draws, thinning: 1, scores: true, rawDraws: true }).rawDraws;
    const [first, second] = items.map(({ slopes }) => slopes[0]);
    expectClose(items[0].intercepts.map(medianOf), [0.8, -0.82], 0, 0.06);
    expectClose(medianOf(first.map(Math.abs)), 1.73, 0, 0.08);
    expectClose(
      shareOf(draws, (i) => first[i] * second[i] > 0),
      0.741,
      0,
      0.015,
    );
    expectClose(meanOf(scores[0][0].map((z) => z * z)), 1.3, 0, 0.04);
  });

  it("agrees with rejection sampling and a listing of vertices, for two traits", () => {
    const { responses, pattern, bound } = oracles.graded;
    const draws = 15_000;
    const fit = gradedResponse(responses, { pattern, bound, draws, thinning: 1, scores: true, rawDraws: true });
    const { items, scores } = fit.rawDraws;
    const [a, b, c] = items.map(({ intercepts, slopes }) => [...intercepts, ...slopes]);
    const events = [
      (i) => a[0][i] < 1,
      (i) => Math.abs(a[1][i]) < 3,
      (i) => b[0][i] < -1,
      (i) => Math.abs(b[1][i]) < 2,
      (i) => Math.abs(b[2][i]) < 2,
      (i) => c[0][i] < 2,
      (i) => c[0][i] - c[1][i] < 1e-6,
      (i) => Math.abs(c[3][i]) < 2,
      (i) => a[1][i] * c[2][i] > 0,
      (i) => b[1][i] * c[2][i] > 0,
      (i) => b[2][i] * c[3][i] > 0,
      (i) => a[1][i] * scores[0][0][i] < -1,
      (i) => c[3][i] * scores[3][1][i] > 1,
      (i) => Math.abs(scores[3][0][i]) < 0.5,
    ];
    expectShares(
      events.map((event) => shareOf(draws, event)),
      fit.effectiveSampleSize,
      oracles.graded,
    );
    expect(fit.warnings.join()).toMatch(/only one: 2.*only two items.*bound \(6\)/);
  });
});

// The figures for Table 4.1 of Liu (2015) come from an independent quadrature.
describe("with the parameters held still", () => {
  const items = oneTraitItems();

  it("has the table's items", () => expectClose(items[8].intercepts, [-1.34, -2.42, -5.11, -9.41], 0, 0.005));

  it("scores a new respondent", () => {
    const [scores, summary] = withFixedItems(items, 30_000, (session, fit) => {
      const draws = session.wasm.respondentDraws(fit, session.write(items.map(() => 2)), 1);
      return [session.read(draws), session.read(session.wasm.summariseDraws(draws, 30_000, 0, 0.025, 0.025))];
    });
    expectClose(meanOf(scores), 0.2197, 0, 0.005);
    expectClose(summary.slice(1, 3), [-0.195, 0.635], 0, 0.015);
  });

  it("has the moments of the checks' statistics", () => {
    const all = withFixedItems(items, 1, (session, fit) => session.read(session.wasm.expectedStatistics(fit, 49)));
    const pair = 10 + 8 + 7 + 6 + 2;
    expectClose([all[pair], all[46 + pair], sum(all.slice(0, 10))], [6.21859, 32.055, 1], 1e-4);

    const sums = listOf(37, () => 0);
    for (let z = -8; z <= 8; z += 0.1) {
      let law = [(0.1 * Math.exp(-0.5 * z * z)) / Math.sqrt(2 * Math.PI)];
      for (const { intercepts, slopes } of items) {
        const above = [1, ...intercepts.map((each) => logistic(each + slopes[0] * z)), 0];
        law = listOf(law.length + 4, (total) =>
          sum(listOf(5, (k) => (law[total - k] ?? 0) * (above[k] - above[k + 1]))),
        );
      }
      for (const [total, chance] of law.entries()) sums[total] += chance;
    }
    expectClose([sums[0], sums[18]], [0.018878, 0.035183], 1e-4);
    const groups = listOf(10, (group) => sum(sums.filter((_, total) => Math.floor((10 * total) / 37) === group)));
    expectClose(all.slice(0, 10), groups, 1e-4);
  });

  it("has the curves of plain formulas", () => {
    const curves = (some, kernel) =>
      withFixedItems(some, 1, (session, fit) => session.read(kernel(session.wasm, fit, session.write([0.7]))));
    const p = logistic(0.4 + 1.5 * 0.7);
    const error = curves([{ intercepts: [0.4], slopes: [1.5] }], (wasm, fit, at) =>
      wasm.standardErrorDraws(fit, 0, at, 1, 2),
    );
    expectClose(error, [1 / Math.sqrt(1.5 ** 2 * p * (1 - p))], 1e-12);

    const item = { intercepts: [1, -0.5], slopes: [3, 1.2, 4] };
    const terms = listOf(1601, (i) => (i - 800) / 100).map(
      (z) => Math.exp(-0.5 * z * z) * sum(item.intercepts.map((each) => logistic(each + 1.2 * 0.7 + 5 * z))),
    );
    const expected = sum(terms) / (100 * Math.sqrt(2 * Math.PI));
    expectClose(
      curves([item], (wasm, fit, at) => wasm.expectedResponseDraws(fit, 0, 1, at, 1)),
      [expected],
      0,
      3e-5,
    );
  });

  it("rotates to a simple structure, which keeps the products of the loadings", () => {
    const simple = [
      [0.8, 0],
      [0.7, 0],
      [0.6, 0],
      [0, 0.5],
      [0, 0.7],
      [0, -0.4],
    ];
    const axes = [
      [Math.cos(2), Math.sin(2)],
      [Math.cos(0.8), Math.sin(0.8)],
    ];
    const loadings = simple.map((row) => [0, 1].map((d) => row[0] * axes[0][d] + row[1] * axes[1][d]));
    const values = withFixedItems(
      loadings.map((row) => itemOf(row, [0])),
      1,
      (session, fit) => session.read(session.wasm.rotatedDraws(fit, session.write([0]))),
    );
    const table = listOf(8, (j) => values.slice(2 * j, 2 * j + 2));
    const [rotated, correlations] = [table.slice(0, 6), table.slice(6)];
    expectClose(rotated, simple, 0, 1e-5);
    expectClose(correlations[0][1], dot(axes[0], axes[1]), 0, 1e-5);
    expectClose(rowProducts(rowProducts(rotated, correlations), rotated), rowProducts(loadings, loadings), 0, 1e-10);
  });
});

describe("gradedResponse", () => {
  const truth = [0.7, 0.6, -0.7, 0.7].map((loading) => itemOf([loading], [-0.5, 0.5]));
  const { responses } = gradedSample(truth, 80, seededUniforms(1));
  const quick = { draws: 401, burnIn: 64, chains: 2, thinning: 1 };

  it("derives thresholds, loadings, difficulties and bands from its draws", () => {
    const at = [-2, 0, 1];
    const fit = gradedResponse(responses, { ...quick, at, rawDraws: true });
    const { intercepts, slopes } = fit.rawDraws.items[2];
    const scale = (i) => Math.hypot(1.7, slopes[0][i]);
    expect(fit.items.map((item) => Math.sign(item.slopes[0].estimate))).toEqual([1, 1, -1, 1]);
    expectClose(fit.items[2].thresholds[1].estimate, medianOf(intercepts[1].map((each, i) => -each / scale(i))), 0.01);
    expectClose(fit.items[2].loadings[0].estimate, medianOf(slopes[0].map((each, i) => each / scale(i))), 0.01);
    expectClose(
      fit.items[2].difficulties[0].estimate,
      medianOf(intercepts[0].map((each, i) => -each / slopes[0][i])),
      0.01,
    );

    const [{ estimate, band }] = fit.curves.expectedResponse[2];
    const drawn = listOf(401, (i) =>
      at.map((z) => sum(intercepts.map((each) => logistic(each[i] + slopes[0][i] * z)))),
    );
    expectClose(estimate[0], medianOf(drawn.map(([first]) => first)), 1e-12);
    const held = shareOf(401, (i) => drawn[i].every((y, k) => y > band.lower[k] - 1e-12 && y < band.upper[k] + 1e-12));
    expect(held).toBeGreaterThanOrEqual(0.95);
    expect(held).toBeLessThan(1);
  });

  it("leaves the prior to someone who answered nothing, and scores a pattern alike in and out of the sample", () => {
    const blank = [null, null, null, null];
    const fit = gradedResponse([blank, ...responses], {
      ...quick,
      draws: 2000,
      scores: true,
      respondents: [blank, responses[0]],
    });
    for (const each of [fit.scores[0][0], fit.respondents[0][0]])
      expectClose(each, { lower: -1.96, upper: 1.96 }, 0, 4 * each.monteCarloError);
    expectClose(fit.respondents[1][0].estimate, fit.scores[1][0].estimate, 0, 0.12);
  });

  it("finds two items that depend on each other, by centred checks", () => {
    const items = listOf(6, (j) => itemOf(j < 2 ? [0.4, 0.85] : [0.8, 0], [-0.5, 0.5]));
    const rows = gradedSample(items, 200, seededUniforms(2)).responses.map((row, i) =>
      i < 10 ? [null, ...row.slice(1)] : row,
    );
    const { pairs, scoreGroups } = gradedResponse(rows, {
      ...quick,
      draws: 100,
      checks: "centred",
      replicates: 100,
    }).checks;
    expect(pairs[0]).toMatchObject({ items: [0, 1], people: 190, direction: "above" });
    expectClose(pairs[0], { observed: meanOf(rows.slice(10).map(([a, b]) => a * b)), pValue: 1 / 101 }, 1e-12);
    for (const { from, to, observed } of scoreGroups)
      expectClose(
        observed,
        shareOf(190, (i) => sum(rows[i + 10]) >= from && sum(rows[i + 10]) <= to),
        1e-12,
      );
  });

  it("finds people who give one response to everything, by partial checks", () => {
    const rows = [
      ...gradedSample(oneTraitItems(), 150, seededUniforms(2)).responses,
      ...listOf(40, () => listOf(9, () => 2)),
    ];
    const fit = gradedResponse(rows, { ...quick, draws: 200, checks: "partial", replicates: 200 });
    expect(fit.warnings.join()).toMatch("hardly ever reject");
    const middle = fit.checks.scoreGroups.find(({ from, to }) => from <= 18 && to >= 18);
    expect(middle.direction).toBe("above");
    expect(middle.effectiveSampleSize).toBeLessThan(200);
    // No replicate reaches the real share, so the p-value is the least that their weights allow.
    expectClose(middle.pValue, 1 / (middle.effectiveSampleSize + 1), 1e-3);
  });

  it("expects what it observes, where the model has a parameter for every cell", () => {
    const rows = responses.map(([a, b]) => [Number(a > 0), Number(b > 1)]);
    const { pairs, scoreGroups } = gradedResponse(rows, { ...quick, checks: "centred", replicates: 10 }).checks;
    expect(scoreGroups.map(({ from, to }) => [from, to])).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
    for (const { observed, expected } of [...pairs, ...scoreGroups]) expectClose(expected, observed, 0, 0.01);
  });

  it("explores two correlated traits", () => {
    const items = listOf(6, (j) => itemOf(j % 2 === 0 ? [0.8, 0] : [0.24, 0.76], [-0.5, 0.5]));
    const fit = gradedResponse(gradedSample(items, 600, seededUniforms(3)).responses, {
      ...quick,
      traits: 2,
      draws: 200,
    });
    expect(fit.items[0].slopes[1]).toBeNull();
    const estimates = fit.rotated.loadings.map((row) => row.map(({ estimate }) => estimate));
    expectClose(
      estimates,
      listOf(6, (j) => (j % 2 === 0 ? [0.8, 0] : [0, 0.8])),
      0,
      0.2,
    );
    expectClose(fit.rotated.correlations[0][1].estimate, 0.3, 0, 0.2);
    expect(fit.warnings.join()).toMatch("have not mixed");
  });

  it("refuses an empty category, and options that do not fit", () => {
    const recoded = (recode) => responses.map((row) => row.map(recode));
    expectRefusal(
      () => gradedResponse(recoded((y) => y + 1)),
      "category 0 of item 0 in responses: categories count from 0",
    );
    expectRefusal(() => gradedResponse(recoded((y, j) => (j === 3 ? 2 * y : y))), "nobody chose category 1 of item 3");
    expectRefusal(
      () => gradedResponse(recoded((y, j) => (j === 1 ? null : y))),
      "item 1 of responses has fewer than two",
    );
    expectRefusal(() => gradedResponse(recoded((y) => y + 0.5)), "a whole number from 0 to 11, or null");
    expectRefusal(() => gradedResponse(responses, { traits: 4 }), "fewer than the items");
    expectRefusal(() => gradedResponse(responses, { traits: 1, pattern: listOf(4, () => [1]) }), "one or the other");
    expectRefusal(() => gradedResponse(responses, { pattern: listOf(4, () => [1, 1]) }), "cannot be told apart");
    expectRefusal(() => gradedResponse(responses, { pattern: listOf(4, (j) => [1, j === 0]) }), "fewer than two items");
    expectRefusal(() => gradedResponse(responses, { respondents: [[0, 3, 0, 0]] }), "respondents[0][1] is 3");
    expectRefusal(() => gradedResponse(responses, { replicates: 100 }), "only with checks");
    expectRefusal(() => gradedResponse(responses, { draws: 100_000, thinning: 1000 }), "operations");
  });
});
