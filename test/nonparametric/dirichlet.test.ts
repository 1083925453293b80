import { survivalCurve } from "fiducial";
import { dirichletSurvival } from "fiducial/nonparametric";
import { betaCdf, betaQuantile } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { property, survivalData } from "../support/property";
import { neverRises, uncensored } from "../support/survival";
import { asInspections, inspectionData, NINE, rowOf, scaled, shareOf, VISITS } from "./support";

const { classical, turnbull } = readFixture("nonparametric");
const EIGHTY = classical[1].data;
const INSPECTED = turnbull[1].data;
const FIFTY = uncensored(Array.from({ length: 50 }, (_, i) => i + 1));
const NO_PRIOR = { mass: 1e-12 };
const NINE_MOMENTS = { estimate: [0.760963, 0.607674, 0.147884], sd: [0.139091, 0.167979, 0.162119] };

/** Every way to split the items into clusters. */
function partitions([first, ...rest]) {
  if (first === undefined) return [[]];
  return partitions(rest).flatMap((blocks) => [
    [[first], ...blocks],
    ...blocks.map((block, i) => blocks.with(i, [first, ...block])),
  ]);
}

/** The posterior's first four raw moments of S(t), summed over partitions, cluster by cluster, and over log θ. */
function enumeratedMoments({ left, right }, t, { shape, rate, mass }) {
  const sums = [0, 0, 0, 0, 0];
  for (const blocks of partitions([...left.keys()]))
    for (let v = -12; v < 4; v += 0.1) {
      const theta = Math.exp(v);
      const chance = (from, to) => Math.max(Math.exp(-theta * from) - Math.exp(-theta * to), 0);
      let outcomes = [[theta ** shape * Math.exp(-rate * theta), mass * Math.exp(-theta * t)]];
      for (const block of blocks) {
        const [from, to] = [Math.max(...block.map((i) => left[i])), Math.min(...block.map((i) => right[i]))];
        const ways = block.reduce((product, _, k) => product * (k || mass), 1);
        outcomes = outcomes.flatMap(([weight, alpha]) => [
          [weight * ways * chance(from, Math.min(to, t)), alpha],
          [weight * ways * chance(Math.max(from, t), to), alpha + block.length],
        ]);
      }
      for (let [weight, alpha] of outcomes)
        for (let k = 0; k <= 4; weight *= (alpha + k) / (mass + left.length + k), k++) sums[k] += weight;
    }
  return sums.slice(1).map((sum) => sum / sums[0]);
}

/** The expansion's distribution function at x, from raw moments. */
function edgeworthCdf([m1, m2, m3, m4], x) {
  const sd = Math.sqrt(m2 - m1 ** 2);
  const skew = (m3 - 3 * m1 * m2 + 2 * m1 ** 3) / sd ** 3;
  const kurtosis = (m4 - 4 * m1 * m3 + 6 * m1 ** 2 * m2 - 3 * m1 ** 4) / sd ** 4 - 3;
  const z = (x - m1) / sd;
  const terms =
    (skew * (z * z - 1)) / 6 + (kurtosis * (z ** 3 - 3 * z)) / 24 + (skew ** 2 * (z ** 5 - 10 * z ** 3 + 15 * z)) / 72;
  const normal = betaCdf(0.5 + z / (2 * Math.sqrt(2e10 + 1)), 1e10, 1e10);
  return normal - (Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI)) * terms;
}

