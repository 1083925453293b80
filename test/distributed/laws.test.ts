import { meanInterval } from "fiducial";
import { methodG, runStep } from "fiducial/distributed";
import { gammaCdf, gammaQuantile } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { cauchyRows, deal, pareto, twoNormals } from "../../studies/distributed/data";
import { sum } from "../../studies/harness/lists";
import { normal, sample, seededUniforms } from "../../studies/harness/simulate";
import { expectClose } from "../support/close";
import { exponentialModel, normalModel, uniformModel } from "../support/models";
import { fc, logUniform } from "../support/property";
import { lifetimes } from "./support";

const { exp, log, sqrt } = Math;
const limitsOf = (quantile) => ({ lower: quantile(0.025), upper: quantile(0.975) });

/** Within four standard errors, which must themselves be small. */
function expectLimits(actual, { lower, upper, monteCarloError = 0 }, largestError = 0.03) {
  expect(actual.monteCarloError).toBeLessThan(largestError * (upper - lower));
  expectClose(actual, { lower, upper }, 0, 4 * Math.hypot(actual.monteCarloError, monteCarloError));
}

const values = sample(normal(3, 2), 120, seededUniforms(1));
const squares = sum(values.map((value) => (value - sum(values) / 120) ** 2));

describe("a normal sample gives Student's t and the chi-square interval", () => {
  test.each([
    [1, {}],
    [2, {}],
    [5, {}],
    [16, {}],
    [4, { refresh: false }],
    [3, { refresh: false, exactJacobian: true }],
    [3, { method: "direct" }],
  ])("from %i shards with %j", async (count, options) => {
    const derived = { variance: ({ sd }) => sd * sd };
    const fit = await methodG("normal", deal(values, count), { derived, ...options });
    expectLimits(fit.parameters.mean, meanInterval(values));
    expectLimits(
      fit.derived.variance,
      limitsOf((p) => squares / (2 * gammaQuantile(1 - p, 59.5))),
    );
    expect(fit.merges.length).toBe(options.method ? 1 : count - 1);
    expect(fit.warnings).toBeUndefined();
  });

  test("in any units, and from shards of any sizes", () =>
    fc.assert(
      fc.asyncProperty(logUniform(1e-98, 1e98), fc.integer({ min: 3, max: 100 }), async (unit, cut) => {
        const scaled = values.map((value) => value * unit);
        const shards = [scaled.slice(0, cut), scaled.slice(cut, 110), scaled.slice(110)];
        expectLimits((await methodG("normal", shards, { draws: 2000 })).parameters.mean, meanInterval(scaled), 0.05);
      }),
      { seed: 1, numRuns: 25 },
    ));

  test("and the probability of an assertion about the mean", async () => {
    const { upper } = meanInterval(values, { level: 0.8, alternative: "less" });
    const derived = { isBelow: ({ mean }) => Number(mean < upper) };
    const { rawDraws, warnings } = await methodG("normal", deal(values, 4), { derived, rawDraws: true });
    expectClose(sum(rawDraws.isBelow) / 10_000, 0.8, 0, 0.02);
    expect(warnings).toBeUndefined();
  });

  test("even from sorted shards, with a warning", async () => {
    const sorted = values.toSorted((one, two) => one - two);
    const fit = await methodG("normal", [sorted.slice(0, 60), sorted.slice(60)]);
    expectLimits(fit.parameters.mean, meanInterval(values));
    expect(fit.warnings).toEqual([expect.stringMatching(/shards\[0\] and shards\[1\] disagree about mean/)]);
  });

  test("from shards of two values, whose own fits differ widely by chance, with no warning", async () => {
    const fit = await methodG("normal", deal(values, 60), { draws: 1000, burnIn: 50 });
    expectLimits(fit.parameters.mean, meanInterval(values), 0.05);
    expect(fit.warnings).toBeUndefined();
  });
});

