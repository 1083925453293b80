import { generalizedRayleigh } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { fc, logUniform, property } from "../support/property";
import { expectPoint, expectSampler, expectShare, limitsOf, mapped, reference } from "./support";

const { values, p, at, ...points } = reference.rayleigh;

describe("generalizedRayleigh", () => {
  it.each(Object.keys(points))("gives the %s of the paper's density, integrated in two dimensions", (name) => {
    const run = (options) => {
      const result = generalizedRayleigh(values, { p, at, ...options });
      return result.parameters[name] ?? result[name];
    };
    expectPoint(run, points[name], 1e-6);
  });

  it("draws from the same law, whose means are the estimates", () => {
    const { rawDraws, parameters } = generalizedRayleigh(values, { rawDraws: true, draws: 40_000 });
    for (const name of ["shape", "rate"]) {
      expectShare(rawDraws[name], points[name]);
      expectClose(rawDraws[name].reduce((sum, draw) => sum + draw) / 40_000, parameters[name].estimate, 0.015);
    }
    expectSampler((options) => generalizedRayleigh(values, { rawDraws: true, draws: 200, ...options }));
  });

  it("follows a change of units", () => {
    const samples = fc.array(logUniform(0.1, 10), { minLength: 2, maxLength: 12 }).map((rest) => [0.5, 2, ...rest]);
    property(
      [samples, logUniform(1e-98, 1e98)],
      (sample, unit) => {
        const plain = generalizedRayleigh(sample, { p: 0.3, at: 1 });
        const scaled = generalizedRayleigh(
          sample.map((value) => value * unit),
          { p: 0.3, at: unit },
        );
        expectClose(scaled.parameters.shape, limitsOf(plain.parameters.shape), 1e-6);
        expectClose(
          scaled.parameters.rate,
          mapped(plain.parameters.rate, (rate) => rate / unit),
          1e-6,
        );
        expectClose(
          scaled.quantile,
          mapped(plain.quantile, (time) => time * unit),
          1e-6,
        );
        expectClose(scaled.survival, limitsOf(plain.survival), 1e-6);
        expectClose(
          scaled.hazard,
          mapped(plain.hazard, (rate) => rate / unit),
          1e-6,
        );
      },
      8,
    );
  });

  it("has no mean for the shape of a small, tight sample", () => {
    const { parameters, warnings } = generalizedRayleigh([10, 11, 12]);
    expect(parameters.shape.estimate).toBeNull();
    expect(parameters.shape.median).toBeGreaterThan(parameters.shape.lower);
    expect(warnings).toEqual([expect.stringContaining("no finite mean")]);
  });

  it("follows the long lower tail of two values that are far apart", () => {
    // The rate is then tiny, and the law is a power law. Its shape is exponential, with rate 2·log(x₂/x₁).
    const { median, upper } = generalizedRayleigh([1e-90, 1e90]).parameters.shape;
    const rate = 360 * Math.LN10;
    expectClose([median, upper], [Math.LN2 / rate, Math.log(40) / rate], 0.005);
  });

  it("refuses bad input", () => {
    expectRefusal(() => generalizedRayleigh([1, 0, 2]), "values[1] is 0; it must be a positive number");
    expectRefusal(() => generalizedRayleigh([3]), "values.length is 1");
    expectRefusal(() => generalizedRayleigh([3, 3, 3]), "values hardly vary");
    expectRefusal(() => generalizedRayleigh(values, { draws: 100 }), '"draws" is not an option without rawDraws');
  });
});
