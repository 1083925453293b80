import { meanInterval } from "fiducial";
import { fiducialModel, generalizedRayleigh } from "fiducial/parametric";
import { betaQuantile, gammaQuantile } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { exponentialModel, lineModel, normalModel, rayleighModel, uniformModel } from "../support/models";
import { logUniform, property, uniform } from "../support/property";

const hours = [18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173];
const squares = (values) => sum(values.map((value) => (value - sum(values) / values.length) ** 2));
const limitsOf = (quantile) => ({ lower: quantile(0.025), upper: quantile(0.975) });

/** Within four of its own standard errors, which must themselves be small. */
function expectLimits(actual, { lower, upper }, largestError = 0.04) {
  expect(actual.monteCarloError).toBeLessThan(largestError * (upper - lower));
  expectClose(actual, { lower, upper }, 0, 4 * actual.monteCarloError);
}

describe("exact laws", () => {
  test.each([12, 4])("a normal sample of %i gives Student's t and the chi-square interval", (n) => {
    const values = hours.slice(0, n);
    const fit = fiducialModel(normalModel(), values, { draws: 60_000, derived: { variance: ({ sd }) => sd * sd } });
    const variance = (p) => squares(values) / (2 * gammaQuantile(1 - p, (n - 1) / 2));
    expectLimits(fit.parameters.mean, meanInterval(values));
    expectLimits(fit.derived.variance, limitsOf(variance), 0.5 / n);
    expect(fit.warnings).toBeUndefined();
  });

  test.each([{ start: 1, lower: 0 }, { start: 1e-9, lower: 0, upper: 5 }, { start: 0.01, upper: 5 }, { start: 0.01 }])(
    "an exponential rate is gamma, whatever its declaration: %j",
    (rate) => {
      const expected = limitsOf((p) => gammaQuantile(p, hours.length) / sum(hours));
      expectLimits(fiducialModel(exponentialModel(rate), hours).parameters.rate, expected);
    },
  );

  test("the top of a uniform law, whose density peaks at an edge", () => {
    const expected = limitsOf((p) => 173 / (1 - p) ** (1 / hours.length));
    expectLimits(fiducialModel(uniformModel(1000), hours).parameters.top, expected);
  });

  test("a bound that cuts the law short", () => {
    const { top } = fiducialModel(
      { ...uniformModel(1), parameters: { top: { start: 180, lower: 0, upper: 190 } } },
      hours,
    ).parameters;
    const kept = 1 - (173 / 190) ** hours.length;
    expectLimits(
      top,
      limitsOf((p) => 173 / (1 - p * kept) ** (1 / hours.length)),
    );
  });

  test("a slope has the least-squares t interval, though x is far from 0", () => {
    const rows = hours.map((y, i) => [20_000 + i, y]);
    const spread = squares(hours.map((_, i) => i));
    const slope = sum(hours.map((y, i) => y * (i - 5.5))) / spread;
    const share = betaQuantile(0.05, 5, 0.5);
    const half = Math.sqrt((((1 - share) / share) * (squares(hours) - slope * slope * spread)) / spread);
    expectLimits(fiducialModel(lineModel, rows).parameters.slope, { lower: slope - half, upper: slope + half });
  });

  test("pairs of responses count as two observations", () => {
    const single = normalModel();
    const paired = {
      parameters: single.parameters,
      logDensity: (pair, at) => sum(pair.map((y) => single.logDensity(y, at))),
      generate: (noise, at) => noise.map((z) => single.generate(z, at)),
      noise: (pair, at) => pair.map((y) => single.noise(y, at)),
    };
    const pairs = hours.slice(0, 6).map((y, i) => [y, hours[i + 6]]);
    expectLimits(fiducialModel(paired, pairs).parameters.mean, meanInterval(hours));
  });
});

describe("a Jacobian that is not constant", () => {
  const fit = fiducialModel(rayleighModel(0.01), hours, { draws: 40_000 });

  test("agrees with a grid over the density, with analytic derivatives", () => {
    const { logDensity } = rayleighModel(1);
    const shapes = Array.from({ length: 2000 }, (_, i) => 0.002 * (i + 0.5));
    const mass = shapes.map((shape) => {
      let total = 0;
      for (let rate = 0.0002; rate < 0.03; rate += 0.0004) {
        let [logLikelihood, aa, ab, bb] = [0, 0, 0, 0];
        for (const x of hours) {
          const z = (rate * x) ** 2;
          const [a, b] = [(Math.log1p(-Math.exp(-z)) * Math.expm1(z) * x) / (2 * z * shape), x / rate];
          logLikelihood += logDensity(x, { shape, rate });
          [aa, ab, bb] = [aa + a * a, ab + a * b, bb + b * b];
        }
        total += Math.exp(logLikelihood) * Math.sqrt(aa * bb - ab * ab);
      }
      return total;
    });
    const quantile = (p) => {
      let left = p * sum(mass);
      return shapes.find((_, i) => {
        left -= mass[i];
        return left < 0;
      });
    };
    expectLimits(fit.parameters.shape, limitsOf(quantile));
  });

  test("agrees with generalizedRayleigh, whose Jacobian takes another norm", () => {
    for (const [name, { lower, upper }] of Object.entries(generalizedRayleigh(hours).parameters))
      expectClose(fit.parameters[name], { lower, upper }, 0, 0.03 * (upper - lower));
  });
});

