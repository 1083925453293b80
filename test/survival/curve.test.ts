import { proportionInterval, survivalAt, survivalCurve } from "fiducial";
import { betaCdf } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { expectClose, expectSameTest } from "../support/close";
import { samples } from "../support/fixtures";
import { expectLimitsInvertTest, expectNested } from "../support/laws";
import { fc, level, property, survivalData, uniform } from "../support/property";
import {
  betaFactors,
  CLASSICAL,
  COMPUTATIONS,
  column,
  countRows,
  distinctTimes,
  GREENWOOD,
  kaplanMeier,
  limitColumns,
  momentQuantile,
  neverRises,
  productCdf,
  riskAt,
  uncensored,
  VARIANTS,
} from "../support/survival";

const data = survivalData();
/** A time of the sample, or just after one. */
const dataAndTime = data.chain((sample) =>
  fc.tuple(fc.constantFrom(0, ...sample.time), fc.constantFrom(0, 0.5)).map(([time, lag]) => [sample, time + lag]),
);
const Z = 1.959963984540054;

describe("cases to check on paper", () => {
  test("one event is a uniform on each side of it", () => {
    expect(survivalCurve({ time: [4], status: [1] })).toEqual({
      time: [0, 4],
      atRisk: [1, 1],
      events: [0, 1],
      censored: [0, 0],
      estimate: [1, 0],
      lower: [expect.closeTo(0.025, 14), 0],
      upper: [1, expect.closeTo(0.975, 14)],
      level: 0.95,
      alternative: "two-sided",
      method: "beta-product",
    });
  });

  test.each(COMPUTATIONS)("with all censored, the lower limit is a root of the error (%s)", (computation) => {
    const curve = survivalCurve({ time: [1, 2, 3], status: [0, 0, 0] }, { computation });
    const lower = [0.025 ** (1 / 3), 0.025 ** (1 / 2), 0.025, 0];
    expectClose(curve, { estimate: [1, 1, 1, 1], lower, upper: [1, 1, 1, 1] }, 1e-12);
  });

  test.each(COMPUTATIONS)("an event at time 0 counts in the first row (%s)", (computation) => {
    const curve = survivalCurve(uncensored([0, 5]), { computation });
    const [lower, upper] = [1 - Math.sqrt(0.975), Math.sqrt(0.975)];
    expectClose(
      curve,
      { time: [0, 5], estimate: [0.5, 0], lower: [lower, 0], upper: [upper, 1 - 0.025 ** 0.5] },
      1e-12,
    );
  });

  test("a censoring makes the exact law differ from the matched beta", () => {
    // At time 2 the lower variable is Beta(3, 1)·Beta(1, 1), whose distribution function is (3x − x³)/2.
    const sample = { time: [1, 2, 3], status: [1, 0, 1] };
    const options = { alternative: "greater", nullValue: 0.2, level: 1 - 0.296 };
    expectClose(survivalAt(sample, 2, { ...options, computation: "exact" }), { lower: 0.2, pValue: 0.296 }, 1e-12);
    // Its first two moments are 3/8 and 1/5.
    expectClose(survivalAt(sample, 2, options).pValue, betaCdf(0.2, 21 / 19, 35 / 19), 1e-12);
  });

  test("the median-unbiased estimate is the mean of two medians", () => {
    const { estimate } = survivalCurve(uncensored([1, 2]), { estimator: "median-unbiased" });
    expectClose(estimate, [(1 + Math.SQRT1_2) / 2, 0.5, (1 - Math.SQRT1_2) / 2], 1e-13);
  });

  test("Greenwood's three scales, at 2 of 4", () => {
    // The variance of log S is 1/12 + 1/6.
    const limits = GREENWOOD.map((method) => survivalAt(uncensored([1, 2, 3, 4]), 2, { method }));
    const power = Math.exp(Z / 2 / Math.LN2);
    const expected = [
      { lower: 0.5 * Math.exp(-Z / 2), upper: 1 },
      { lower: 0.5 ** power, upper: 0.5 ** (1 / power) },
      { lower: 0.5 - Z / 4, upper: 0.5 + Z / 4 },
    ];
    expectClose(limits, expected, 1e-12);
  });

  test.each([...GREENWOOD, "greenwood-arcsine"])(
    "%s is (1, 1) before any event, and warns once the curve is 0",
    (method) => {
      const [before, after] = survivalAt(uncensored([1, 2]), [0.5, 2], { method });
      expect(before).toEqual({ estimate: 1, lower: 1, upper: 1, level: 0.95, alternative: "two-sided", method });
      expect(after).toMatchObject({
        estimate: 0,
        lower: 0,
        upper: 1,
        warnings: [expect.stringContaining("Greenwood")],
      });
    },
  );
});

