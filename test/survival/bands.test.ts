import { compareSurvivalCurves, logRankTest, survivalBand, survivalCurve, testSurvivalCurve } from "fiducial";
import { describe, expect, test } from "vitest";
import { expectClose } from "../support/close";
import { samples } from "../support/fixtures";
import { fc, property, survivalData, uniform } from "../support/property";
import { distinctTimes, drawsByRow, uncensored } from "../support/survival";
import { twinQuantile, twinTwoSampleTest } from "../twins/fiducial-curves";

const { placebo, mercaptopurine } = samples;
const alternative = fc.constantFrom("two-sided", "less", "greater");
const endTime = fc.option(uniform(0, 20), { nil: undefined, freq: 2 });

/** Section 2.3 of Cui and Hannig (2019), from 99 raw draws at level 0.9. */
function expectFollowsDraws(result, nullCurve, least) {
  const rows = drawsByRow(result);
  const estimate = rows.map((row) => twinQuantile(row, 0.5));
  const size = { "two-sided": Math.abs, greater: (gap) => gap, less: (gap) => -gap }[result.alternative];
  const largest = (gapAt) => Math.max(0, ...rows.map((_, row) => size(gapAt(row))));
  const distances = rows[0].map((_, j) => largest((row) => rows[row][j] - estimate[row]));
  const statistic = largest((row) => estimate[row] - nullCurve(result.time[row]));
  const halfWidth = distances.toSorted((a, b) => a - b)[89];
  const lower = estimate.map((value) => (result.alternative === "less" ? least : Math.max(value - halfWidth, least)));
  const upper = estimate.map((value) => (result.alternative === "greater" ? 1 : Math.min(value + halfWidth, 1)));
  const pValue = (distances.filter((distance) => distance >= statistic).length + 1) / 100;
  const monteCarloError = Math.sqrt((pValue * (1 - pValue)) / 99);
  expectClose(result, { estimate, halfWidth, lower, upper, statistic, pValue, monteCarloError }, 1e-12, 1e-15);
}

describe("one sample", () => {
  test("the band and its test follow from the draws", () => {
    property([survivalData(), alternative, endTime, uniform(1, 30)], (data, alternative, endTime, mean) => {
      const options = { alternative, endTime, draws: 99, level: 0.9, rawDraws: true };
      const nullCurve = (time) => Math.exp(-time / mean);
      const result = testSurvivalCurve(data, nullCurve, options);
      expectFollowsDraws(result, nullCurve, 0);
      const { time, lower, upper } = result;
      expectClose(survivalBand(data, options), { time, lower, upper }, 0);
    });
  });

  test("the band's draws and rows are those of the fiducial curve", () => {
    const check = (data, seed) => {
      const options = { draws: 11, seed, rawDraws: true };
      const { time, atRisk, events, censored, rawDraws } = survivalCurve(data, { ...options, method: "fiducial" });
      expectClose(survivalBand(data, options), { time, atRisk, events, censored, rawDraws }, 1e-13, 1e-300);
    };
    property([survivalData(), fc.nat()], check, 50);
  });

  test("one event gives a uniform, whose band is ½ ± level/2", () => {
    const band = survivalBand(uncensored([2]), { level: 0.8, draws: 100_000 });
    expectClose(band, { time: [0, 2], estimate: [1, 0.5], lower: [0.6, 0.1], upper: [1, 0.9] }, 0, 0.007);
    // The distance is uniform up to ½, so its quantile has half the error of a share.
    expectClose(band.monteCarloError, Math.sqrt((0.8 * 0.2) / 100_000) / 2, 0.3);
  });

  test("the end time is the last row", () => {
    const data = { time: [2, 3, 5], status: [1, 0, 1] };
    const rows = (endTime) => survivalBand(data, { endTime, draws: 99 });
    expect(rows(0)).toMatchObject({ time: [0], estimate: [1], halfWidth: 0 });
    expect(rows(3)).toMatchObject({ time: [0, 2, 3], atRisk: [3, 3, 2], censored: [0, 0, 1] });
    expect(rows(4)).toMatchObject({ time: [0, 2, 3, 4], atRisk: [3, 3, 2, 1], events: [0, 1, 0, 0] });
    expect(rows(5)).not.toHaveProperty("warnings");
    expect(rows(6)).toMatchObject({ atRisk: [3, 3, 2, 1, 0], warnings: [expect.stringContaining("extrapolation")] });
  });

  test("no events, or too few draws, bring a warning", () => {
    expect(survivalBand({ time: [1, 2], status: [0, 0] }).warnings).toEqual([expect.stringContaining("no events")]);
    const open = survivalBand(uncensored([1, 2]), { draws: 18 });
    expect(open).toMatchObject({ lower: [0, 0, 0], upper: [1, 1, 1], warnings: [expect.stringContaining("19 draws")] });
  });

  test('"less" finds survival below the null curve, with a p-value that is never 0', () => {
    const run = (alternative) => testSurvivalCurve(placebo, (t) => Math.exp(-t / 200), { alternative, draws: 999 });
    expect([run("less").pValue, run("greater").pValue]).toEqual([0.001, 1]);
  });
});