test("the peak is found from a start of any size, for data of any size", () => {
  const exact = meanInterval(hours);
  property(
    [logUniform(1e-95, 1e95), logUniform(1e-20, 1e20), uniform(-1e4, 1e4)],
    (unit, misfit, shift) => {
      const values = hours.map((value) => (value + shift) * unit);
      const fit = fiducialModel(normalModel(0, Math.min(unit * misfit, 1e100)), values, { draws: 3000, burnIn: 200 });
      const [lower, upper] = [exact.lower, exact.upper].map((limit) => (limit + shift) * unit);
      expectClose(fit.parameters.mean, { lower, upper }, 0, 0.15 * (upper - lower));
    },
    40,
  );
});

describe("the run", () => {
  const run = (options) => fiducialModel(exponentialModel(), hours, { draws: 2000, ...options });

  test("follows its seed", () => {
    expect(run()).toEqual(run({ seed: 1 }));
    expect(run({ seed: 2 }).parameters).not.toEqual(run().parameters);
  });

  test("gives raw draws of parameters and derived quantities, in step", () => {
    const { rate, life } = run({ rawDraws: true, derived: { life: ({ rate }) => 1 / rate } }).rawDraws;
    expect(rate.length).toBe(2000);
    expect(life).toEqual(rate.map((value) => 1 / value));
  });

  test("ends a one-sided interval at the parameter's bound", () => {
    expect(run({ alternative: "less" }).parameters.rate.lower).toBe(0);
  });

  test("reports progress, and passes on what a user's function throws", () => {
    const fractions = [];
    run({ onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions.length).toBeGreaterThan(50);
    expect(fractions.at(-1)).toBe(1);
    const cdf = () => {
      throw new RangeError("mine");
    };
    expect(() => fiducialModel({ ...exponentialModel(), cdf }, hours)).toThrow(RangeError);
  });

  test.each([
    [/not mixed/, () => run({ draws: 100 })],
    [/NaN or Infinity/, () => fiducialModel(exponentialModel({ start: 1 }), [1, 2])],
    [
      /too near 1 at data\[240\]/,
      () => fiducialModel(twoStage, [...Array(20).fill(hours).flat(), 3000], { draws: 400 }),
    ],
  ])("warns: %s", (warning, call) => expect(call().warnings.join()).toMatch(warning));

  const twoStage = {
    parameters: { rate: { start: 0.01, lower: 0 }, delay: { start: 0, upper: 18 } },
    logDensity: (t, { rate, delay }) => Math.log(rate) - rate * (t - delay),
    cdf: (t, { rate, delay }) => -Math.expm1(-rate * (t - delay)),
  };
});

describe("refusals", () => {
  const normal = normalModel();
  const exponential = exponentialModel();
  const withParameter = (model, extra) => ({ ...model, parameters: { ...model.parameters, ...extra } });
  const summed = {
    parameters: { a: { start: 1 }, b: { start: 1 } },
    logDensity: (y, { a, b }) => -((y - a - b) ** 2),
    gradient: () => ({ a: 1, b: 1 }),
  };

  test.each([
    [{ ...exponential, cdf: undefined }, hours, "model has only a density"],
    [{ ...normal, cdf: () => 0 }, hours, "model has cdf and generate"],
    [{ ...normal, noise: undefined }, hours, "model.noise is missing; it must be a function"],
    [{ ...normal, density: () => 0 }, hours, '"density" is not a field of model'],
    [exponentialModel({ start: 0, lower: 0 }), hours, "model.parameters.rate.start is 0; it must be strictly between"],
    [exponentialModel({ start: 1, min: 0 }), hours, '"min" is not a field of model.parameters.rate'],
    [uniformModel(100), hours, "model.logDensity of data[9] returned -Infinity at { top: 100 }"],
    [{ ...exponential, cdf: () => "1" }, hours, 'model.cdf returned "1"'],
    [{ ...exponential, cdf: (t, { rate }) => rate * t }, hours, "it must return a number from 0 to 1"],
    [{ ...normal, noise: (y, { mean }) => y - mean }, hours, "that observation's response"],
    [{ ...uniformModel(200), gradient: () => [1] }, hours, "a record with a number for top"],
    [withParameter(normal, { unused: { start: 1 } }), hours, "cannot determine the parameter unused"],
    [withParameter(normal, { unused: { start: 1, lower: 0 } }), hours, "cannot determine the parameter unused"],
    [summed, hours, "cannot determine the parameter b"],
    [normal, [3, 3, 3], /no peak|cannot determine/],
    [normal, [3], "the number of observations is 1; it must be at least 2"],
    [normal, [1, Number.NaN], "data[1] is NaN"],
    [normal, new Float64Array(100_000), "calls of the model's functions"],
  ])("%#", (model, data, message) => expectRefusal(() => fiducialModel(model, data), message));

  test.each([
    [{ sd: () => 1 }, 'a name in derived is "sd"'],
    [{ root: ({ mean }) => Math.sqrt(-mean) }, "derived.root returned NaN at { mean: "],
    [{ two: 2 }, "derived.two is 2; it must be a function"],
  ])("derived %#", (derived, message) =>
    expectRefusal(() => fiducialModel(normal, hours, { derived, draws: 100 }), message),
  );
});
