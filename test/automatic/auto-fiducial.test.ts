import { meanInterval } from "fiducial";
import { autoFiducial, logisticRegression } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { dot, listOf, mean, sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares, logisticFit } from "./fits";
import { bisect, covariance, gramOf, inverseOf, logisticNoise, moved, sigmoid, simulator, withOnes } from "./support";

const { matrix, normal, coin } = simulator(1);
const x = matrix(30, 2);
const rows = withOnes(x);
const y = rows.map((row) => dot(row, [1, 2, -1]) + normal());
const byName = ([a, b, c]) => ({ a, b, c });
const plane = (ridge = 0) => ({
  parameters: byName(listOf(3, () => ({ start: 0 }))),
  predict: ({ a, b, c }) => rows.map((row) => dot(row, [a, b, c])),
  fit: (responses) => byName(leastSquares(rows, responses, ridge)),
});
const level = (size, centre = mean) => ({
  parameters: { level: { start: 0 } },
  predict: ({ level }) => listOf(size, () => level),
  fit: (responses) => ({ level: centre(responses) }),
});

/** The model, and the perturbed responses that led to each of its fits. */
function watched(model) {
  const seen = [];
  const fit = (responses, ...rest) => {
    seen.push(responses);
    return model.fit(responses, ...rest);
  };
  return [{ ...model, fit }, seen];
}

describe("continuous responses", () => {
  test("a linear model with a known sigma gives the normal law of least squares, in spite of the fence", () => {
    const draws = 6000;
    const fit = autoFiducial(plane(), y, { sigma: 2, draws, rawDraws: true });
    const [centre, inverse] = [leastSquares(rows, y), inverseOf(gramOf(rows))];
    const columns = Object.values(fit.rawDraws);
    for (const [j, first] of columns.entries()) {
      expectClose(mean(first), centre[j], 0, 4 * Math.sqrt((4 * inverse[j][j]) / draws));
      for (const [k, second] of columns.entries())
        expectClose(
          covariance(first, second),
          4 * inverse[j][k],
          0,
          16 * Math.sqrt((2 * inverse[j][j] * inverse[k][k]) / draws),
        );
    }
    expect(fit.acceptanceRate).toBeGreaterThan(0.97);
    expect(fit.acceptanceRate).toBeLessThan(1);
    expect(fit).toMatchObject({ method: "approximate fiducial", sigma: { estimate: 2, method: "given" } });
    expect(fit.warnings).toBeUndefined();
  });

  test("an estimated sigma gives Student's interval", () => {
    const values = y.slice(0, 6);
    const exact = meanInterval(values);
    const ours = autoFiducial(level(6), values, { draws: 40_000 });
    expectClose(ours.parameters.level, moved(exact), 0, 0.02 * (exact.upper - exact.lower));
    // The quantiles of chi-square with 5 degrees of freedom.
    const limits = { lower: 12.832502, upper: 0.8312116 };
    const sd = Math.sqrt(covariance(values));
    expectClose(
      ours.sigma,
      { estimate: sd, lower: sd * Math.sqrt(5 / limits.lower), upper: sd * Math.sqrt(5 / limits.upper) },
      1e-6,
    );
  });

  test("with no cutoff, a debiased ridge fit is least squares", () => {
    const [model, seen] = watched({ ...plane(20), penalized: true });
    const { rawDraws } = autoFiducial(model, y, { sigma: 1, cutoff: 0, draws: 40, rawDraws: true });
    const fits = seen.map((responses) => leastSquares(rows, responses));
    for (const [k, a] of rawDraws.a.entries()) {
      const twin = fits.find((fit) => Math.abs(fit[0] - a) < 1e-9);
      expectClose([a, rawDraws.b[k], rawDraws.c[k]], twin ?? [], 1e-9);
    }
  });

  test("the Hessian of a curved model has its residual term", () => {
    const shrunk = (responses) => Math.log(0.8 * mean(responses));
    const curved = { ...level(8, shrunk), predict: ({ level }) => listOf(8, () => Math.exp(level)), penalized: true };
    const [model, seen] = watched(curved);
    const { rawDraws } = autoFiducial(model, [9, 10, 11, 10, 12, 8, 10, 10], { sigma: 1, draws: 10, rawDraws: true });
    // The residual is 0.2 and the prediction 0.8 of the mean, so the step is 0.2 / (0.8 − 0.2).
    expectClose(rawDraws.level[0], shrunk(seen[1]) + 1 / 3, 1e-5);
  });

  test("a parameter that a lasso holds at 0 is not selected", () => {
    const model = { ...level(6, (values) => Math.max(mean(values) - 50, 0)), penalized: true };
    const { parameters } = autoFiducial(model, y.slice(0, 6));
    expect(parameters.level).toMatchObject({
      estimate: null,
      lower: -Infinity,
      upper: Infinity,
      method: "not selected",
    });
  });

  test("derived quantities are functions of the draws", () => {
    const fit = autoFiducial(plane(), y, { draws: 199, derived: { twice: ({ b }) => 2 * b + 1 } });
    expectClose(fit.derived.twice, moved(fit.parameters.b, 2, 1), 1e-12);
  });

  test("a penalty that was not declared is warned of", () => {
    expect(autoFiducial(plane(20), y, { draws: 199 }).warnings[0]).toContain("set model.penalized");
  });
});