describe("against the definitions", () => {
  test("the rows and the Kaplan-Meier estimate", () => {
    property([data], (sample) => {
      const rows = distinctTimes(sample).map((time) => riskAt(sample, time));
      const curve = survivalCurve(sample);
      for (const name of ["time", "atRisk", "events", "censored"]) expect(curve[name]).toEqual(column(rows, name));
      expectClose(
        curve.estimate,
        curve.time.map((time) => kaplanMeier(sample, time)),
        1e-13,
      );
    });
  });

  test("moments gives the running minimum of the matched betas' quantiles", () => {
    property([data, uniform(0.1, 0.9999)], (sample, level) => {
      const curve = survivalCurve(sample, { level });
      for (const [side, p] of Object.entries({ lower: (1 - level) / 2, upper: (1 + level) / 2 })) {
        const plain = curve.time.map((time) => momentQuantile(betaFactors(sample, time)[side], p));
        const expected = plain.map((_, row) => Math.min(...plain.slice(0, row + 1)));
        expectClose(curve[side], expected, 1e-9);
      }
    });
  });

  test("exact limits leave the error beyond them", () => {
    property([dataAndTime, uniform(0.1, 0.9999)], ([sample, time], level) => {
      const { lower, upper } = survivalAt(sample, time, { level, computation: "exact" });
      const factors = betaFactors(sample, time);
      if (factors.lower.at(-1)[0] === 0) expect(lower).toBe(0);
      else expectClose(productCdf(factors.lower, lower), (1 - level) / 2, 1e-8);
      if (factors.upper.length === 0) expect(upper).toBe(1);
      else expectClose(1 - productCdf(factors.upper, upper), (1 - level) / 2, 1e-7);
    });
  });

  test("the exact mid-p value is the mean of the two variables' tails", () => {
    property([dataAndTime, uniform(0.01, 0.99)], ([sample, time], nullValue) => {
      const { lower, upper } = betaFactors(sample, time);
      const { pValue } = survivalAt(sample, time, {
        nullValue,
        alternative: "greater",
        midP: true,
        computation: "exact",
      });
      expectClose(pValue, (productCdf(lower, nullValue) + productCdf(upper, nullValue)) / 2, 1e-8);
    });
  });

  test.each([false, true])("Monte Carlo scatters about the exact limits by its stated error (mid-p %s)", (midP) => {
    const exact = survivalAt(samples.heavy, 5, { computation: "exact", midP });
    const runs = Array.from({ length: 100 }, (_, seed) =>
      survivalAt(samples.heavy, 5, { computation: "monte-carlo", midP, draws: 3999, seed }),
    );
    const mean = (measure) => runs.reduce((total, run) => total + measure(run), 0) / runs.length;
    const scatter = (side) => Math.sqrt(mean((run) => (run[side] - exact[side]) ** 2));
    for (const side of ["lower", "upper"])
      expectClose(
        mean((run) => run[side]),
        exact[side],
        0,
        0.4 * scatter(side),
      );
    // The scatter of 100 runs is itself uncertain by 7%. Mid-p pools two sets of draws, and may claim too much error.
    const ratio = mean((run) => run.monteCarloError) / Math.max(scatter("lower"), scatter("upper"));
    expect(ratio).toBeGreaterThan(0.75);
    expect(ratio).toBeLessThan(midP ? 1.3 * Math.SQRT2 : 1.3);
  });
});

describe.each(COMPUTATIONS)("computation %s", (computation) => {
  test("without censoring is the binomial interval and test", () => {
    property([dataAndTime, level, uniform(0.01, 0.99), fc.boolean()], ([{ time }, at], level, nullValue, midP) => {
      const counts = { events: countRows(uncensored(time), (value) => value > at), trials: time.length };
      const options = { level, nullValue, midP };
      expectSameTest(
        survivalAt(uncensored(time), at, { ...options, computation }),
        proportionInterval(counts, options),
      );
    });
  });

  test("is still binomial with 20,000 rows, and far in the tail", () => {
    const sample = uncensored(Array.from({ length: 20_000 }, (_, i) => i + 1));
    for (const [failed, nullValue] of [
      [1, 0.99],
      [7000, 0.7],
      [19_999, 0.01],
    ])
      expectSameTest(
        survivalAt(sample, failed, { computation, nullValue }),
        proportionInterval({ events: 20_000 - failed, trials: 20_000 }, { nullValue }),
      );
  });

  test("inverts its test, and nests", () => {
    property([dataAndTime, level, fc.boolean()], ([sample, time], level, midP) => {
      const run = (options) => survivalAt(sample, time, { computation, midP, ...options });
      expectLimitsInvertTest(run, level, [0, 1]);
      expectNested(run, level, [0, 1]);
    });
  });

  test("with grouped times, the lower limit runs ahead by the resolution", () => {
    property([dataAndTime, fc.constantFrom(1, 0.5, 0.25)], ([sample, time], resolution) => {
      const [now, later] = survivalAt(sample, [time, time + resolution], { computation });
      const expected = { estimate: now.estimate, lower: later.lower, upper: now.upper };
      expectClose(survivalAt(sample, time, { computation, resolution }), expected, 1e-10);
    });
  });
});

