import { expect } from "vitest";
import { cholesky, rowProducts, solveLower, transpose } from "../../studies/harness/algebra";
import { listOf, sum } from "../../studies/harness/lists";
import { readFixture } from "../support/fixtures";

export { seededUniforms } from "../../studies/harness/simulate";

export const oracles = readFixture("multivariate");

export const meanOf = (values) => sum([...values]) / values.length;

/** The share of the draws, given by their index, for which something holds. */
export const shareOf = (draws, holds) => meanOf(listOf(draws, (i) => Number(holds(i))));

/** Probabilities from two simulations must agree within four standard errors. */
export function expectShares(ours, ourSize, { means, effectiveSize }) {
  expect(ours.length).toBe(means.length);
  for (const [i, p] of means.entries()) {
    const error = Math.sqrt(p * (1 - p) * (1 / ourSize + 1 / effectiveSize));
    expect(Math.abs(ours[i] - p), `figure ${i} is ${ours[i]}, not ${p}`).toBeLessThanOrEqual(4 * error);
  }
}

/** The mean of a pivot's draws must be that of χ², within four standard errors. */
export function expectChiSquare(pivots, degrees, effectiveSize = pivots.length) {
  expect(Math.abs(meanOf(pivots) - degrees)).toBeLessThan(4 * Math.sqrt((2 * degrees) / effectiveSize));
}

export const meanSquares = (rows) =>
  rowProducts(transpose(rows), transpose(rows)).map((row) => row.map((entry) => entry / rows.length));

/** The rows, recombined so that their mean squares and products are exactly these. */
export function withMeanSquares(rows, target) {
  const root = cholesky(meanSquares(rows));
  return rowProducts(
    rows.map((row) => solveLower(root, row)),
    cholesky(target),
  );
}

export const inUnits = (rows, factors, shift = 0) =>
  rows.map((row) => row.map((value, j) => factors[j] * (value + shift)));

export const limitsOf = ({ estimate, lower, upper }, factor = 1, shift = 0) => ({
  estimate: factor * estimate + shift,
  lower: factor * lower + shift,
  upper: factor * upper + shift,
});
