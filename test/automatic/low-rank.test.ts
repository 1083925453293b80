import { completeMatrix, tensorRegression } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { transpose } from "../../studies/harness/algebra";
import { dot, listOf, mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares } from "./fits";
import { covariance, gramOf, inverseOf, simulator, withOnes } from "./support";

const { matrix, normal, uniform } = simulator(5);

function cellsOf(table, isSeen = () => true) {
  const seen = table.flatMap((values, i) => values.flatMap((value, j) => (isSeen(i, j) ? [[i, j, value]] : [])));
  const [row, column, value] = transpose(seen);
  return { row, column, value };
}

function lowRank(rows, columns, rank) {
  const right = matrix(columns, rank);
  const truth = matrix(rows, rank).map((a) => right.map((b) => dot(a, b)));
  return { truth, noisy: truth.map((values) => values.map((value) => value + 0.1 * normal())) };
}

describe("completeMatrix", () => {
  const { truth, noisy } = lowRank(40, 30, 2);
  const cells = cellsOf(noisy, () => uniform() < 0.5);

  test("with every cell seen, it gives the leading singular pair and its first-order variance", () => {
    const table = lowRank(8, 6, 1).noisy;
    const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
    let [u, v] = [[], table[0]];
    for (let step = 0; step < 50; step++) {
      u = unit(table.map((row) => dot(row, v)));
      v = unit(transpose(table).map((column) => dot(column, u)));
    }
    const size = dot(
      u,
      table.map((row) => dot(row, v)),
    );
    const fit = completeMatrix(cellsOf(table), { rank: 1, sigma: 0.1, penalty: 0.2, draws: 5000, rawDraws: true });
    for (const [k, draws] of fit.rawDraws.entries()) {
      const [a, b] = [u[fit.row[k]], v[fit.column[k]]];
      const variance = 0.01 * (a * a + b * b - a * a * b * b);
      expectClose(fit.estimate[k], size * a * b, 0, 0.1 * Math.sqrt(variance));
      expectClose(covariance(draws), variance, 0.1);
    }
  });

  test("from half of the cells it finds the rank and sigma, and covers the rest", () => {
    const fit = completeMatrix(cells, { draws: 399 });
    expect(fit.rank).toBe(2);
    expectClose(fit.sigma.estimate, 0.1, 0.1);
    const covered = truth.flat().map((value, k) => Number(fit.lower[k] <= value && value <= fit.upper[k]));
    expectClose(mean(covered), 0.95, 0, 0.04);
    const chosen = completeMatrix(cells, { draws: 399, at: { row: [39, 2], column: [0, 7] } });
    expect(chosen.lower).toEqual([fit.lower[39 * 30], fit.lower[2 * 30 + 7]]);
  });

  test("a row with fewer cells than the rank has no estimate", () => {
    const thin = cellsOf(noisy, (i, j) => i > 0 || j === 0);
    const fit = completeMatrix(thin, { rank: 2, draws: 199, at: { row: [0, 1, 77], column: [3, 3, 3] } });
    expect(fit.estimate).toEqual([null, expect.any(Number), null]);
    expect([fit.lower[0], fit.upper[0]]).toEqual([-Infinity, Infinity]);
    expect(fit.warnings[0]).toContain("fewer cells than the rank");
  });

  test.each([
    [cells, { rank: 3 }, "rank is 3, which is above the data's: they support a rank of 2"],
    [cellsOf(truth), { rank: 3, sigma: 0.1 }, "above the data's"],
    [cells, { rank: 20 }, "too few for a rank of 20"],
    [cellsOf(matrix(20, 20)), {}, "support no rank"],
    [cellsOf(noisy, (i, j) => i < 20 === j < 15), {}, "disconnected"],
    [{ ...cells, value: cells.value.slice(1) }, {}, "value"],
    [{ ...cells, row: cells.row.map((i) => i * 2000) }, {}, "name those you want in at"],
  ])("refusal %#", (data, options, message) => expectRefusal(() => completeMatrix(data, options), message));
});

describe("tensorRegression", () => {
  const images = listOf(120, () => matrix(6, 5));
  const isLit = (k) => [7, 8, 12, 13].includes(k);
  const y = images.map((image) => 1 + dot(image.flat(), listOf(30, isLit)) + 0.3 * normal());

  test("at full rank with next to no penalty, it is least squares", () => {
    const x = listOf(80, () => matrix(2, 2));
    const rows = withOnes(x.map((image) => image.flat()));
    const responses = rows.map((row) => dot(row, [1, 2, 1, -1, 2]) + 0.2 * normal());
    const fit = tensorRegression(x, responses, { penalty: 1e-4, sigma: 0.2, draws: 2000, rawDraws: true });
    const inverse = inverseOf(gramOf(rows));
    for (const [j, expected] of leastSquares(rows, responses).entries()) {
      expectClose(fit.coefficients[j].estimate, expected, 0, 0.1 * 0.2 * Math.sqrt(inverse[j][j]));
      expectClose(covariance(fit.rawDraws.coefficients[j]), 0.04 * inverse[j][j], 0.13);
    }
  });

  test.each(["warm", "random"])("from a %s start, it finds a patch and leaves out most of the rest", (start) => {
    const fit = tensorRegression(images, y, { start, rank: 2, draws: 199, at: [images[0]] });
    const [, ...pixels] = fit.coefficients;
    for (const [k, each] of pixels.entries()) expectClose(each.estimate ?? 0, Number(isLit(k)), 0, 0.1);
    for (const k of [7, 8, 12, 13]) expect(pixels[k].selected).toBe(true);
    expect(pixels.filter((each) => each.lower === 0 && each.upper === 0)).toEqual([]);
    const left = pixels.filter((each) => each.estimate === null);
    expect(left.length).toBeGreaterThan(5);
    for (const each of left) expect(each).toMatchObject({ selected: false, lower: -Infinity, method: "not selected" });
    expect(fit.shape).toEqual([6, 5]);
    expectClose(fit.sigma.estimate, 0.3, 0.2);
    expectClose(fit.fitted[0].estimate, 1 + dot(images[0].flat(), listOf(30, isLit)), 0, 0.3);
  });

  test("in three dimensions, the last index runs fastest", () => {
    const x = listOf(80, () => listOf(2, () => matrix(3, 4)));
    const { coefficients, rank } = tensorRegression(
      x,
      x.map((cube) => 2 * cube[1][0][2] + 0.1 * normal()),
      { draws: 50, intercept: false },
    );
    expectClose(
      coefficients.map((each) => each.estimate ?? 0),
      listOf(24, (k) => (k === 14 ? 2 : 0)),
      0,
      0.05,
    );
    expect(rank).toBe(1);
  });

  test.each([
    [images, { rank: 6 }, "no 6 by 5 array has a rank above"],
    [images.map((image) => image[0]), {}, "must be a matrix"],
    [images.map((image, i) => (i === 3 ? image.slice(1) : image)), {}, "x[3]"],
    [images, { at: [matrix(5, 6)] }, "at[0]"],
  ])("refusal %#", (x, options, message) => expectRefusal(() => tensorRegression(x, y, options), message));
});