describe("binary responses", () => {
  const outcomes = x.map(([first]) => coin(first));
  const logistic = (ridge = 0) => ({
    ...plane(),
    response: "binary",
    fit: (responses, start, { offset, sharpness }) =>
      byName(logisticFit(rows, responses, Object.values(start), offset, sharpness, ridge)),
  });

  test("a user's logistic fit gives the draws of logisticRegression", () => {
    const options = { draws: 40, rawDraws: true };
    const ours = Object.values(autoFiducial(logistic(), outcomes, options).rawDraws).map((each) => [...each]);
    expectClose(logisticRegression(x, outcomes, options).rawDraws.coefficients, ours, 0, 2e-3);
  });

  test("a penalised fit takes one Newton step at a sharpness of 5", () => {
    const shrunk = (offset, sharpness) =>
      bisect((value) => sum(offset.map((noise, i) => outcomes[i] - sigmoid(sharpness * (value + noise)))) - 5 * value);
    const fit = (_y, _start, { offset, sharpness }) => ({ level: shrunk(offset, sharpness) });
    const model = { ...level(30), fit, response: "binary", penalized: true };
    const expected = logisticNoise(30, 10).map((offset) => {
      const value = shrunk(offset, 5);
      const means = offset.map((noise) => sigmoid(5 * (value + noise)));
      return value + (sum(outcomes) - sum(means)) / (5 * sum(means.map((p) => p * (1 - p))));
    });
    expectClose(autoFiducial(model, outcomes, { draws: 10, rawDraws: true }).rawDraws.level, expected, 1e-8, 1e-10);
  });

  test("separated data are refused", () => {
    const separated = x.map(([first]) => Number(first > 0));
    expectRefusal(() => autoFiducial(logistic(), separated), "the data are separated");
  });
});

test.each([
  [{ ...plane(), fit: undefined }, y, {}, "model.fit"],
  [{ ...plane(), fit: () => ({ a: 1, b: Number.NaN, c: 1 }) }, y, {}, "model.fit, for b,"],
  [{ ...plane(), predict: () => [1, 2] }, y, {}, "model.predict"],
  [{ ...plane(), predict: ({ a, b }) => rows.map((row) => a + b * row[1]) }, y, {}, "cannot determine the parameter c"],
  [{ ...plane(), response: "binary" }, y, {}, "0 or 1"],
  [plane(), y, { cutoff: 0.1 }, "cutoff"],
  [level(3), [2, 2, 2], {}, "fits the data exactly"],
])("refusal %#", (model, responses, options, message) => {
  expectRefusal(() => autoFiducial(model, responses, options), message);
});