describe("a user's model", () => {
  const hours = lifetimes.flat();

  test("an exponential rate is gamma", async () => {
    const fit = await methodG(exponentialModel(), lifetimes);
    expectLimits(
      fit.parameters.rate,
      limitsOf((p) => gammaQuantile(p, 12) / sum(hours)),
    );
  });

  test("numerical derivatives serve the exact Jacobian too", async () => {
    const fit = await methodG(normalModel(), lifetimes, { exactJacobian: true });
    expectLimits(fit.parameters.mean, meanInterval(hours));
    expect(fit.merges[0].refreshed.effectiveSampleSize).toBeGreaterThan(5000);
  });

  test("the top of a uniform law, though one shard's particles are mostly impossible", async () => {
    const fit = await methodG(uniformModel(500), lifetimes);
    expectLimits(
      fit.parameters.top,
      limitsOf((p) => 173 / (1 - p) ** (1 / 12)),
    );
  });

  // Normal noise about m·x for the first shard and m³·x for the second, so their Jacobians differ greatly.
  const centre = ([, power], m) => m ** power;
  const powers = {
    parameters: { m: { start: 1, lower: 0.2, upper: 3 } },
    logDensity: (row, { m }) => -0.5 * (row[0] - centre(row, m)) ** 2,
    gradient: ([, power], { m }) => ({ m: power * m ** (power - 1) }),
  };
  const shards = [[[1.2, 1]], [[0.8, 3]]];
  const grid = Array.from({ length: 2800 }, (_, i) => 0.2005 + i / 1000);
  const mass = grid.map((m) => exp(sum(shards.map(([row]) => powers.logDensity(row, { m })))) * sqrt(1 + 9 * m ** 4));
  let reached = 0;
  const shares = mass.map((each) => {
    reached += each;
    return reached / sum(mass);
  });
  const exact = limitsOf((p) => grid[shares.findIndex((share) => share >= p)]);

  test.each([{}, { refresh: false }, { method: "direct" }])(
    "exactJacobian matches a grid, with %j",
    async (options) => {
      const run = async (exactJacobian) => (await methodG(powers, shards, { ...options, exactJacobian })).parameters.m;
      expectLimits(await run(true), exact);
      expect(Math.abs((await run(false)).lower - exact.lower)).toBeGreaterThan(0.02);
    },
  );
});

describe("each built-in model matches the same one written by a user", () => {
  const phi = (z) => exp(-0.5 * z * z) / sqrt(2 * Math.PI);
  const Phi = (z) => 0.5 + 0.5 * Math.sign(z) * gammaCdf(0.5 * z * z, 0.5);
  const error = ([x1, x2, y], at) => (y - at.intercept - at.slope1 * x1 - at.slope2 * x2) / at.sigma;
  const twins = {
    "cauchy-regression": {
      data: cauchyRows(61, 2, seededUniforms(2)),
      parameters: {
        intercept: { start: 0 },
        slope1: { start: 1 },
        slope2: { start: 1 },
        sigma: { start: 1, lower: 0 },
      },
      logDensity: (row, at) => -log(at.sigma * (1 + error(row, at) ** 2)),
      cdf: (row, at) => 0.5 + Math.atan(error(row, at)) / Math.PI,
    },
    "normal-mixture": {
      data: sample(twoNormals, 101, seededUniforms(3)),
      parameters: { lowerMean: { start: -1 }, upperMean: { start: 1 }, weight: { start: 0.5, lower: 0, upper: 1 } },
      logDensity: (y, { lowerMean, upperMean, weight }) =>
        log(weight * phi(y - lowerMean) + (1 - weight) * phi(y - upperMean)),
      gradient(y, at) {
        const [first, second, density] = [y - at.lowerMean, y - at.upperMean, exp(this.logDensity(y, at))];
        return {
          lowerMean: (at.weight * phi(first)) / density,
          upperMean: ((1 - at.weight) * phi(second)) / density,
          weight: (Phi(second) - Phi(first)) / density,
        };
      },
    },
    "pareto-tail": {
      data: sample(pareto(0.2), 50, seededUniforms(4)),
      options: { threshold: 0 },
      parameters: { shape: { start: 0.1, lower: -1 }, scale: { start: 1, lower: 0 } },
      logDensity: (y, { shape, scale }) => -log(scale) - (1 + 1 / shape) * Math.log1p((shape * y) / scale),
      generate: (e, { shape, scale }) => (scale * Math.expm1(shape * e)) / shape,
      noise: (y, { shape, scale }) => Math.log1p((shape * y) / scale) / shape,
    },
  };

  test.each(Object.keys(twins))("%s, in its log density at the particles", async (name) => {
    const { data, options, ...model } = twins[name];
    const steps = [];
    const executor = { run: async (step) => steps.push(step) && runStep(step, data) };
    await methodG(name, ["one", "two"], { executor, draws: 200, ...options });
    const { task, ...step } = steps.find(({ task }) => task.kind === "evaluate");
    const evaluate = { ...step, task: { ...task, jacobian: "added" } };
    const ours = runStep(evaluate, data).values;
    const theirs = runStep({ ...evaluate, model: {} }, data, { model }).values;
    const gaps = Array.from(ours, (value, i) => value - theirs[i]);
    expect(Math.max(...ours) - Math.min(...ours)).toBeGreaterThan(2);
    expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(1e-5);
  });
});

