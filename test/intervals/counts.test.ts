import { comparePairedProportions, compareProportions, compareRates, proportionInterval, rateInterval } from "fiducial";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal, expectSameTest } from "../support/close";
import { binomialWeights, countTest, fisherTest } from "../support/discrete";
import { boundsOf, expectLimitsInvertTest, expectNested, mirrored } from "../support/laws";
import { contrast, count, countsUpTo, fc, level, logUniform, property, uniform } from "../support/property";

const of = (events, trials) => ({ events, trials });
const counts = countsUpTo(1e9);
const rate = fc.record({ events: count(1e9), exposure: logUniform(1e-3, 1e9) });
const midP = fc.constantFrom(false, false, true);
const alternative = fc.constantFrom("two-sided", "less", "greater");

function expectCoherent(run, level, bounds) {
  expectLimitsInvertTest(run, level, bounds);
  expectNested(run, level, bounds);
}

describe("proportionInterval", () => {
  test("describes itself, and tests only when asked", () => {
    expect(proportionInterval(of(1, 1), { level: 0.5 })).toEqual({
      estimate: 1,
      lower: expect.closeTo(0.25, 14),
      upper: 1,
      level: 0.5,
      alternative: "two-sided",
      method: "clopper-pearson",
    });
  });

  test("gives the published limits of each method for 3 of 10", () => {
    const limits = (options) => proportionInterval(of(3, 10), options);
    expectClose(limits({ method: "power-mean" }), { lower: 0.089038, upper: 0.610818, method: "power-mean" }, 0, 1e-5);
    expectClose(limits({ midP: true }), { lower: 0.0826, upper: 0.619919, method: "clopper-pearson (mid-p)" }, 0, 1e-5);
    expectClose(limits({ method: "jeffreys" }), { lower: 0.09269, upper: 0.60582, method: "jeffreys" }, 0, 1e-5);
  });

  test.each(["clopper-pearson", "jeffreys", "power-mean"])("%s reaches the bounds, and inverts its test", (method) => {
    expect(proportionInterval(of(0, 7), { method }).lower).toBe(0);
    expect(proportionInterval(of(7, 7), { method }).upper).toBe(1);
    property([counts, level], (data, level) =>
      expectCoherent((options) => proportionInterval(data, { method, ...options }), level, [0, 1]),
    );
  });

  test("its p-value is the binomial sum", () => {
    property([countsUpTo(500), uniform(0.001, 0.999), alternative, midP], (data, nullValue, alternative, midP) => {
      const expected = countTest(binomialWeights(data.trials, nullValue), data.events, midP)[alternative];
      expectClose(proportionInterval(data, { nullValue, alternative, midP }).pValue, expected, 1e-10, 1e-300);
    });
  });

  test("a null value at a bound is either certain or impossible", () => {
    const pValues = [0, 1].map((nullValue) => [0, 2, 5].map((x) => proportionInterval(of(x, 5), { nullValue }).pValue));
    expect(pValues).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });
});

describe("rateInterval", () => {
  test("with no events has closed forms", () => {
    const data = { events: 0, exposure: 50 };
    expectClose(
      rateInterval(data, { nullValue: 0.1 }),
      { lower: 0, upper: Math.log(40) / 50, pValue: 2 * Math.exp(-5) },
      1e-13,
    );
    expectClose(
      rateInterval(data, { midP: true }),
      { lower: 0, upper: Math.log(20) / 50, method: "garwood (mid-p)" },
      1e-11,
    );
  });

  test("inverts its test", () => {
    property([rate, level, midP], (data, level, midP) =>
      expectCoherent((options) => rateInterval(data, { midP, ...options }), level, [0, Infinity]),
    );
  });
});

