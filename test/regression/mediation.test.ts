import { mediation } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { fc, logUniform, property } from "../support/property";
import { expectEquivariant, fixture, generator } from "./support";

function simulate({ n, toMediator, toOutcome }) {
  const { rows, noise } = generator(12);
  const x = rows(n, 2);
  const mediator = x.map(([t, c]) => toMediator * t + c + noise());
  const outcome = x.map(([t], i) => toOutcome * mediator[i] + t + noise());
  return { treatment: x.map(([t]) => t), mediator, outcome, covariates: x.map(([, c]) => c) };
}

const data = simulate({ n: 20, toMediator: 2, toOutcome: 1 });

describe("mediation", () => {
  test.each(fixture.mediation)("agrees with R's lm and integrate for $n rows", (each) => {
    expectClose(mediation(simulate(each)), each.expected, 1e-7, 1e-9);
    expectClose(
      mediation(simulate(each), { nullValue: 0.5, alternative: "greater" }).pValue,
      each.belowHalf,
      1e-7,
      1e-10,
    );
  });

  test("has a p-value of 1 − level at each limit", () => {
    const size = logUniform(1e-2, 1e4);
    property(
      [fc.integer({ min: 7, max: 60 }), size, size, logUniform(1e-7, 0.5)],
      (n, toMediator, toOutcome, error) => {
        const sample = simulate({ n, toMediator, toOutcome });
        const { lower, upper } = mediation(sample, { level: 1 - error });
        for (const nullValue of [lower, upper]) expectClose(mediation(sample, { nullValue }).pValue, error, 1e-6);
      },
      40,
    );
  });

  test("leaves the other side of a one-sided interval open", () => {
    const { upper } = mediation(data, { level: 0.9 });
    expectClose(mediation(data, { alternative: "less" }), { lower: -Infinity, upper }, 1e-9);
    expect(mediation(data, { alternative: "less" }).pValue).toBeGreaterThan(0.9);
  });

  test("follows the outcome's units, and not the mediator's", () => {
    const times = (values, unit) => values.map((value) => value * unit);
    expectEquivariant((unit) => [
      mediation({ ...data, outcome: times(data.outcome, unit), mediator: times(data.mediator, 1 / unit) }),
    ]);
  });

  test.each([
    [{ outcome: [1, 2] }, "outcome has length 2; it must have the length of treatment (20)"],
    [{ covariates: data.treatment }, "column 0 of covariates is collinear"],
    [{ treatment: Array(20).fill(1) }, "treatment is collinear with the intercept"],
    [{ mediator: data.treatment }, "mediator is fitted exactly"],
    [simulate({ n: 6, toMediator: 1, toOutcome: 1 }), "data has 6 rows; it must have at least 7"],
    [{ covariate: [] }, '"covariate" is not a field of data'],
  ])("refuses bad input %#", (change, message) => expectRefusal(() => mediation({ ...data, ...change }), message));
});
