import { betaCdf, betaProductCdf, betaProductQuantile, betaQuantile, gammaSf } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal, expectSameTest } from "../support/close";
import { casesOf, readFixture } from "../support/fixtures";
import { fc, logUniform, property } from "../support/property";

describe.each(Object.entries(readFixture("beta-product")))("against mpmath: %s", (_, group) => {
  for (const { title, run, expected } of casesOf(group))
    test(title, () =>
      typeof expected === "number" ? expectClose(run(), expected, 1e-9) : expectSameTest(run(), expected),
    );
});

test("Beta(a, b)·Beta(a + b, c) is Beta(a, b + c)", () => {
  // Multiples of 2⁻¹³, so that the sums are exact.
  const shape = logUniform(2e-4, 1e10).map((value) => Math.round(value * 8192) / 8192);
  property([shape, shape, shape, logUniform(1e-100, 0.99)], (a, b, c, p) => {
    const x = betaQuantile(p, a, b + c);
    fc.pre(x > 1e-300 && x < 1);
    expectClose(betaProductCdf(x, [a + b, a], [c, b]), betaCdf(x, a, b + c), 1e-8);
    expectClose(betaProductQuantile(p, [a, a + b], [b, c]), x, 1e-8);
  });
});

test.each([2, 7, 300])("minus the log of a product of %i uniforms is a gamma", (count) => {
  const ones = Array(count).fill(1);
  const depths = [0.7 * count, count, 1.5 * count, 690];
  const points = depths.map((depth) => Math.exp(-depth));
  expectClose(betaProductCdf(points, ones, ones), gammaSf(depths, count), 1e-10);
});

// A fine grid, since a quadrature that stops too soon does so only at a few points.
test.each([[[5, 3]], [[2, 0.5]], [[9, 6, 1]]])("factors Beta(%j, 1) give partial fractions", (shapes) => {
  const weight = (a) => shapes.reduce((product, b) => (a === b ? product : (product * b) / (b - a)), 1);
  const points = Array.from({ length: 999 }, (_, i) => (i + 1) / 1000);
  const expected = points.map((x) => shapes.reduce((total, a) => total + weight(a) * x ** a, 0));
  expectClose(betaProductCdf(points, shapes, Array(shapes.length).fill(1)), expected, 1e-9);
});

test("one factor is a beta, and the ends are exact", () => {
  expectClose(betaProductCdf(0.5, [2], [3]), 11 / 16, 1e-14);
  expect(betaProductCdf([0, 1], [2, 3], [1, 4])).toEqual([0, 1]);
  for (const computation of ["exact", "moments", "monte-carlo"])
    expect(betaProductQuantile([0, 1], [2, 3], [1, 4], { computation })).toEqual([0, 1]);
});

test("moments gives the beta with the product's mean and variance", () => {
  // Two uniforms have mean 1/4 and variance 7/144.
  const matched = betaQuantile(0.1, 5 / 7, 15 / 7);
  expectClose(betaProductQuantile(0.1, [1, 1], [1, 1], { computation: "moments" }), matched, 1e-13);
});

test("Monte Carlo is within four standard errors, and follows its seed", () => {
  const [a, b, draws] = [[0.4, 30, 2], [0.3, 5, 1.5], 40_000];
  const run = (seed) => betaProductQuantile([0.025, 0.5, 0.9], a, b, { computation: "monte-carlo", draws, seed });
  const reached = betaProductCdf(run(5), a, b);
  for (const [i, p] of [0.025, 0.5, 0.9].entries()) expectClose(reached[i], p, 0, 4 * Math.sqrt((p * (1 - p)) / draws));
  expect(run(5)).toEqual(run(5));
  expect(run(5)).not.toEqual(run(6));
});

test("bad input is named", () => {
  expectRefusal(() => betaProductCdf(0.5, [1, 2], [1]), "b has length 1; it must have the length of a (2)");
  expectRefusal(() => betaProductCdf(0.5, [1, 0], [1, 1]), "a[1] is 0");
  expectRefusal(() => betaProductCdf(0.5, [], []), "a.length is 0");
  expectRefusal(() => betaProductQuantile(0.5, [1], [1], { draws: 100 }), '"draws" is not an option');
  const many = Array(10_001).fill(2);
  expectRefusal(() => betaProductQuantile(0.5, many, many), 'use computation "moments"');
});
