import { linearRegression, nonlinearRegression } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { expectEquivariant, generator, limitsOf, normalised } from "./support";

const { rows, noise } = generator(61);
const x = rows(9, 2);
const y = x.map(([a, b]) => 1 + 2 * a - b + 0.3 * noise());
const plane = {
  parameters: { c: { start: 0 }, a: { start: 0 }, b: { start: 0 } },
  mean: (row, { c, a, b }) => c + a * row[0] + b * row[1],
};

const times = [0.3, 0.6, 1, 1.5, 2, 3];
const left = [0.93, 0.41, 0.52, 0.08, 0.27, -0.1];
const decay = { parameters: { rate: { start: 3, lower: 0 } }, mean: (t, { rate }) => Math.exp(-rate * t) };

/** Within four standard errors of the simulation. */
const expectLimits = (actual, expected) =>
  expectClose(limitsOf(actual), limitsOf(expected), 1e-12, 4 * actual.monteCarloError);

/** The quantiles of the rate, by a sum over a grid in its log and in that of σ. */
function gridLimits(sigmas) {
  const rates = Array.from({ length: 1500 }, (_, i) => Math.exp(-3 + (i + 0.5) / 250));
  const logs = rates.map((rate) => {
    const slopes = times.map((t) => t * Math.exp(-rate * t));
    const residuals = times.map((t, i) => left[i] - Math.exp(-rate * t));
    const [jj, jr, rr] = [
      [slopes, slopes],
      [slopes, residuals],
      [residuals, residuals],
    ].map(([a, b]) => sum(a.map((v, i) => v * b[i])));
    const volume = (sigma) => (sigmas.length === 1 ? Math.sqrt(jj) : Math.sqrt(jj * rr - jr * jr) / sigma);
    return Math.log(
      rate * sum(sigmas.map((sigma) => sigma ** -5 * Math.exp(-rr / (2 * sigma * sigma)) * volume(sigma))),
    );
  });
  let total = 0;
  const cumulative = normalised(logs).map((weight) => (total += weight));
  const [estimate, lower, upper] = [0.5, 0.025, 0.975].map((p) => rates[cumulative.findIndex((each) => each > p)]);
  return { estimate, lower, upper };
}

describe("nonlinearRegression", () => {
  test.each([undefined, 0.3])("gives the t, χ² and normal limits of a linear model, with sigma %s", (sigma) => {
    const at = [[2, -1]];
    const derived = { total: ({ c, a, b }) => c + 2 * a - b };
    const fit = nonlinearRegression(plane, x, y, { at, sigma, derived, draws: 40_000 });
    const exact = linearRegression(x, y, { at, sigma });
    for (const [j, interval] of Object.values(fit.parameters).entries()) expectLimits(interval, exact.coefficients[j]);
    expectLimits(fit.sigma, exact.sigma);
    expectLimits(fit.fitted[0], exact.fitted[0]);
    expectLimits(fit.predicted[0], exact.predicted[0]);
    expectClose(limitsOf(fit.derived.total), limitsOf(fit.fitted[0]), 1e-12);
    expect(fit.warnings).toBeUndefined();
  });

  test("follows the density σ⁻ⁿ·exp(−RSS/2σ²)·√det(DᵀD) of a curved model", () => {
    const sigmas = Array.from({ length: 80 }, (_, i) => Math.exp(-4 + i / 10));
    expectLimits(nonlinearRegression(decay, times, left, { draws: 60_000 }).parameters.rate, gridLimits(sigmas));
    expectLimits(
      nonlinearRegression(decay, times, left, { draws: 60_000, sigma: 0.25 }).parameters.rate,
      gridLimits([0.25]),
    );
  });

  test("gives the same limits from a gradient as from differences", () => {
    const gradient = (t, { rate }) => ({ rate: -t * Math.exp(-rate * t) });
    const [given, differenced] = [{ ...decay, gradient }, decay].map((model) =>
      nonlinearRegression(model, times, left),
    );
    expectLimits(given.parameters.rate, differenced.parameters.rate);
  });

  test("follows the units of y", () =>
    expectEquivariant((unit) => {
      const model = { ...decay, mean: (t, values) => unit * decay.mean(t, values) };
      const fit = nonlinearRegression(
        model,
        times,
        left.map((value) => value * unit),
        { at: [1], draws: 2000 },
      );
      return [fit.sigma, ...fit.predicted];
    }, 1e-5));

  test.each([
    [[{ ...decay, parameters: { sigma: { start: 1 } } }, times, left], '"sigma"; it must be another word'],
    [[{ ...decay, mean: () => Number.NaN }, times, left], "model.mean of x[0] returned NaN"],
    [[{ ...decay, gradient: () => ({}) }, times, left], "a record with a number for rate"],
    [[{ ...plane, mean: (row, { c, a, b }) => c + (a + b) * row[0] }, x, y], "cannot determine the parameter b"],
    [[plane, x.slice(0, 3), y.slice(0, 3)], "x has 3 rows; it must have at least 4 for 3 parameters"],
    [[plane, x, x.map(([a]) => a)], "y is fitted exactly by the model"],
    [
      [{ ...decay, mean: (t, { rate }) => Math.exp(-rate * Math.sqrt(t)) }, times, left, { at: [1, -1] }],
      "of at[1] returned NaN",
    ],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => nonlinearRegression(...args), message));
});