describe("pointwise intervals", () => {
  test("right censoring gives the moments of an independent quadrature", () => {
    const fit = dirichletSurvival(NINE, { at: [0.6, 1.2, 3] });
    expectClose(fit, NINE_MOMENTS, 0, 5e-7);
    expectClose([fit.lower[1], fit.upper[1]], [0.261, 0.896], 0, 0.005);
  });

  test("the Gibbs sampler agrees on the same data", () => {
    const fit = dirichletSurvival(asInspections(NINE), { at: [0.6, 1.2, 3], draws: 100_000 });
    expectClose(fit, NINE_MOMENTS, 0, 1e-3);
    expectClose([fit.lower[1], fit.upper[1]], [0.261, 0.896], 0, 0.005);
  });

  test("the two samplers agree under a heavy prior, with ties", () => {
    const options = { at: [0.31, 1, 2.5], p: 0.8, prior: { mass: 30, shape: 2, rate: 5 }, draws: 20_000 };
    const [exact, chained] = [EIGHTY, asInspections(EIGHTY)].map((data) => dirichletSurvival(data, options));
    for (const column of ["estimate", "sd", "lower", "upper"]) expectClose(chained[column], exact[column], 0, 0.003);
    expectClose(chained.quantile.estimate, exact.quantile.estimate, 0.02);
  });

  test.each([0.1, 3])("the Gibbs sampler agrees with a sum over all partitions, at mass %f", (mass) => {
    const data = { left: [0, 0.5, 1, 0.8, 2], right: [1.5, 2.5, Infinity, 1.2, 4] };
    const prior = { shape: 1, rate: 2, mass };
    const fit = dirichletSurvival(data, { at: [1.1, 2.2], prior, draws: 100_000, method: "edgeworth", level: 0.6 });
    for (const [row, time] of fit.time.entries()) {
      const moments = enumeratedMoments(data, time, prior);
      expectClose([fit.estimate[row], fit.sd[row]], [moments[0], Math.sqrt(moments[1] - moments[0] ** 2)], 0, 0.003);
      expectClose(
        [fit.lower[row], fit.upper[row]].map((x) => edgeworthCdf(moments, x)),
        [0.2, 0.8],
        0,
        0.005,
      );
    }
    expect(fit.fallback).toEqual([false, false]);
  });

  test("as the mass vanishes, the mean is Kaplan and Meier's", () => {
    property([survivalData()], (data) => {
      const { time, estimate } = survivalCurve(data);
      expectClose(dirichletSurvival(data, { prior: NO_PRIOR, draws: 10 }), { time, estimate }, 0, 1e-9);
    });
  });

  test("and with no censoring S(t) is a beta", () => {
    const { lower, upper } = dirichletSurvival(FIFTY, { at: [1, 20], prior: NO_PRIOR, draws: 100 });
    expectClose(lower, [betaQuantile(0.025, 49, 1), betaQuantile(0.025, 30, 20)], 1e-9);
    expectClose(upper, [betaQuantile(0.975, 49, 1), betaQuantile(0.975, 30, 20)], 1e-9);
  });

  test.each([EIGHTY, INSPECTED])("the limits cut the tails off whole drawn curves (%#)", (data) => {
    const { lower, upper, rawDraws, draws } = dirichletSurvival(data, { at: [0.3, 1], level: 0.8, rawDraws: true });
    for (const row of [0, 1]) {
      const values = rowOf(rawDraws, row, draws);
      expectClose(
        [shareOf(values, (s) => s < lower[row]), shareOf(values, (s) => s > upper[row])],
        [0.1, 0.1],
        0,
        0.01,
      );
    }
  });

  test.each([NINE, VISITS])("the Monte Carlo error is the spread over seeds (%#)", (data) => {
    const at = data === NINE ? 1.2 : 3;
    const fits = Array.from({ length: 60 }, (_, seed) => dirichletSurvival(data, { at, seed, draws: 2000 }));
    const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
    const seen = Math.max(...["lower", "upper"].map((side) => spread(fits.map((fit) => fit[side][0]))));
    expectClose(mean(fits.map(({ monteCarloError }) => monteCarloError)), seen, 0.35);
  });

  test("no column rises, and all start at 1", () => {
    property(
      [inspectionData()],
      ({ left, right }) => {
        const data = { left, right: right.map((end) => end || 1) };
        const fit = dirichletSurvival(data, { draws: 200, burnIn: 10 });
        for (const column of [fit.estimate, fit.lower, fit.upper]) {
          expectClose(column[0], 1, 1e-12);
          expect(neverRises(column, 1e-3)).toBe(true);
        }
      },
      60,
    );
  });

  test("a one-sided limit is the two-sided one at twice the error", () => {
    const both = dirichletSurvival(NINE, { at: 1, level: 0.9 });
    expectClose(dirichletSurvival(NINE, { at: 1, alternative: "less" }), { lower: [0], upper: both.upper }, 1e-9);
    expectClose(dirichletSurvival(NINE, { at: 1, alternative: "greater" }), { lower: both.lower, upper: [1] }, 1e-9);
  });

  test.each([NINE, VISITS])("rescaled, it is free of the unit (%#)", (data) => {
    const run = (unit) => dirichletSurvival(scaled(data, unit), { at: 2.2 * unit, p: 0.5, rescale: true, draws: 500 });
    const { estimate, lower, upper, quantile } = run(1);
    for (const unit of [2 ** -320, 2 ** 320])
      expectClose(run(unit), { estimate, lower, upper, quantile: { upper: quantile.upper * unit } }, 1e-6);
  });

  test("a time that differs only by rounding is the data's own", () => {
    const data = { time: [0.1 + 0.2, 1], status: [1, 1] };
    for (const each of [data, asInspections(data)])
      expectClose(dirichletSurvival(each, { at: 0.3, prior: NO_PRIOR, draws: 20 }).estimate, [0.5], 1e-9);
  });
});

