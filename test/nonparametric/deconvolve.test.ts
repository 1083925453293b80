import { deconvolve } from "fiducial/nonparametric";
import { betaCdf, gammaCdf, gammaIsf } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { countsUpTo, fc, property } from "../support/property";
import { neverRises } from "../support/survival";
import { seededUniforms } from "../twins/fiducial-curves";
import { rowOf, shareOf } from "./support";

const FOUR = { events: [0, 2, 3, 5], trials: [5, 5, 6, 5] };

/** The means of the lower bounds on F at each rate, and then those of the upper. */
function meanBounds(data, at, draws = 100_000) {
  const { rawDraws } = deconvolve(data, { at, draws, rawDraws: true });
  return [rawDraws.lower, rawDraws.upper].map((bound) => at.map((_, row) => mean(rowOf(bound, row, draws))));
}

/** The same by rejection from the definition, with each bracket found on a fine grid of rates. */
function rejectionMeans(events, atLeast, at, end) {
  const rates = Array.from({ length: 2001 }, (_, i) => (end * i) / 2000);
  const tables = events.map((count, i) => [count, count + 1].map((k) => rates.map((rate) => atLeast(k, rate, i))));
  const uniform = seededUniforms(5);
  const inverse = (table, v) => {
    let passed = 0;
    for (let step = 1024; step >= 1; step /= 2) if (table[passed + step - 1] < v) passed += step;
    return (end * (passed - 0.5)) / 2000;
  };
  const kept = [];
  while (kept.length < 20_000) {
    const units = tables.map(([low, high]) => {
      const v = uniform();
      return { low: inverse(low, v), high: inverse(high, v), w: uniform() };
    });
    if (units.every((one) => units.every((two) => one === two || one.high > two.low || one.w < two.w)))
      kept.push(units);
  }
  return [
    at.map((rate) => mean(kept.map((units) => Math.max(...units.map(({ high, w }) => (high <= rate ? w : 0)))))),
    at.map((rate) => mean(kept.map((units) => Math.min(...units.map(({ low, w }) => (low > rate ? w : 1)))))),
  ];
}

describe("exact cases", () => {
  test.each([
    [{ events: [3], trials: 10 }, 0.4, [0.617719, 0.16729]],
    [{ events: [7], trials: 10 }, 0.6, [0.16729, 0.617719]],
    [{ events: [2], exposure: 2 }, 1.5, [1 - 8.5 * Math.exp(-3), 4 * Math.exp(-3)]],
  ])("one unit's bounds move with the chances of its count (%#)", (data, at, expected) => {
    const { lower, upper } = deconvolve(data, { at, draws: 100_000, rawDraws: true }).rawDraws;
    expectClose([shareOf(lower, (f) => f > 0), shareOf(upper, (f) => f < 1)], expected, 0, 0.005);
  });

  test.each([{ trials: 1e9 }, { exposure: 1e9 }])(
    "brackets that never overlap give Clopper and Pearson's limits (%j)",
    (size) => {
      const data = { events: [1, 2, 3, 5, 6, 7, 8, 8.5, 9, 9.5].map((tenths) => tenths * 1e8), ...size };
      const run = (method) => deconvolve(data, { at: 0.4, draws: 30_000, method });
      expectClose(run("conservative"), { estimate: [0.30609], lower: [0.06674], upper: [0.65245] }, 0, 0.006);
      expectClose(run("mixture"), { estimate: [0.30609], lower: [0.0826], upper: [0.61992] }, 0, 0.006);
    },
  );

  test("four units give the means of an independent rejection sampler", () => {
    expectClose(
      meanBounds(FOUR, [0.25, 0.5, 0.75]),
      [
        [0.171, 0.382, 0.567],
        [0.485, 0.696, 0.85],
      ],
      0,
      0.003,
    );
  });

  test("so do counts with and without a table, against rejection from the definition", () => {
    const data = { events: [0, 9, 130, 140], trials: [3, 14, 200, 201] };
    const atLeast = (k, rate, i) => (k === 0 ? 1 : betaCdf(rate, k, data.trials[i] - k + 1));
    const at = [0.3, 0.64, 0.7];
    expectClose(meanBounds(data, at, 40_000), rejectionMeans(data.events, atLeast, at, 1), 0, 0.008);
  });

  test("and Poisson counts", () => {
    const data = { events: [0, 1, 4, 9], exposure: [1, 0.5, 2, 2] };
    const atLeast = (k, rate, i) => (k === 0 ? 1 : gammaCdf(rate * data.exposure[i], k));
    const at = [0, 1, 3, 5];
    expectClose(meanBounds(data, at, 40_000), rejectionMeans(data.events, atLeast, at, 25), 0, 0.008);
  });
});