describe("compareProportions", () => {
  test("gives the reference figures", () => {
    expectClose(compareProportions(of(4, 11), of(13, 24)), { lower: -0.232097271587, upper: 0.526220666352 }, 0, 1e-12);
    expectClose(compareProportions(of(4, 11), of(13, 24), { level: 0.64, alternative: "less" }).upper, 0.292, 0, 5e-4);
    expectClose(compareProportions(of(3, 1e6), of(12, 1e6)), { lower: 5.67436017e-7, upper: 1.8469335e-5 }, 3e-9);
  });

  test("estimates second against first, and null where that is undefined", () => {
    const estimates = (first, second) =>
      ["difference", "ratio", "odds-ratio", "efficacy"].map(
        (contrast) => compareProportions(first, second, { contrast }).estimate,
      );
    expectClose(estimates(of(1, 4), of(3, 4)), [0.5, 3, 9, -2], 1e-15);
    expect(estimates(of(0, 4), of(0, 5))).toEqual([0, null, null, null]);
    expect(estimates(of(0, 4), of(5, 5))).toEqual([1, Infinity, Infinity, -Infinity]);
  });

  test("inverts its test, and nests", () => {
    property([counts, counts, contrast, level, midP], (first, second, contrast, level, midP) =>
      expectCoherent(
        (options) => compareProportions(first, second, { contrast, midP, ...options }),
        level,
        boundsOf(contrast),
      ),
    );
  });

  test("mirrors when the groups swap, or the outcomes do", () => {
    const others = ({ events, trials }) => of(trials - events, trials);
    property([counts, counts, contrast, level, midP], (first, second, contrast, level, midP) => {
      const options = { contrast: contrast === "efficacy" ? "ratio" : contrast, level, midP };
      const result = compareProportions(first, second, options);
      expectSameTest(compareProportions(second, first, options), mirrored(result));
      if (options.contrast !== "ratio")
        expectSameTest(compareProportions(others(first), others(second), options), mirrored(result));
      else {
        const efficacy = compareProportions(first, second, { ...options, contrast: "efficacy" });
        expectSameTest(efficacy, { lower: 1 - result.upper, upper: 1 - result.lower, pValue: result.pValue }, 1e-15);
      }
    });
  });

  test("at equality is Fisher's test, for every contrast", () => {
    const rare = fc.tuple(count(300), logUniform(300, 1e9)).map(([events, trials]) => of(events, Math.round(trials)));
    const group = fc.oneof(countsUpTo(2000), rare);
    property(
      [group, group, contrast, alternative],
      (first, second, contrast, alternative) => {
        const expected = contrast === "efficacy" ? fisherTest(second, first) : fisherTest(first, second);
        expectClose(
          compareProportions(first, second, { contrast, alternative }).pValue,
          expected[alternative],
          1e-8,
          1e-300,
        );
      },
      400,
    );
  });
});

describe("compareRates", () => {
  const contrast = fc.constantFrom("difference", "ratio", "efficacy");

  test("inverts its test, and nests", () => {
    property([rate, rate, contrast, level, midP], (first, second, contrast, level, midP) =>
      expectCoherent(
        (options) => compareRates(first, second, { contrast, midP, ...options }),
        level,
        boundsOf(contrast, Infinity),
      ),
    );
  });

  test("mirrors when the groups swap", () => {
    property(
      [rate, rate, fc.constantFrom("difference", "ratio"), level, midP],
      (first, second, contrast, level, midP) => {
        const options = { contrast, level, midP };
        expectSameTest(compareRates(second, first, options), mirrored(compareRates(first, second, options)));
      },
    );
  });

  test("at equality is the conditional binomial test", () => {
    const modest = fc.record({ events: count(1000), exposure: logUniform(1, 1000) });
    property([modest, modest, contrast, alternative], (first, second, contrast, alternative) => {
      const [other, counted] = contrast === "efficacy" ? [second, first] : [first, second];
      const weights = binomialWeights(first.events + second.events, counted.exposure, other.exposure);
      const { pValue } = compareRates(first, second, { contrast, alternative });
      expectClose(pValue, countTest(weights, counted.events)[alternative], 1e-8, 1e-300);
    });
  });

  test("its ratio is the odds of Clopper and Pearson's limits", () => {
    property([rate, rate, level], (first, second, level) => {
      const trials = first.events + second.events;
      fc.pre(trials > 0);
      const [one, two] = [first, second].map(({ events }) => proportionInterval(of(events, trials), { level }));
      const scale = first.exposure / second.exposure;
      const expected = { lower: (scale * two.lower) / one.upper, upper: (scale * two.upper) / one.lower };
      expectClose(compareRates(first, second, { contrast: "ratio", level }), expected, 1e-9);
    });
  });
});

