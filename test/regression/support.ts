import { expect } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose } from "../support/close";
import { readFixture } from "../support/fixtures";

export const fixture = readFixture("regression");

/** As in test/fixtures/regression.R. */
export function generator(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const rows = (n, p) => Array.from({ length: n }, () => Array.from({ length: p }, uniform));
  const noise = () => sum(Array.from({ length: 12 }, uniform)) - 6;
  return { uniform, rows, noise };
}

export const shareBelow = (draws, bound) => draws.filter((draw) => draw < bound).length / draws.length;

export const limitsOf = ({ estimate, lower, upper }) => [estimate, lower, upper].flat();

export function normalised(logs) {
  const weights = logs.map((log) => Math.exp(log - Math.max(...logs)));
  return weights.map((weight) => weight / sum(weights));
}

/** For a multiple of ½, by the recurrence. */
export function logGamma(a) {
  return a === 1 ? 0 : a === 0.5 ? 0.5 * Math.log(Math.PI) : Math.log(a - 1) + logGamma(a - 1);
}

/** `intervalsIn` takes a unit of y, and gives intervals that should all be in that unit. */
export function expectEquivariant(intervalsIn, tolerance = 1e-8) {
  const plain = intervalsIn(1).flatMap(limitsOf);
  expect(plain.length).toBeGreaterThan(0);
  for (const unit of [1e-98, 0.003, 7e97]) {
    const scaled = intervalsIn(unit).flatMap(limitsOf);
    expectClose(
      scaled.map((value) => value / unit),
      plain,
      tolerance,
      tolerance,
    );
  }
}