describe("any data", () => {
  test("gives curves that rise to F(1) = 1, with the mixture's limits within the conservative ones", () => {
    property(
      [fc.array(countsUpTo(1e6), { minLength: 1, maxLength: 15 })],
      (units) => {
        const data = { events: units.map(({ events }) => events), trials: units.map(({ trials }) => trials) };
        const options = { at: [0, 0.01, 0.3, 0.5, 0.9, 1], draws: 200, burnIn: 5, rawDraws: true };
        const [mixture, wide] = ["mixture", "conservative"].map((method) => deconvolve(data, { ...options, method }));
        const columns = [wide.lower, mixture.lower, mixture.estimate, mixture.upper, wide.upper];
        expect(columns.every((column) => neverRises(column.toReversed()) && column[5] === 1)).toBe(true);
        expect(options.at.every((_, row) => neverRises(columns.map((column) => -column[row])))).toBe(true);
        expect(wide.rawDraws.lower.every((bound, i) => bound <= wide.rawDraws.upper[i])).toBe(true);
        expect(wide.lower[0]).toBe(0);
      },
      60,
    );
  });

  test("is free of the exposure's unit", () => {
    const run = (exposure) => deconvolve({ events: [0, 3, 8, 2], exposure }, { draws: 400 });
    const { at, lower, upper } = run(1);
    expectClose([at.length, at[0], at[99]], [100, 0, gammaIsf(0.001, 9)], 1e-12);
    for (const unit of [2 ** -330, 2 ** 330])
      expectClose(run(unit), { at: at.map((rate) => rate / unit), lower, upper }, 1e-12);
  });

  test("repeats for a seed, reports progress and can be cancelled", () => {
    const seen = [];
    const run = (options) => deconvolve(FOUR, { draws: 400, ...options });
    expect(run({ onProgress: (fraction) => seen.push(fraction) })).toEqual(run());
    expect(seen.length > 20 && seen.at(-1) === 1).toBe(true);
    expect(run({ seed: 2 }).upper).not.toEqual(run().upper);
    expect(() => run({ onProgress: () => expect.fail("stop") })).toThrow("stop");
  });

  test("leaves the limits open, and says so, with too few draws", () => {
    const fit = deconvolve(FOUR, { at: 0.5, draws: 30 });
    expect(fit).toMatchObject({
      lower: [0],
      upper: [1],
      warnings: expect.arrayContaining([expect.stringContaining("open")]),
    });
  });

  test.each([
    [{ events: [1, 6], trials: [5, 5] }, {}, "events[1] is 6; it must be at most trials[1] (5)"],
    [{ events: [1, 6], trials: 5 }, {}, "events[1] is 6; it must be at most trials (5)"],
    [{ events: [1.5] }, {}, "events[0] is 1.5"],
    [{ events: [0], trials: [0] }, {}, "trials[0] is 0"],
    [{ events: [1, 2], trials: [5] }, {}, "trials has length 1"],
    [{ events: [1], trails: [5] }, {}, 'data has "trails"'],
    [{ events: [1], trials: undefined }, {}, "trials is missing"],
    [{ events: [1], trials: 2, exposure: 2 }, {}, "both"],
    [FOUR, { at: [0.5, 2] }, "at[1] is 2"],
    [{ events: Array(40_000).fill(1) }, {}, "for data of this size"],
  ])("refusal %#", (data, options, message) => expectRefusal(() => deconvolve(data, options), message));
});
