import { stressStrength } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { fc, logUniform, property, uniform } from "../support/property";
import { expectPoint, expectSampler, expectShare, limitsOf, normals, reference } from "./support";

const { reliability } = reference;
const { strength, stress, negative } = reliability;
const samples = fc.array(uniform(-5, 20), { minLength: 1, maxLength: 10 }).map((rest) => [-1, 3, ...rest]);

describe.each(["fiducial", "pivot"])("stressStrength by %s, with a common scale", (method) => {
  const common = { method, scales: "common" };

  it.each([
    ["values of both signs", reliability],
    ["negative values", negative],
  ])("matches the paper's formulas on %s", (_, each) => {
    expectPoint((options) => stressStrength(each.strength, each.stress, { ...common, ...options }), each[method], 1e-5);
    const { rawDraws, estimate } = stressStrength(each.strength, each.stress, {
      ...common,
      rawDraws: true,
      draws: 30_000,
    });
    expectShare(rawDraws, each[method]);
    expectClose(rawDraws.reduce((sum, draw) => sum + draw) / 30_000, estimate, 0, 0.004);
  });

  it("mirrors when the samples swap, and ignores their unit", () => {
    property(
      [samples, samples, logUniform(1e-98, 1e98)],
      (first, second, unit) => {
        const { estimate, lower, upper } = stressStrength(first, second, common);
        const [swapped, other] = [second, first].map((values) => values.map((value) => value * unit));
        expectClose(
          stressStrength(swapped, other, common),
          { estimate: 1 - estimate, lower: 1 - upper, upper: 1 - lower },
          1e-6,
        );
      },
      12,
    );
  });

  it("centres identical samples on a half", () => {
    expectClose(stressStrength(stress, stress, common), { estimate: 0.5, median: 0.5 }, 1e-8);
  });

  it("ignores a shift of values that are far above 0", () => {
    const run = (shift) =>
      stressStrength(...[strength, stress].map((values) => values.map((value) => value + shift)), common);
    expectClose(run(1e5), limitsOf(run(1000)), 1e-6);
  });
});

describe("stressStrength with separate scales", () => {
  it("matches a simulation from the paper's formulas", () => {
    const { rawDraws, estimate } = stressStrength(strength, stress, { draws: 25_000, rawDraws: true });
    for (const point of reliability.separate.points) expectShare(rawDraws, point, 20_000);
    expectClose(estimate, reliability.separate.mean, 0, 0.004);
  });

  it.each(["fiducial", "pivot"])("finds the paper's 0.3477 in large samples by %s", (method) => {
    const quantiles = (scale, shape) =>
      Array.from({ length: 2000 }, (_, i) => -scale * Math.log(((i + 0.5) / 2000) ** (-1 / shape) - 1));
    const [first, second] = [quantiles(1, 1.5), quantiles(2, 2)];
    expectClose(stressStrength(first, second, { method, draws: 2000 }).estimate, 0.3477, 0, 0.001);
    expectClose(stressStrength(second, first, { method, draws: 2000 }).estimate, 0.6523, 0, 0.001);
  });

  it("keeps the digits of a tiny probability", () => {
    const [low, high] = [normals(30, 1), normals(30, 2).map((value) => value + 20)];
    const [failure, success] = [stressStrength(low, high, { draws: 3000 }), stressStrength(high, low, { draws: 3000 })];
    expect(failure.median).toBeLessThan(1e-9);
    expectClose(Math.log(1 - success.upper + 1e-16), Math.log(failure.lower + 1e-16), 0.05);
    expectClose(Math.log(1 - success.median), Math.log(failure.median), 0.02);
  });

  it("is a sampler", () => expectSampler((options) => stressStrength(strength, stress, { draws: 300, ...options })));
});

describe("stressStrength", () => {
  it("warns where the pivot has no root", () => {
    const run = (first, second) => stressStrength(first, second, { method: "pivot", draws: 100 }).warnings;
    expect(run(strength, negative.stress)).toEqual([expect.stringContaining("only negative values")]);
    expect(run(strength, stress)).toBeUndefined();
  });

  it("refuses bad input", () => {
    expectRefusal(() => stressStrength([1, 1], stress), "the range of strength is 0");
    expectRefusal(() => stressStrength(strength, [1, Number.NaN]), "stress[1] is NaN");
    expectRefusal(() => stressStrength(strength, stress, { method: "wald" }), '"fiducial", "pivot"');
    expectRefusal(() => stressStrength(strength, stress, { scales: "common", seed: 2 }), '"seed" is not an option');
  });
});