describe("two samples", () => {
  test("the band and its test follow from the draws, at the pooled times", () => {
    const data = survivalData(15);
    property([data, data, alternative, endTime, uniform(-0.5, 0.5)], (first, second, alternative, endTime, height) => {
      const nullValue = (time) => (height * time) / (1 + time);
      const options = { alternative, endTime, nullValue, draws: 99, level: 0.9, rawDraws: true };
      const result = compareSurvivalCurves(first, second, options);
      expectFollowsDraws(result, nullValue, -1);
      const times = distinctTimes(first, second);
      const end = endTime ?? times.at(-1);
      expect(result).toMatchObject({
        time: [...times.filter((time) => time < end), end],
        endTime: end,
        nullValue: null,
      });
    });
  });

  test.each([
    ["light", "heavy", 4],
    ["placebo", "tied", undefined],
    ["placebo", "placebo", undefined],
  ])("%s against %s agrees with the slow twin", (one, two, endTime) => {
    const options = { draws: 4000, seed: 3, endTime };
    const twin = twinTwoSampleTest(samples[one], samples[two], options);
    const result = compareSurvivalCurves(samples[one], samples[two], { ...options, draws: 40_000 });
    expect(result.time).toEqual(twin.time);
    // About four standard errors of the twin's figures. Its p-value also moves with its statistic.
    expectClose(result, { estimate: twin.estimate, statistic: twin.statistic, halfWidth: twin.halfWidth }, 0, 0.015);
    expectClose(result.pValue, twin.pValue, 0, 6 * Math.sqrt((twin.pValue * (1 - twin.pValue)) / 4000) + 1e-3);
  });

  test("the test rejects just when the null leaves the band", () => {
    property(
      [survivalData(), survivalData(), alternative, uniform(-0.3, 0.3)],
      (first, second, alternative, nullValue) => {
        const { lower, upper, pValue } = compareSurvivalCurves(first, second, {
          alternative,
          nullValue,
          draws: 99,
          level: 0.8,
        });
        expect(pValue <= 0.2).toBe(lower.some((value, row) => nullValue < value || nullValue > upper[row]));
      },
    );
  });

  test("it sees curves that cross, where the log-rank test does not", () => {
    // Evenly spaced quantiles of two Weibull laws, with shapes 0.6 and 2.5.
    const weibull = (shape, scale) =>
      uncensored(Array.from({ length: 80 }, (_, i) => scale * (-Math.log((i + 0.5) / 80)) ** (1 / shape)));
    const groups = [weibull(0.6, 1), weibull(2.5, 1.2)];
    expect(logRankTest(...groups).pValue).toBeGreaterThan(0.3);
    expect(compareSurvivalCurves(...groups, { draws: 999 }).pValue).toBe(0.001);
  });

  test('"greater" finds a second curve that is higher', () => {
    const run = (alternative) => compareSurvivalCurves(placebo, mercaptopurine, { alternative, draws: 999 });
    expect(run("greater")).toMatchObject({ nullValue: 0, upper: run("greater").time.map(() => 1) });
    expect(run("greater").pValue).toBeLessThan(0.02);
    expect(run("less").pValue).toBeGreaterThan(0.9);
  });
});
