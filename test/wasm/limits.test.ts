import { compareProportions, meanInterval, rateInterval, survivalAt, survivalBand } from "fiducial";
import { betaCdf } from "fiducial/special";
import { beforeAll, describe, expect, test } from "vitest";
import * as limits from "../../bindings/input/limits";
import { runInChild } from "../support/child";
import { expectClose } from "../support/close";

// Each call is just past its limit, and is run as text in the child. `rows(n)` and `unread(n)` have a length but no
// elements, so a check that comes only after reading them gives the wrong message.
const REFUSALS = {
  MAX_ROWS: [
    ["survivalCurve(rows(1e7 + 1))", "time.length is 10000001; it must be at most 10000000"],
    ["logRankTest(few, rows(2 ** 40))", "second.time.length is 1099511627776"],
    ["medianInterval(unread(1e7 + 1))", "values.length is 10000001"],
    ["compareMeans([1, 2], unread(1e7 + 1))", "second.length is 10000001"],
    ["betaCdf(unread(1e7 + 1), 1, 1)", "x.length is 10000001"],
  ],
  MAX_COUNT: [
    ["proportionInterval({ events: 1, trials: 1e15 + 1 })", "trials is 1000000000000001; it must be a whole number"],
    ["rateInterval({ events: 1e15 + 1, exposure: 1 })", "from 0 to 1e15"],
  ],
  MIN_SHAPE: [["gammaQuantile(0.5, 0.99e-8)", "shape is 9.9e-9; it must be a positive number, 1e-8 to 1e16"]],
  MAX_SHAPE: [["betaCdf(0.5, 1, 1.01e16)", "b is 10100000000000000"]],
  MAX_MAGNITUDE: [
    ["meanInterval([0, -1.01e100])", "values[1] is -1.01e+100; it must be a finite number, within ±1e100"],
  ],
  MIN_MAGNITUDE: [["rateInterval({ events: 1, exposure: 9e-101 })", "exposure is 9e-101"]],
  MIN_DRAWS: [["survivalBand(few, { draws: 9 })", "draws is 9; it must be a whole number from 10 to 10000000"]],
  MAX_DRAWS: [["survivalBand(few, { draws: 1e7 + 1 })", "draws is 10000001"]],
  MAX_ROWS_TIMES_DRAWS: [
    ["survivalCurve(rows(200_001), { method: 'fiducial' })", /at most 2000000000: use fewer draws, or .*"moments"/],
    ["survivalQuantile(rows(201), 0.5, { method: 'fiducial-conservative', draws: 1e7 })", 'by "moments"'],
    ["survivalAt(few, ones(201), { method: 'fiducial', draws: 1e7 })", 'by "moments"'],
    ["compareSurvivalAt(few, rows(1e7), 1, { computation: 'monte-carlo' })", 'by "moments"'],
    ["survivalBand(rows(200_001))", "or survivalCurve"],
    ["testSurvivalCurve(rows(200_001), () => 1)", "or survivalCurve"],
    ["compareSurvivalCurves(rows(100_001), rows(100_000))", "or logRankTest"],
    [
      "betaProductQuantile(0.5, ones(10), ones(10), { computation: 'monte-carlo', draws: 1e7 })",
      'or computation "moments"',
    ],
  ],
  MAX_RAW_DRAWS: [
    ["survivalCurve(rows(5001), { method: 'fiducial', rawDraws: true })", "rows × draws must be at most 50000000"],
    ["compareSurvivalCurves(rows(2501), rows(2500), { rawDraws: true })", "for rawDraws"],
  ],
  MAX_EXACT_ROWS: [
    ["survivalCurve(rows(100_001), { computation: 'exact' })", 'takes at most 100000: use "moments"'],
    ["compareSurvivalQuantiles(few, rows(100_001), 0.5, { computation: 'exact' })", 'use "moments"'],
  ],
  MAX_ROWS_TIMES_RATIOS: [
    ["survivalCurve(rows(10_001), { method: 'thomas-grunkemeier' })", "rows × times must be at most 100000000"],
    ["survivalQuantile(rows(10_001), 0.5, { method: 'thomas-grunkemeier' })", "use survivalAt"],
    ["survivalAt(rows(1e6), ones(101), { method: 'thomas-grunkemeier' })", "with fewer times"],
  ],
  MAX_FACTORS: [["betaProductQuantile(0.5, ones(10_001), ones(10_001))", /at most 10000 factors.*"moments"/]],
  MAX_FACTOR_VALUES: [["betaProductCdf(ones(1001), ones(100), ones(100))", /100000 factors × values.*"moments"/]],
  MAX_TIMES: [
    ["survivalAt(few, ones(100_001))", "time.length is 100001; it must be at most 100000: for more, use survivalCurve"],
  ],
};
const CAP = { megabytes: 250, seconds: 20 };

