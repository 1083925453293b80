import { linearRegression, mismatchedRegression } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { fc, property } from "../support/property";
import { expectEquivariant, fixture, generator, limitsOf, shareBelow } from "./support";

function simulate(seed) {
  const { rows, noise } = generator(seed);
  const x = rows(60, 3);
  const y = x.map(([a, b, c]) => 1 + 12 * a - 9 * b + 6 * c + noise());
  return [x, y.map((value, i) => (i < 6 ? y[(i + 1) % 6] : value))];
}

const x = [1, 2, 3, 4, 5, 6, 7, 8];
const y = [1.1, 6.2, 2.9, 4.2, 4.8, 1.9, 7.1, 7.9];
const identity = [0, 1, 2, 3, 4, 5, 6, 7];
const oneSwap = [0, 5, 2, 3, 4, 1, 6, 7];
const twoSwaps = [0, 5, 2, 4, 3, 1, 6, 7];

describe("mismatchedRegression", () => {
  test("weighs three candidates as equation 10 does", () => {
    const fit = mismatchedRegression(x, y, { candidates: [identity, oneSwap, twoSwaps, oneSwap] });
    const expected = [
      { permutation: oneSwap, probability: 0.999302 },
      { permutation: twoSwaps, probability: 6.74918e-4 },
      { permutation: identity, probability: 2.34199e-5 },
    ];
    expectClose(fit.candidates, expected, 3e-6);
    expectClose(fit.mismatchProbability, [0, 0.999977, 0, 6.74918e-4, 6.74918e-4, 0.999977, 0, 0], 3e-6);
    const [intercept, slope] = mismatchedRegression(x, y, { candidates: [oneSwap] }).coefficients;
    expectClose([intercept.estimate, slope.estimate], [0.007143, 1.00119], 0, 5e-7);
  });

  test("is ordinary regression when the identity is the only candidate", () => {
    const all = (fit) => [...fit.coefficients, fit.sigma, ...fit.fitted, ...fit.predicted].map(limitsOf);
    const fit = mismatchedRegression(x, y, { candidates: [identity], at: [9] });
    expectClose(all(fit), all(linearRegression(x, y, { at: [9] })), 1e-13);
  });

  test.each(fixture.mismatched)("finds the candidates and limits of a plain search in R, seed $seed", (each) => {
    const fit = mismatchedRegression(...simulate(each.seed));
    expectClose(fit.candidates, each.candidates, 1e-9);
    expectClose([fit.coefficients[1], fit.sigma], [each.slope, each.sigma], 1e-10);
    const byMoments = mismatchedRegression(...simulate(each.seed), { method: "fiducial-moments" });
    expectClose(byMoments.coefficients[1], each.slopeByMoments, 1e-10);
  });

  test("draws from the mixture", () => {
    const fit = mismatchedRegression(x, y, {
      candidates: [identity, [1, 0, 2, 3, 4, 5, 6, 7]],
      rawDraws: true,
      level: 0.6,
    });
    expect(fit.candidates[1].probability).toBeGreaterThan(0.05);
    expectClose(shareBelow(fit.rawDraws.coefficients[1], fit.coefficients[1].lower), 0.2, 0, 0.012);
  });

  test("never moves a response to where it changes nothing, among tied rows or tied responses", () => {
    property(
      [fc.integer({ min: 1, max: 1e9 })],
      (seed) => {
        const { uniform, noise } = generator(seed);
        const x = Array.from({ length: 40 }, (_, i) => i % 5);
        const y = x.map((group) => Math.round(uniform() < 0.2 ? 40 * uniform() : 10 * group + noise()));
        for (const { permutation } of mismatchedRegression(x, y).candidates) {
          expect([...permutation].sort((a, b) => a - b)).toEqual([...x.keys()]);
          // A row that gave its value away must not have an equal one brought back to its own group.
          const moved = [...x.keys()].filter((i) => permutation[i] !== i);
          expect(moved.filter((i) => moved.some((k) => x[k] === x[i] && y[permutation[k]] === y[i]))).toEqual([]);
        }
      },
      60,
    );
  });

  test("warns of a search with few rows for each coefficient", () => {
    const [x, y] = simulate(21);
    const [short, enough] = [19, 20].map((rows) => mismatchedRegression(x.slice(0, rows), y.slice(0, rows)).warnings);
    expect([short, enough]).toEqual([[expect.stringContaining("under 5 rows")], undefined]);
  });

  test("follows the units of y", () => {
    const [x, y] = simulate(21);
    expectEquivariant((unit) => {
      const fit = mismatchedRegression(
        x,
        y.map((value) => value * unit),
        { at: x.slice(0, 2) },
      );
      expectClose(sum(fit.candidates.map(({ probability }) => probability)), 1, 1e-14);
      return [...fit.coefficients, fit.sigma, ...fit.predicted];
    });
  });

  test.each([
    [[x.slice(0, 4), y.slice(0, 4)], "x has 4 rows; it must have at least 5"],
    [[x, y, { candidates: [[0, 1, 2, 3, 4, 5, 6, 6]] }], "candidates[0][7] is 6; it must be an index not yet used"],
    [[x, y, { candidates: [[0, 1]] }], "candidates[0] has length 2"],
    [[x, y, { candidates: [identity], cutoffs: [3] }], '"cutoffs" is not an option with candidates'],
    [[x, y, { penalties: [0] }], "penalties[0] is 0"],
    [[x, [1, 6, 3, 4, 5, 2, 7, 8], { candidates: [identity, oneSwap] }], "y is fitted exactly"],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => mismatchedRegression(...args), message));
});