describe("quantiles", () => {
  test.each([EIGHTY, INSPECTED])("each limit is where the curve's own passes the share (%#)", (data) => {
    const { lower, estimate, upper } = dirichletSurvival(data, { at: 0, p: 0.3, level: 0.8 }).quantile;
    for (const [time, share] of [
      [lower, 0.1],
      [estimate, 0.5],
      [upper, 0.9],
    ]) {
      const { rawDraws, draws } = dirichletSurvival(data, { at: [time * (1 - 1e-9), time], seed: 2, rawDraws: true });
      const [before, after] = [0, 1].map((row) => shareOf(rowOf(rawDraws, row, draws), (s) => s <= 0.7));
      expect(before).toBeLessThan(share + 0.025);
      expect(after).toBeGreaterThan(share - 0.025);
    }
  });

  test("with no censoring they are order statistics", () => {
    const { quantile } = dirichletSurvival(FIFTY, { at: 1, p: [0.5], level: 0.88, prior: NO_PRIOR });
    const [lower, upper] = [0.06, 0.94].map((share) => FIFTY.time.find((k) => betaCdf(0.5, 50 - k, k) >= share));
    expect(quantile).toMatchObject([{ lower, upper }]);
  });

  test("a limit past follow-up is finite, and flagged", () => {
    const { upper, warnings } = dirichletSurvival(NINE, { p: 0.9 }).quantile;
    expect(upper > 2.5 && upper < Infinity).toBe(true);
    expect(warnings[0]).toContain("prior");
  });
});

describe("the Edgeworth shortcut", () => {
  test("gives the limits worked out for Beta(30, 20), and falls back for Beta(49, 1)", () => {
    const fit = dirichletSurvival(FIFTY, { at: [1, 20], prior: NO_PRIOR, method: "edgeworth" });
    expectClose(fit, { lower: [0.025 ** (1 / 49), 0.462582], upper: [0.975 ** (1 / 49), 0.730381] }, 0, 5e-7);
    expect(fit.fallback).toEqual([true, false]);
  });

  test("has all four moments right under right censoring", () => {
    const data = { time: [0.4, 0.9, 1.5, 2, 3], status: [0, 0, 0, 0, 0] };
    const prior = { shape: 4, rate: 2, mass: 6 };
    const fit = dirichletSurvival(data, { at: 2.4, prior, method: "edgeworth", level: 0.8 });
    const moments = enumeratedMoments(asInspections(data), 2.4, prior);
    expectClose(
      [fit.lower[0], fit.upper[0]].map((x) => edgeworthCdf(moments, x)),
      [0.1, 0.9],
      1e-6,
    );
    expect(fit).toMatchObject({ fallback: [false], monteCarloError: 0 });
  });

  test("keeps its digits in a large sample", () => {
    const data = uncensored(Array.from({ length: 100_000 }, (_, i) => i + 1));
    const { lower } = dirichletSurvival(data, { at: 300, prior: NO_PRIOR, method: "edgeworth" });
    expectClose(1 - lower[0], betaQuantile(0.975, 300, 99_700), 1e-4);
  });
});

