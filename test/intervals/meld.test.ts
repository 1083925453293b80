import {
  compareMeans,
  compareMedians,
  compareProportions,
  compareRates,
  meanInterval,
  medianInterval,
  meld,
  proportionInterval,
  rateInterval,
} from "fiducial";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { contrast, countsUpTo, fc, property, uniform } from "../support/property";

/** Any of the library's intervals as a user's procedure. */
const procedureOf = (interval, range) => ({
  lower: (level) => interval({ level, alternative: "greater" }).lower,
  upper: (level) => interval({ level, alternative: "less" }).upper,
  estimate: interval({}).estimate,
  range,
});

/** The procedure whose two confidence variables have this quantile function. */
const fromQuantiles = (quantile, range) => ({ lower: (level) => quantile(1 - level), upper: quantile, range });
const evenOn = (from, to) => fromQuantiles((u) => from + (to - from) * u);

/** A level is a double, so errors under about 1e-14 cannot be asked for. */
function expectSameMeld(result, { estimate, lower, upper, pValue }) {
  expectClose(result, { lower, upper }, 1e-9, upper - lower < Infinity ? 1e-9 * (upper - lower) : 0);
  expectClose(result.pValue, pValue, 1e-8, 1e-13, "pValue");
  if (estimate !== undefined) expectClose(result.estimate, estimate, 1e-6, 0, "estimate");
  expect(result.warnings).toBeUndefined();
}

describe("melding the library's own intervals", () => {
  test("Clopper-Pearson gives compareProportions", () => {
    const counts = countsUpTo(1e9);
    property(
      [counts, counts, contrast, uniform(0.5, 0.999)],
      (first, second, contrast, level) => {
        const procedures = [first, second].map((data) =>
          procedureOf((options) => proportionInterval(data, options), [0, 1]),
        );
        // An odds ratio needs the digits of 1 − limit.
        fc.pre(contrast !== "odds-ratio" || [first, second].every(({ events, trials }) => events < 0.9999 * trials));
        expectSameMeld(
          meld(...procedures, { contrast, level }),
          compareProportions(first, second, { contrast, level }),
        );
      },
      25,
    );
  });

  test.each(["difference", "ratio", "efficacy"])(
    "mid-p Garwood, flat and then smooth, gives the %s of rates",
    (contrast) => {
      const groups = [
        { events: 6, exposure: 30 },
        { events: 0, exposure: 45 },
      ];
      const procedures = groups.map((data) =>
        procedureOf((options) => rateInterval(data, { ...options, midP: true }), [0, Infinity]),
      );
      const options = { contrast, nullValue: 0.05 };
      expectSameMeld(meld(...procedures, options), compareRates(...groups, { ...options, midP: true }));
    },
  );

  test.each(["two-sided", "less", "greater"])(
    "Student's, with heavy tails, gives Behrens-Fisher: %s",
    (alternative) => {
      const groups = [
        [1, 4],
        [6, 7, 11],
      ];
      const procedures = groups.map((values) => procedureOf((options) => meanInterval(values, options)));
      expectSameMeld(meld(...procedures, { alternative }), compareMeans(...groups, { alternative }));
    },
  );

  test("steps and infinite limits give compareMedians", () => {
    const values = fc.array(fc.nat(25), { minLength: 3, maxLength: 20, size: "max" });
    property(
      [values, values, uniform(0.51, 0.99), fc.integer({ min: -8, max: 8 })],
      (first, second, level, nullValue) => {
        const procedures = [first, second].map((sample) => procedureOf((options) => medianInterval(sample, options)));
        expectSameMeld(meld(...procedures, { level, nullValue }), compareMedians(first, second, { level, nullValue }));
      },
      20,
    );
  });

  test("two vaccines' efficacies, from their trials' rate ratios", () => {
    const trial = (placebo, vaccine) => {
      const arms = [placebo, vaccine].map((events) => ({ events, exposure: 1000 }));
      return procedureOf((options) => compareRates(...arms, { ...options, contrast: "efficacy" }), [-Infinity, 1]);
    };
    expectSameMeld(meld(trial(60, 24), trial(80, 8)), readFixture("vaccines"));
  });
});