describe("many shards", () => {
  const rows = cauchyRows(640, 5, seededUniforms(5));
  const run = (count, options) => methodG("cauchy-regression", deal(rows, count), { draws: 3000, ...options });

  test("the refreshed tree agrees with one shard, where the paper's degenerates and says so", async () => {
    const [whole, refreshed, plain] = [
      await run(1, { draws: 20_000 }),
      await run(16),
      await run(16, { refresh: false }),
    ];
    for (const name in whole.parameters) expectLimits(refreshed.parameters[name], whole.parameters[name], 0.04);
    expect(refreshed.warnings).toBeUndefined();
    expect(refreshed.merges.at(-1).refreshed.distinctParticles).toBeGreaterThan(1500);
    expect(plain.merges.at(-1).distinctParticles).toBeLessThan(200);
    expect(plain.warnings[0]).toMatch(/particles degenerated/);
  });

  test("the count of distinct particles is that of the raw draws", async () => {
    const { merges, rawDraws } = await run(3, { rawDraws: true });
    expect(merges.map(({ shards }) => shards.join(""))).toEqual(["01", "012"]);
    expect(new Set(rawDraws.sigma).size).toBe(merges[1].refreshed.distinctParticles);
  });

  test("a regression's coefficients follow the rows' columns, whatever its outliers", async () => {
    const wild = rows.map((row, i) => (i < 8 ? [...row.slice(0, 5), 1e90] : row));
    const { coefficients, sigma } = await methodG("cauchy-regression", [wild.slice(0, 320), wild.slice(320)], {
      draws: 500,
    });
    expectClose(
      [...coefficients, sigma].map(({ estimate }) => estimate),
      [0, 1, 1, 1, 0, 0, 1],
      0,
      0.2,
    );
  });
});

test("a slope too small to square keeps its interval, and brings no warning", async () => {
  const rows = cauchyRows(200, 1, seededUniforms(7));
  const run = (scaled) => methodG("cauchy-regression", deal(scaled, 2), { draws: 4000 });
  const [plain, tiny] = [await run(rows), await run(rows.map(([x, y]) => [x * 1e90, y * 1e-90]))];
  const { lower, upper } = tiny.parameters.slope1;
  expectLimits(plain.parameters.slope1, { lower: lower * 1e180, upper: upper * 1e180, monteCarloError: 0.005 });
  expect(tiny.warnings).toBeUndefined();
});

test("a tail's quantile is that of all the data", async () => {
  const excesses = sample(pareto(0.2), 200, seededUniforms(6));
  const shards = deal([...excesses.map((y) => 5 + y), ...Array(600).fill(1)], 2);
  const quantile = ({ shape, scale }) => 5 + (scale * ((0.01 / 0.25) ** -shape - 1)) / shape;
  const fit = await methodG("pareto-tail", shards, { threshold: 5, p: 0.99, derived: { quantile }, draws: 1000 });
  expectClose(fit.quantile, fit.derived.quantile, 1e-10);
  expect(fit.rows).toEqual([400, 400]);
});