describe("the credible band", () => {
  test.each([
    [EIGHTY, "two-sided"],
    [EIGHTY, "less"],
    [INSPECTED, "two-sided"],
    [INSPECTED, "greater"],
  ])("holds its share of fresh posterior curves (%#)", (data, alternative) => {
    const { time, lower, upper, warnings } = dirichletSurvival(data, { method: "credible-band", alternative });
    const { rawDraws, draws } = dirichletSurvival(data, { at: time, method: "edgeworth", seed: 2, rawDraws: true });
    const holds = (draw) =>
      time.every((_, i) => rawDraws[i * draws + draw] >= lower[i] && rawDraws[i * draws + draw] <= upper[i]);
    expectClose(shareOf([...Array(draws).keys()], holds), 0.95, 0, 0.01);
    expect(warnings).toEqual([expect.stringContaining("credible band")]);
  });

  test("runs from the 15% point until ten are left at risk", () => {
    const { time } = dirichletSurvival(FIFTY, { method: "credible-band", draws: 500 });
    expectClose([time.length, time[0], time[99]], [100, 8, 41], 0, 1);
  });

  test("ignores time 0, where the curve is certain", () => {
    const band = dirichletSurvival(FIFTY, { method: "credible-band", at: [0, 25] });
    expectClose(band, { criticalValue: 1.95, lower: { 0: 1 } }, 0.03);
  });
});

describe("the run", () => {
  test.each([NINE, VISITS])("repeats for a seed, reports progress and can be cancelled (%#)", (data) => {
    const seen = [];
    const run = (options) => dirichletSurvival(data, { draws: 400, ...options });
    expect(run({ onProgress: (fraction) => seen.push(fraction) })).toEqual(run());
    expect(seen.length > 20 && neverRises(seen.toReversed()) && seen.at(-1) === 1).toBe(true);
    expect(run({ seed: 2 }).lower).not.toEqual(run().lower);
    expect(() => run({ onProgress: () => expect.fail("stop") })).toThrow("stop");
  });

  test("right-censored data at its own times has the core's columns, and no warning", () => {
    const { time, atRisk, events, censored } = survivalCurve(NINE);
    const fit = dirichletSurvival(NINE);
    expect(fit).toMatchObject({ time, atRisk, events, censored });
    expect(fit).not.toHaveProperty("warnings");
    expect(dirichletSurvival(NINE, { at: 1 })).not.toHaveProperty("atRisk");
  });

  test.each([
    [{ time: [1, 2], status: [0, 0] }, {}, "no events"],
    [scaled(NINE, 1e-4), {}, "outweighs"],
    [NINE, { at: 0.1 }, "too narrow"],
    [FIFTY, { at: 50 }, "too narrow"],
    [NINE, { at: 3 }, "data end at time 2.5"],
    [INSPECTED, { draws: 60, burnIn: 0 }, "not mixed"],
    [NINE, { draws: 20 }, "left open"],
  ])("warning %#", (data, options, text) => {
    expect(dirichletSurvival(data, options).warnings).toContainEqual(expect.stringContaining(text));
  });

  test.each([
    [{ left: [0, 3], right: [1, 2] }, {}, "right[1] is 2; it must be at least left[1] (3)"],
    [{ left: [0], right: [null] }, {}, "Infinity if the event was never seen"],
    [{ time: [1], status: [2] }, {}, "status[0] is 2"],
    [{ ...NINE, ...VISITS }, {}, "both"],
    [NINE, { chains: 2 }, "whose draws are independent"],
    [NINE, { at: [2, 1] }, "at[1] is 1"],
    [NINE, { prior: { mass: 0 } }, "prior.mass is 0"],
    [NINE, { prior: { M: 1 } }, '"M" is not part of prior'],
    [{ time: [0], status: [1] }, { rescale: true }, "mean observed time is 0"],
    [{ time: [1, 2], status: [0, 0] }, { method: "credible-band" }, "give them as at"],
    [INSPECTED, { burnIn: 1e7, chains: 64 }, "for data of this size"],
  ])("refusal %#", (data, options, message) => expectRefusal(() => dirichletSurvival(data, options), message));
});
