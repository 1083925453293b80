import { betaCdf, betaIsf, betaQuantile, betaSf, gammaCdf, gammaIsf, gammaQuantile, gammaSf } from "fiducial/special";
import { expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { logUniform, property } from "../support/property";

const BETA = [betaCdf, betaSf, betaQuantile, betaIsf];
const GAMMA = [gammaCdf, gammaSf, gammaQuantile, gammaIsf];

test.each(Object.entries(readFixture("special")))("against mpmath: %s", (_, rows) => {
  for (const [x, a, b, cdf, sf, p, upperTail, quantile] of rows) {
    const [functions, shapes] = b === null ? [GAMMA, [a]] : [BETA, [a, b]];
    const tails = [functions[0](x, ...shapes), functions[1](x, ...shapes)];
    expectClose(tails, [cdf, sf], Math.max(...shapes) > 1000 ? 5e-12 : 3e-13, 0, `tails(${x}, ${shapes})`);
    const found = functions[upperTail ? 3 : 2](p, ...shapes);
    expectClose(found, quantile, Math.min(...shapes) < 1 ? 3e-13 : 3e-14, 0, `quantile(${p}, ${shapes})`);
  }
});

test("closed forms hold down to 1e-300", () => {
  property([logUniform(1, 1e15), logUniform(1e-300, 1)], (shape, p) => {
    expectClose(betaIsf(p, 1, shape), -Math.expm1(Math.log(p) / shape), 3e-14);
    expectClose(betaQuantile(p, shape, 1), p ** (1 / shape), 1e-13);
    expectClose(gammaIsf(p, 1), -Math.log(p), 3e-14);
    expectClose(gammaCdf(p, 1), -Math.expm1(-p), 3e-13);
    expectClose(betaCdf(p, 0.5, 0.5), (2 / Math.PI) * Math.asin(Math.sqrt(p)), 3e-13);
    expectClose(betaCdf(0.5, shape, shape), 0.5, 3e-13);
  });
});

test("a quantile's neighbours straddle its probability", () => {
  const shape = logUniform(1e-4, 1e15);
  const check = (a, b, p) => {
    for (const [[cdf, sf, quantile, isf], shapes, top] of [
      [BETA, [a, b], 1],
      [GAMMA, [a], Infinity],
    ]) {
      const around = (x) =>
        [x * (1 - 3e-13), Math.min(x * (1 + 3e-13) + 1e-300, top)].map((v, i) => (x < 1e-300 && i === 0 ? 0 : v));
      const [below, above] = cdf(around(quantile(p, ...shapes)), ...shapes);
      const [before, after] = sf(around(isf(p, ...shapes)), ...shapes);
      expect(Math.max(below, after)).toBeLessThanOrEqual(p * (1 + 5e-12));
      expect(Math.min(above, before)).toBeGreaterThanOrEqual(p * (1 - 5e-12));
    }
  };
  property([shape, shape, logUniform(1e-300, 1)], check, 500);
  property([shape, shape, logUniform(1e-3, 1)], check, 500);
});

test("the ends are exact", () => {
  expect(BETA.map((f) => f([0, 1], 2.5, 0.3))).toEqual([
    [0, 1],
    [1, 0],
    [0, 1],
    [1, 0],
  ]);
  expect([gammaCdf([0, Infinity], 3), gammaSf([0, Infinity], 3)]).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect([gammaQuantile([0, 1], 3), gammaIsf([0, 1], 3)]).toEqual([
    [0, Infinity],
    [Infinity, 0],
  ]);
});

test("an array gives what its elements give, and is left alone", () => {
  const values = Object.freeze([0.3, 1e-40, 0.999, 0, 0.3, 0.5, 0.02]);
  for (const f of [...BETA, ...GAMMA]) {
    expectClose(
      f(values, 12, 345),
      values.map((value) => f(value, 12, 345)),
      3e-14,
    );
    expect(f(Float64Array.from(values), 12, 345)).toEqual(f(values, 12, 345));
    expect(f([], 12, 345)).toEqual([]);
  }
});

test("bad input is named", () => {
  expectRefusal(() => betaCdf(1.5, 1, 1), "x is 1.5; it must be a number from 0 to 1");
  expectRefusal(() => betaQuantile([0.5, Number.NaN], 1, 1), "p[1] is NaN");
  expectRefusal(() => betaSf(0.5, 0, 1), "a is 0");
  expectRefusal(() => betaIsf(0.5, 1), "b is missing");
  expectRefusal(() => gammaCdf(-1, 1), "x is -1");
  expectRefusal(() => gammaQuantile(0.5, "2"), 'shape is "2"');
});