test("grouped times add a row where each interval opens", () => {
  const curve = survivalCurve({ time: [2, 3, 7], status: [1, 0, 1] }, { resolution: 1 });
  expect(curve).toMatchObject({ time: [0, 1, 2, 3, 6, 7], atRisk: [3, 3, 3, 2, 1, 1], events: [0, 0, 1, 0, 0, 1] });
});

test("tenths that are a resolution apart but for rounding are grouped like whole numbers", () => {
  const { time, status } = samples.tied;
  const tenths = survivalCurve({ time: time.map((value) => value * 0.1), status }, { resolution: 0.1 });
  const { lower, upper } = survivalCurve(samples.tied, { resolution: 1 });
  expectClose(tenths, { lower, upper }, 1e-12);
});

describe.each(VARIANTS)("%j", (options) => {
  test("gives ordered limits, which survivalAt repeats, whatever the rows' order", () => {
    const check = (sample) => {
      const curve = survivalCurve(sample, options);
      const { estimate, lower, upper } = curve;
      expect(lower.every((value, i) => value >= 0 && value <= upper[i] && upper[i] <= 1)).toBe(true);
      expect(neverRises([1, ...estimate, 0])).toBe(true);
      if (!CLASSICAL.includes(options.method)) expect(neverRises(lower, 1e-12) && neverRises(upper, 1e-12)).toBe(true);
      const backwards = survivalAt(sample, curve.time.toReversed(), options);
      expectClose(limitColumns(backwards.toReversed()), { estimate, lower, upper }, 1e-10);
      expect(survivalCurve({ time: sample.time.toReversed(), status: sample.status.toReversed() }, options)).toEqual(
        curve,
      );
    };
    for (const status of [0, 1])
      for (const time of [[0], [3], [0, 0], [2, 2, 2], [0, 1, 2]]) check({ time, status: time.map(() => status) });
    property([data], check, 40);
  });

  test("does not depend on the unit of time", () => {
    const { time, status } = samples.mercaptopurine;
    const { estimate, lower, upper } = survivalCurve({ time, status }, options);
    for (const unit of [1e-90, 1e90])
      expectClose(
        survivalCurve({ time: time.map((value) => value * unit), status }, options),
        { estimate, lower, upper },
        1e-10,
      );
  });
});

test("times that differ only by rounding are ties, but whole numbers never are", () => {
  const sample = { time: [0.3, 0.1 + 0.2, 1], status: [0, 1, 1] };
  expect(survivalCurve(sample)).toMatchObject({ atRisk: [3, 3, 1], events: [0, 1, 1], censored: [0, 1, 0] });
  expectClose(survivalAt(uncensored([0.1 + 0.2, 1]), 0.3).estimate, 0.5, 0);
  expect(survivalCurve(uncensored([1.7e12, 1.7e12 + 1])).events).toEqual([0, 1, 1]);
});

test("takes any array-like, with true and false, and leaves it alone", () => {
  const expected = survivalCurve({ time: [5, 2, 9], status: [1, 0, 1] });
  const time = Float64Array.of(5, 2, 9);
  expect(survivalCurve({ time, status: Object.freeze([true, false, true]) })).toEqual(expected);
  expect(survivalCurve({ time: { length: 3, 0: 5, 1: 2, 2: 9 }, status: Uint8Array.of(1, 0, 1) })).toEqual(expected);
  expect([...time]).toEqual([5, 2, 9]);
  expect(JSON.parse(JSON.stringify(expected))).toEqual(expected);
});

test("survivalAt warns past a last time that is censored, and takes an empty list of times", () => {
  const [last, after] = survivalAt({ time: [1, 2], status: [1, 0] }, [2, 3]);
  expect(last).not.toHaveProperty("warnings");
  expect(after).toMatchObject({ estimate: 0.5, lower: 0, warnings: [expect.stringContaining("end at time 2")] });
  expect(survivalAt(uncensored([1, 2]), 3)).not.toHaveProperty("warnings");
  expect(survivalAt(uncensored([1, 2]), [])).toEqual([]);
});

test("a result names its variant", () => {
  const { method } = survivalCurve(samples.light, { computation: "exact", midP: true });
  expect(method).toBe("beta-product (exact, mid-p)");
});
