import { survivalAt, survivalCurve, survivalQuantile } from "fiducial";
import { describe, expect, test } from "vitest";
import { expectClose } from "../support/close";
import { samples } from "../support/fixtures";
import { fc, property, survivalData, uniform } from "../support/property";
import { betaFactors, drawsByRow, neverRises, productCdf, uncensored } from "../support/survival";
import { twinDraws, twinQuantile } from "../twins/fiducial-curves";

const method = "fiducial";
const seed = fc.nat();

/** Kolmogorov and Smirnov's distance between two samples of one size. */
function distanceBetween(first, second) {
  const [one, two] = [first, second].map((values) => Float64Array.from(values).sort());
  let largest = 0;
  for (let i = 0, j = 0; i < one.length && j < two.length; ) {
    const value = Math.min(one[i], two[j]) + 1e-12;
    while (one[i] <= value) i++;
    while (two[j] <= value) j++;
    largest = Math.max(largest, Math.abs(i - j));
  }
  return largest / one.length;
}

describe.each(
  Object.entries({
    "events and censorings in turn": { time: [2, 3, 5, 7, 8, 11, 12, 15], status: [1, 0, 1, 1, 0, 1, 0, 0] },
    "a censoring just before an event": { time: [1, 2, 9.9, 10, 11], status: [1, 0, 0, 1, 1] },
    ties: { time: [1, 1, 1, 4, 4, 6, 6, 6, 9, 9], status: [1, 1, 0, 0, 0, 1, 1, 0, 0, 0] },
    "an event at time 0": { time: [0, 0, 3, 4], status: [1, 0, 1, 0] },
    "one event": { time: [1, 2, 5], status: [0, 1, 0] },
    "no event": { time: [1, 3, 4], status: [0, 0, 0] },
    "a trial's arm": samples.mercaptopurine,
  }),
)("the kernel's draws have the slow twin's law: %s", (_, data) => {
  const draws = 8000;
  // Each comparison would fail by chance once in 100,000.
  const tolerance = Math.sqrt(Math.log(2e5) / draws);
  const curve = survivalCurve(data, { method, draws, rawDraws: true });
  const last = curve.time.at(-1);
  const between = [0.13 * last, 0.61 * last, 1.4 * last];
  const twin = twinDraws(data, [...curve.time, ...between], { draws, seed: 1 });
  const twinAt = (row, name = "logLinear") => twin.map((draw) => draw[name][row]);

  test("at each row, and in each step from row to row", () => {
    const rows = drawsByRow(curve);
    const step = (now, before) => now.map((value, j) => before[j] - value);
    rows.forEach((values, row) => {
      expect(distanceBetween(values, twinAt(row)), `row ${row}`).toBeLessThan(tolerance);
      if (row === 0) return;
      const distance = distanceBetween(step(values, rows[row - 1]), step(twinAt(row), twinAt(row - 1)));
      expect(distance, `the step to row ${row}`).toBeLessThan(tolerance);
    });
  });

  test("between the rows and after them, for the curve and both bounds", () => {
    const expectShareBelow = (values, limit, share) => {
      expect(values.filter((value) => value < limit - 1e-12).length / draws).toBeLessThan(share + tolerance);
      expect(values.filter((value) => value <= limit + 1e-12).length / draws).toBeGreaterThan(share - tolerance);
    };
    for (const level of [0.3, 0.8])
      between.forEach((time, i) => {
        const row = curve.time.length + i;
        const [plain, wide] = [method, "fiducial-conservative"].map((method) =>
          survivalAt(data, time, { method, level, draws }),
        );
        expectShareBelow(twinAt(row), plain.estimate, 0.5);
        expectShareBelow(twinAt(row), plain.lower, (1 - level) / 2);
        expectShareBelow(twinAt(row), plain.upper, (1 + level) / 2);
        expectShareBelow(twinAt(row, "lower"), wide.lower, (1 - level) / 2);
        expectShareBelow(twinAt(row, "upper"), wide.upper, (1 + level) / 2);
      });
  });
});

