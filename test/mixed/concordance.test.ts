import { concordance } from "fiducial/mixed";
import { gammaCdf } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { mean, sum } from "../../studies/harness/lists";
import { normal, sample, seededUniforms } from "../../studies/harness/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { pairedReadings } from "./designs";

const METHODS = ["interaction", "additive", "additive-pivotal"];
const [first, second] = pairedReadings(
  { subjects: 6, replicates: 2, variance: 4, covariance: 4, bias: 0.6 },
  seededUniforms(1),
);

/** Draws and their weights, by the thesis's formulas as they stand, with importance sampling for eq. 4.24. */
function twin(method, count) {
  const uniforms = seededUniforms(2);
  const standard = normal(0, 1);
  const chiSquare = (degrees) => sum(sample(standard, degrees, uniforms).map((z) => z * z));
  const [n, m] = [first.length, first[0].length];
  const [w1, w2] = [first, second].map((rows) =>
    sum(rows.flatMap((row) => row.map((value) => (value - mean(row)) ** 2))),
  );
  const [d1, d2] = [first, second].map((rows) => rows.map((row) => mean(row) - mean(rows.flat())));
  const [b1, b2, b12] = [
    [d1, d1],
    [d2, d2],
    [d1, d2],
  ].map(([a, b]) => sum(a.map((value, j) => value * b[j])));
  const difference = mean(first.flat()) - mean(second.flat());
  // The noncentrality at which |Z + δ| is the observed value, for the Z of a uniform: a table of Φ, and bisection.
  const table = gammaCdf(
    Array.from({ length: 8001 }, (_, i) => (i / 1000) ** 2 / 2),
    0.5,
  );
  const phi = (z) => 0.5 + 0.5 * Math.sign(z) * table[Math.min(Math.round(1000 * Math.abs(z)), 8000)];
  const squaredBias = (variance) => {
    const [h, u] = [Math.abs(difference) / Math.sqrt(variance), uniforms()];
    let delta = 0;
    for (let step = 32; step > 1e-3; step /= 2) if (phi(h - delta - step) - phi(-h - delta - step) > u) delta += step;
    return variance * delta * delta;
  };
  const additive = (subject, errors) => (2 * subject) / (2 * subject + errors + squaredBias(errors / (n * m)));

  return Array.from({ length: count }, () => {
    const [e1, e2, t1] = [w1 / chiSquare(n * (m - 1)), w2 / chiSquare(n * (m - 1)), b1 / chiSquare(n - 1)];
    if (method === "additive-pivotal")
      return [additive((((m / 2) * (b1 + b2 + 2 * b12)) / chiSquare(n - 1) - (e1 + e2) / 2) / (2 * m), e1 + e2), 1];
    if (method === "additive") {
      const subject = t1 - e1 / m;
      const [slope, tau] = [subject / t1, subject - subject ** 2 / t1 + e2 / m];
      const weight = tau ** ((1 - n) / 2) * Math.exp(-(b2 - 2 * slope * b12 + slope ** 2 * b1) / (2 * tau));
      return subject > 0 ? [additive(subject, e1 + e2), weight] : [0, 0];
    }
    const tau = (b2 - b12 ** 2 / b1) / chiSquare(n - 2);
    const slope = b12 / b1 - standard(uniforms) * Math.sqrt(tau / b1);
    const [t12, t2] = [slope * t1, tau + slope ** 2 * t1];
    return [(2 * t12) / (t1 + t2 + (1 - 1 / m) * (e1 + e2) + squaredBias((t1 + t2 - 2 * t12) / n)), 1];
  });
}

describe.each(METHODS)("%s", (method) => {
  it("has the law of the thesis's formulas", () => {
    const draws = twin(method, 30_000);
    const below = (bound) =>
      sum(draws.map(([value, weight]) => (value <= bound) * weight)) / sum(draws.map(([, weight]) => weight));
    const { lower, estimate, upper } = concordance(first, second, { method, level: 0.8, draws: 50_000 });
    expectClose([lower, estimate, upper].map(below), [0.1, 0.5, 0.9], 0, 0.014);
  });

  it("closes on the true value in a large study", () => {
    const readings = pairedReadings(
      { subjects: 20_000, replicates: 3, variance: 4, covariance: 4, bias: 1 },
      seededUniforms(3),
    );
    const result = concordance(...readings, { method, draws: 4000 });
    expectClose(result, { lower: 8 / 11, upper: 8 / 11 }, 0, 0.01);
    expect(result.warnings).toBeUndefined();
  });

  it.each([1e-100, 1e96])("ignores a common origin and unit, at %d", (unit) => {
    const options = { method, draws: 200, alternative: "greater" };
    const moved = [first, second].map((rows) => rows.map((row) => row.map((value) => (value + 1000) * unit)));
    const { estimate, lower } = concordance(first, second, options);
    expectClose(concordance(...moved, options), { estimate, lower, upper: 1 }, 1e-8);
  });
});

it("draws no bias where the means agree", () => {
  // Subject means that agree exactly leave 2T/(2T + errors/2), and the errors' sum of squares is 4 on 4 degrees each.
  const rows = [0, 100, 200, 300].map((value) => [value - Math.SQRT1_2, value + Math.SQRT1_2]);
  const { rawDraws } = concordance(rows, rows, { rawDraws: true, draws: 50_000 });
  // E(1/ρ − 1) = E(errors)/4 · E(1/T) = (2 + 2)/4 · 3/50,000
  expectClose(mean(Array.from(rawDraws, (value) => 1 / value - 1)), 6e-5, 0.05);
});

it("still mixes where the additive model is far from true", () => {
  const readings = pairedReadings(
    { subjects: 200, replicates: 10, variance: 20, covariance: 15, bias: 0 },
    seededUniforms(4),
  );
  const noisier = readings[0].map((row) => row.map((value) => 3 * value - 2 * mean(row)));
  const result = concordance(noisier, readings[1], { method: "additive" });
  expect(result.rHat).toBeLessThan(1.01);
  expect(result.effectiveSampleSize).toBeGreaterThan(1000);
});

it.each([
  [[first.slice(0, 2), second], "first.length is 2; it must be at least 3"],
  [[first, second.slice(1)], "second has length 5; it must have the length of first (6)"],
  [[first.map(([value]) => [value]), second], "first[0].length is 1; it must be at least 2"],
  [[first, second.map((row) => [...row, 1])], "second[0] has length 3"],
  [[first, second.map(([value]) => [value, value])], "the replicates of second agree exactly"],
  [[first.map(() => [1, 2]), second], "the subjects all have the same mean in first"],
  [[first, second, { chains: 2 }], '"chains" is not an option of the method "interaction"'],
])("refuses case %#", (args, message) => expectRefusal(() => concordance(...args), message));