describe("closed forms", () => {
  test("two uniforms give a triangle", () => {
    const half = 1 - Math.sqrt(0.05);
    expectSameMeld(meld(evenOn(0, 1), evenOn(2, 3), { nullValue: 1.2 }), {
      estimate: null,
      lower: 2 - half,
      upper: 2 + half,
      pValue: 0.04,
    });
    expectSameMeld(meld(evenOn(0, 1), evenOn(0, 1), { contrast: "ratio", nullValue: 5 }), {
      lower: 0.05,
      upper: 20,
      pValue: 0.2,
    });
  });

  test("a step against a smooth limit, either way round", () => {
    // The difference is uniform on (0, 1) with chance 0.7, and otherwise on (−10, −9).
    const step = fromQuantiles((u) => (u < 0.7 ? 0 : 10));
    const [lower, upper] = [-10 + 0.025 / 0.3, 1 - 0.025 / 0.7];
    expectSameMeld(meld(step, evenOn(0, 1), { nullValue: -5 }), { lower, upper, pValue: 0.6 });
    expectSameMeld(meld(evenOn(0, 1), step, { nullValue: 9.5 }), { lower: -upper, upper: -lower, pValue: 0.3 });
  });

  test("a limit with a kink and a jump, against a known value", () => {
    const rough = fromQuantiles((u) => (u < 0.013 ? u : u < 0.9 ? 5 * u - 0.052 : 20 + u));
    expectSameMeld(meld(evenOn(1, 1), rough, { nullValue: 10 }), { lower: -0.927, upper: 19.975, pValue: 0.2 });
  });

  test("smooth limits that turn infinite", () => {
    const open = {
      lower: (level) => (level > 0.99 ? -Infinity : 1 - level),
      upper: (level) => (level > 0.96 ? Infinity : level),
    };
    // Below the triangle's corner lies 0.01 + (t − 0.01)²/2 for the sum t of two uniforms.
    const expected = { lower: -1 + 0.01 + Math.sqrt(0.03), upper: Infinity, pValue: 0.08 };
    expectSameMeld(meld(evenOn(0, 1), open, { nullValue: 1e6 }), expected);
  });

  test("limits found only to 8 digits still give about as many", () => {
    const noisy = fromQuantiles((u) => u + 1e-8 * Math.sin(1e9 * u + 1 / (u * (1 - u))));
    const half = 1 - Math.sqrt(0.05);
    expectClose(meld(noisy, noisy, { nullValue: 0.5 }), { lower: -half, upper: half, pValue: 0.25 }, 1e-6);
  });

  test("limits rounded to 4 digits still give about as many", () => {
    const rounded = fromQuantiles((u) => Math.round(1e4 * u) / 1e4);
    const half = 1 - Math.sqrt(0.05);
    expectClose(meld(rounded, rounded, { nullValue: 0.5 }), { lower: -half, upper: half, pValue: 0.25 }, 1e-3);
  });
});

test("the limits are called as methods", () => {
  const procedure = {
    centre: 4,
    lower() {
      return this.centre;
    },
    upper() {
      return this.centre;
    },
  };
  expect(meld(evenOn(1, 1), procedure)).toMatchObject({ lower: 3, upper: 3, pValue: expect.closeTo(0, 12) });
});

test.each(
  [
    [{ lower: (level) => level, upper: (level) => 1 + level }, /second\.lower\(.*must be nested/],
    [
      { lower: () => 0, upper: (level) => level - (level > 0.9 && level < 0.95 ? 0.2 : 0) },
      /second\.upper\(.*must be nested/,
    ],
    [{ lower: (level) => 5 - level, upper: (level) => level }, "second.lower(0.625) is 4.375"],
    [{ lower: () => Number.NaN, upper: () => 1 }, /second\.lower\(.*\) is NaN/],
    [{ lower: () => 0 }, "second.upper is missing"],
    [{ ...evenOn(0, 2), range: [0, 1] }, "within second.range"],
    [{ ...evenOn(0, 1), estimate: "0.5" }, 'second.estimate is "0.5"'],
    [evenOn(-1, 1), 'for contrast "ratio"', { contrast: "ratio" }],
    [evenOn(0, 2), 'for contrast "odds-ratio"', { contrast: "odds-ratio" }],
  ].map(([second, message, options]) => [() => meld(evenOn(0, 1), second, options), message]),
)("bad input is named: %#", expectRefusal);