test("no draw ever rises or leaves the unit interval, and the columns are the draws' order statistics", () => {
  property([survivalData(), seed], (data, seed) => {
    const curve = survivalCurve(data, { method, draws: 19, level: 0.8, seed, rawDraws: true });
    const rows = drawsByRow(curve);
    expect(rows[0].every((_, j) => neverRises([1, ...rows.map((row) => row[j]), 0]))).toBe(true);
    // The 2nd of 19 leaves a tenth beyond it.
    const rank = (k) => rows.map((row) => twinQuantile(row, (k - 1) / 18));
    expectClose(curve, { lower: rank(2), estimate: rank(10), upper: rank(18), interpolation: "linear" }, 1e-12, 1e-15);
  });
});

test("with one seed, each order statistic of the curve lies between those of its bounds", () => {
  property([survivalData(), seed, fc.integer({ min: 1, max: 10 }), uniform(0, 16)], (data, seed, rank, time) => {
    const times = [time, ...data.time];
    const options = { seed, draws: 10, level: 1 - rank / 11 };
    for (const alternative of ["less", "greater"]) {
      const wide = survivalAt(data, times, { ...options, alternative, method: "fiducial-conservative" });
      const plain = survivalAt(data, times, { ...options, alternative, method });
      expect(plain.every(({ lower, upper }, i) => wide[i].lower <= lower && upper <= wide[i].upper)).toBe(true);
    }
  });
});

test("the conservative p-values are the exact beta product's, within four standard errors", () => {
  const draws = 50_000;
  for (const [time, nullValue] of [
    [7, 0.7],
    [21, 0.5],
    [33, 0.35],
  ]) {
    const { lower, upper } = betaFactors(samples.mercaptopurine, time);
    const tails = { greater: productCdf(lower, nullValue), less: 1 - productCdf(upper, nullValue) };
    for (const [alternative, tail] of Object.entries(tails)) {
      const options = { method: "fiducial-conservative", draws, nullValue, alternative };
      const error = Math.sqrt((tail * (1 - tail)) / draws);
      expectClose(survivalAt(samples.mercaptopurine, time, options).pValue, tail, 0, 4 * error);
    }
  }
});

describe("one event at time 2 makes the curve U^(t/2), for a uniform U", () => {
  const options = { method, draws: 100_000, level: 0.5 };

  test.each([1, 2, 6])("at time %d", (time) => {
    const [lower, estimate, upper] = [0.25, 0.5, 0.75].map((u) => u ** (time / 2));
    expectClose(survivalAt(uncensored([2]), time, options), { lower, estimate, upper }, 0, 0.01);
  });

  test("whose median lifetime is 2·log ½ / log U, with a warning that it extrapolates", () => {
    const [lower, estimate, upper] = [0.25, 0.5, 0.75].map((u) => (2 * Math.log(0.5)) / Math.log(u));
    const result = survivalQuantile(uncensored([2]), 0.5, options);
    expectClose(result, { lower, estimate, upper }, 0.025);
    expect(result.warnings).toEqual([expect.stringContaining("extending the curve's last slope")]);
  });
});

test("a quantile's limits are where the curve's limits pass 1 − p", () => {
  property([survivalData(), uniform(0.05, 0.95), seed], (data, p, seed) => {
    const options = { method, draws: 99, level: 0.9, seed };
    const quantile = survivalQuantile(data, p, options);
    for (const name of ["lower", "estimate", "upper"]) {
      const time = quantile[name];
      const [before, after] = survivalAt(data, [time * (1 - 1e-9), time * (1 + 1e-9) + 1e-50], options);
      if (time > 0) expect(before[name]).toBeGreaterThanOrEqual(1 - p);
      expect(after[name]).toBeLessThanOrEqual(1 - p);
    }
  });
});

test("too few draws for the level leave the limits open, with a warning", () => {
  const run = (draws) => survivalAt(samples.placebo, 8, { method, draws });
  expect(run(38)).toMatchObject({ lower: 0, upper: 1, warnings: [expect.stringContaining("at least 39 draws")] });
  expect(run(39).lower).toBeGreaterThan(0);
  expect(run(39)).not.toHaveProperty("warnings");
});