function attemptAll(library, calls) {
  const unread = (length) => ({ length });
  const scope = {
    ...library,
    unread,
    rows: (length) => ({ time: unread(length), status: unread(length) }),
    ones: (length) => new Float64Array(length).fill(1),
    few: { time: [1, 2, 3], status: [1, 0, 1] },
  };
  const attempt = (call) => {
    const [start, before] = [process.cpuUsage(), process.resourceUsage().maxRSS];
    try {
      new Function(...Object.keys(scope), call)(...Object.values(scope));
      return { name: "no error" };
    } catch ({ name, message }) {
      const { user, system } = process.cpuUsage(start);
      return {
        name,
        message,
        seconds: (user + system) / 1e6,
        megabytes: (process.resourceUsage().maxRSS - before) / 1e3,
      };
    }
  };
  return Object.fromEntries(calls.map((call) => [call, attempt(call)]));
}

describe("past a limit, the refusal is immediate", () => {
  const cases = Object.values(REFUSALS).flat();
  const allowedButLarge = "survivalBand(few, { draws: 1e7 })";
  let outcomes: object;
  beforeAll(() => {
    outcomes = runInChild(attemptAll, [...cases.map(([call]) => call), allowedButLarge], CAP);
  }, 30_000);

  test("every limit has a case, unless no function of the core reaches it", () => {
    const ofFamilies = ["MAX_CELLS", "MAX_CHAINS"];
    expect([...Object.keys(REFUSALS), ...ofFamilies].sort()).toEqual(Object.keys(limits).sort());
  });

  test.each(cases)("%s", (call, message) => {
    expect(outcomes[call].message).toMatch(message);
    expect(outcomes[call].name).toBe("InputError");
    expect(outcomes[call].seconds).toBeLessThan(0.25);
    expect(outcomes[call].megabytes).toBeLessThan(20);
  });

  test.runIf(process.platform === "linux")("the cap on memory stops a large call that is allowed", () => {
    expect(outcomes[allowedButLarge].name).not.toMatch(/no error|InputError/);
  });
});

describe("at a limit, the answer is right", () => {
  const Z = 1.959963984540054;

  test("counts of 1e15 give the normal interval", () => {
    const half = { events: 5e14, trials: 1e15 };
    expectClose(compareProportions(half, half).upper, Z * Math.sqrt(0.5 / 1e15), 1e-6);
    expectClose(rateInterval({ events: 1e15, exposure: 1 }).upper - 1e15, Z * Math.sqrt(1e15), 1e-6);
  });

  test("the extreme shapes, magnitudes and draws", () => {
    expectClose([betaCdf(0.5, 1e16, 1e16), betaCdf(0.5, 1e-8, 1e-8)], [0.5, 0.5], 1e-12);
    expectClose(meanInterval([-1e100, 1e100], { level: 0.5 }).upper, 1e100, 1e-12);
    expectClose(rateInterval({ events: 0, exposure: 1e-100 }).upper, Math.log(40) * 1e100, 1e-12);
    expect(survivalBand({ time: [1], status: [1] }, { draws: 10 }).draws).toBe(10);
  });

  test("ten million rows without censoring give the binomial interval", () => {
    const time = new Uint8Array(1e7).fill(1, 5e6);
    const { estimate, upper } = survivalAt({ time, status: new Uint8Array(1e7).fill(1) }, 0);
    expectClose([estimate, upper - 0.5], [0.5, Z * Math.sqrt(0.25 / 1e7) + 0.5e-7], 1e-6);
  });
});
