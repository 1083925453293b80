import * as automatic from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { listOf, mean } from "../../studies/harness/lists";
import { expectClose } from "../support/close";
import { logUniform, property } from "../support/property";
import { moved, simulator } from "./support";

const { matrix, normal, coin } = simulator(8);
const x = matrix(40, 4);
const y = x.map(([a]) => 2 * a + 0.3 * normal());
const outcomes = x.map(([a]) => coin(2 * a));
const adjacency = listOf(40, (i) => listOf(40, (j) => Number(i % 2 === j % 2)));
const [row, column] = [listOf(40, (k) => k % 8), listOf(40, (k) => k >> 3)];
const value = row.map((i, k) => (i + 1) * (column[k] + 1) + 0.3 * normal());
const scaled = (values, unit) => values.map((each) => (Array.isArray(each) ? scaled(each, unit) : each * unit));
const slope = (fit) => fit.coefficients[1];

/** Each call's data are in some unit, and it gives an interval in that unit. */
const CALLS = {
  autoFiducial: (unit, options) => {
    const model = {
      parameters: { level: { start: 0 } },
      predict: ({ level }) => y.map(() => level),
      fit: (responses) => ({ level: mean(responses) / 2 }),
      penalized: true,
    };
    return automatic.autoFiducial(model, scaled(y, unit), options).parameters.level;
  },
  extendedFiducial: (unit, options) => {
    const model = {
      parameters: { level: { start: 0 }, sd: { start: unit, lower: 0 } },
      generate: (noise, { level, sd }) => level + sd * noise,
    };
    const settings = { ...options, layers: [2], chains: 1, burnIn: 10 };
    return automatic.extendedFiducial(model, scaled(y, unit), settings).parameters.level;
  },
  sparseRegression: (unit, options) =>
    slope(automatic.sparseRegression(scaled(x, unit), scaled(y, unit ** 2), options)),
  logisticRegression: (unit, options) => slope(automatic.logisticRegression(scaled(x, 1 / unit), outcomes, options)),
  "sparse logisticRegression": (unit, options) =>
    slope(automatic.logisticRegression(scaled(x, 1 / unit), outcomes, { ...options, method: "sparse" })),
  networkRegression: (unit, options) =>
    slope(automatic.networkRegression({ x: scaled(x, unit), y: scaled(y, unit ** 2), adjacency }, options)),
  completeMatrix: (unit, options) => {
    const { estimate, lower, upper } = automatic.completeMatrix({ row, column, value: scaled(value, unit) }, options);
    return { estimate: estimate[9], lower: lower[9], upper: upper[9] };
  },
  tensorRegression: (unit, options) => {
    const images = scaled(x, unit).map((cells) => [cells.slice(0, 2), cells.slice(2)]);
    return slope(automatic.tensorRegression(images, scaled(y, unit ** 2), options));
  },
  rankItems: (unit, options) => {
    const covariates = { a: [0], b: [1 / unit], c: [3 / unit] };
    return automatic.rankItems({ winner: [..."abcab"], loser: [..."bcacc"] }, { ...options, covariates }).slopes[0];
  },
};

describe.each(Object.entries(CALLS))("%s", (_, call) => {
  const options = { draws: 60 };

  test("follows the data's units", () => {
    const plain = call(1, options);
    expect(plain.upper - plain.lower).toBeLessThan(Infinity);
    property(
      [logUniform(1e-30, 1e30)],
      (unit) => expectClose(moved(call(unit, options), 1 / unit), moved(plain), 1e-3),
      4,
    );
  });

  test("depends on its seed alone, and can be cancelled", () => {
    const first = call(1, options);
    const cancel = () => {
      throw new Error("cancelled");
    };
    expect(() => call(1, { ...options, onProgress: cancel })).toThrow("cancelled");
    const fractions = [];
    expect(call(1, { ...options, onProgress: (fraction) => fractions.push(fraction) })).toEqual(first);
    expect(fractions.at(-1)).toBe(1);
    expect(call(1, { ...options, seed: 99 }).lower).not.toBe(first.lower);
  });

  test("a one-sided limit is that of a two-sided interval with twice the error", () => {
    const { lower } = call(1, { ...options, level: 0.8 });
    expect(call(1, { ...options, level: 0.9, alternative: "greater" })).toMatchObject({ lower, upper: Infinity });
  });
});
