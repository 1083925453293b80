import { expect } from "vitest";
import { seededUniforms } from "../../studies/harness/simulate";
import { expectClose } from "../support/close";
import { readFixture } from "../support/fixtures";

export const reference = readFixture("parametric");

export const limitsOf = ({ estimate, lower, upper }) => ({ estimate, lower, upper });

export const mapped = ({ estimate, lower, upper }, map) => ({
  estimate: map(estimate),
  lower: map(lower),
  upper: map(upper),
});

/** An upper limit at the level of a point's probability is that point. */
export function expectPoint(run, { value, below }, relative) {
  expectClose(run({ level: below, alternative: "less" }).upper, value, relative);
}

/** The share of the draws up to a value. */
export const shareBelow = (draws, value, weights?) =>
  draws.reduce((sum, draw, i) => (draw <= value ? sum + (weights?.[i] ?? 1 / draws.length) : sum), 0);

/** Within four standard errors, for so many effective draws. */
export function expectShare(draws, { value, below }, size = draws.length, weights?) {
  expectClose(shareBelow(draws, value, weights), below, 0, 4 * Math.sqrt((below * (1 - below)) / size));
}

export function normals(count, seed) {
  const next = seededUniforms(seed);
  return Array.from({ length: count }, () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()));
}

/** A seed fixes the result, progress rises to 1, and a cancelled call leaves the next one right. */
export function expectSampler(run) {
  const fractions = [];
  const first = run({ seed: 5, onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(10);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  const cancel = (fraction) => {
    if (fraction > 0.5) throw new Error("cancelled");
  };
  expect(() => run({ onProgress: cancel })).toThrow("cancelled");
  expect(run({ seed: 5 })).toEqual(first);
  expect({ ...run({ seed: 6 }), seed: 5 }).not.toEqual(first);
}

/** The reported error of a limit is its standard deviation over seeds, within a factor of 1.7. */
export function expectHonestError(run, seeds = 24) {
  const results = Array.from({ length: seeds }, (_, seed) => run({ seed }));
  const mean = (figure) => results.reduce((sum, result) => sum + figure(result), 0) / seeds;
  const deviations = ["lower", "upper"].map((side) => {
    const centre = mean((result) => result[side]);
    return Math.sqrt(mean((result) => (result[side] - centre) ** 2));
  });
  const ratio = mean((result) => result.monteCarloError) / Math.max(...deviations);
  expect(ratio).toBeGreaterThan(1 / 1.7);
  expect(ratio).toBeLessThan(1.7);
}