describe("comparePairedProportions", () => {
  const pairsUpTo = (max) =>
    fc.tuple(count(max), count(max), count(max)).map(([firstOnly, secondOnly, agreeing]) => ({
      firstOnly,
      secondOnly,
      pairs: firstOnly + secondOnly + agreeing || 1,
    }));
  const pairs = fc.oneof(pairsUpTo(12), pairsUpTo(1e9));

  test("at 0 is the exact McNemar test", () => {
    property([pairsUpTo(500), alternative], (data, alternative) => {
      const expected = countTest(binomialWeights(data.firstOnly + data.secondOnly, 0.5), data.secondOnly)[alternative];
      expectClose(comparePairedProportions(data, { alternative }).pValue, expected, 1e-8);
    });
  });

  test("inverts its test, nests and mirrors", () => {
    property([pairs, level, midP], (data, level, midP) => {
      expectCoherent((options) => comparePairedProportions(data, { midP, ...options }), level, [-1, 1]);
      const swapped = { ...data, firstOnly: data.secondOnly, secondOnly: data.firstOnly };
      expectSameTest(
        comparePairedProportions(swapped, { level, midP }),
        mirrored(comparePairedProportions(data, { level, midP })),
      );
    });
  });
});

test.each([
  [() => proportionInterval(of(-1, 5)), "events is -1; it must be a whole number from 0 to 1e15"],
  [() => proportionInterval(of(0, 0)), "trials is 0"],
  [() => proportionInterval([3, 10]), "data is an array; it must be an object { events, trials }"],
  [() => proportionInterval(of(1, 5), { level: 95 }), "level is 95"],
  [() => proportionInterval(of(1, 5), 0.9), "options is 0.9"],
  [() => proportionInterval(of(1, 5), { alpha: 0.1 }), "the options are level, alternative, nullValue, method, midP"],
  [() => proportionInterval(of(1, 5), { alternative: "two.sided" }), 'one of "two-sided", "less", "greater"'],
  [
    () => proportionInterval(of(1, 5), { method: "jeffreys", midP: true }),
    '"midP" is not an option with method "jeffreys"',
  ],
  [() => proportionInterval(of(1, 5), { midP: 1 }), "midP is 1; it must be true or false"],
  [() => compareProportions(of(1, 5), of(1.5, 5)), "second.events is 1.5"],
  [() => compareProportions(of(6, 5), of(1, 5)), "first.events is 6; it must be at most first.trials (5)"],
  [() => compareProportions(of(1, 5), of(1, 5), { nullValue: 2 }), "nullValue is 2; it must be a number from -1 to 1"],
  [() => compareProportions(of(1, 5), of(1, 5), { contrast: "ratio", nullValue: -1 }), "nullValue is -1"],
  [() => rateInterval({ events: 1, exposure: 0 }), "exposure is 0"],
  [() => compareRates({ events: 1, exposure: 1 }, { events: 1 }), "second.exposure is missing"],
  [
    () => compareRates({ events: 1, exposure: 1 }, { events: 1, exposure: 1 }, { contrast: "odds-ratio" }),
    'contrast is "odds-ratio"',
  ],
  [() => comparePairedProportions({ firstOnly: 3, secondOnly: 4, pairs: 6 }), "at least firstOnly + secondOnly (7)"],
])("bad input is named: %#", expectRefusal);
