import { survivalAt, survivalBand, survivalCurve, survivalQuantile } from "fiducial";
import { survivalPlot } from "fiducial/plot";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { fc, level, property, survivalData } from "../support/property";
import { limitColumns, uncensored } from "../support/survival";

const R = readFixture("nonparametric");
const Z = 1.959963984540054;
/** With no censoring the bridge's time is the share that has failed, so time i here is at i/size. */
const counting = (size) => uncensored(Array.from({ length: size }, (_, i) => i + 1));
const fifty = counting(50);
const critical = (method, { a, b, ...options }) =>
  survivalBand(fifty, { method, startTime: Math.round(50 * a), endTime: Math.round(50 * b), ...options }).criticalValue;

describe("the arcsine and Thomas-Grunkemeier intervals", () => {
  test.each([
    ["greenwood-arcsine", "survfit", 1e-10],
    // km.ci finds its roots to about 1e-4.
    ["thomas-grunkemeier", "km.ci", 1e-4],
  ])("%s matches %s", (method, _, tolerance) => {
    for (const {
      data,
      [method]: { time, ...limits },
    } of R.classical)
      expectClose(limitColumns(survivalAt(data, time, { method })), limits, 0, tolerance);
  });

  test("without censoring, the likelihood ratio is the binomial's", () => {
    const deviance = (k, s) => 2 * (k * Math.log(k / 50 / s) + (50 - k) * Math.log((50 - k) / 50 / (1 - s)));
    const { lower, upper } = survivalCurve(fifty, { method: "thomas-grunkemeier" });
    for (let row = 1; row < 50; row++)
      expectClose([deviance(50 - row, lower[row]), deviance(50 - row, upper[row])], [Z * Z, Z * Z], 1e-9);
    expectClose([lower[50], upper[50]], [0, -Math.expm1((-Z * Z) / 100)], 1e-10);
  });

  test("the test rejects just at the limits", () => {
    const methods = fc.constantFrom("greenwood-arcsine", "thomas-grunkemeier");
    property([survivalData(), fc.nat(15), level, methods], (data, time, level, method) => {
      const { estimate, lower, upper } = survivalAt(data, time, { level, method });
      for (const nullValue of [lower, upper].filter((limit) => limit > 1e-6 && limit < 1 - 1e-6 && estimate > 0))
        expectClose(survivalAt(data, time, { nullValue, method }).pValue, 1 - level, 1e-6);
    });
  });

  test.each(["greenwood-arcsine", "thomas-grunkemeier"])("%s inverts its curve for a quantile", (method) => {
    const { data } = R.classical[1];
    const { time, lower, upper } = survivalCurve(data, { method });
    const [first, last] = [lower, upper].map((limits) => time[limits.findIndex((limit) => limit <= 0.7)]);
    expect(survivalQuantile(data, 0.3, { method })).toMatchObject({ lower: first, upper: last });
  });

  test("in a large sample the likelihood ratio gives the normal interval", () => {
    const { upper } = survivalAt(counting(100_000), 50_000, { method: "thomas-grunkemeier" });
    expectClose(upper - 0.5, Z * Math.sqrt(0.25 / 100_000), 1e-4);
  });
});

describe("the Hall-Wellner and equal-precision bands", () => {
  // km.ci rounds the range to its tables, and Nair's table rests on an approximation.
  test.each(["hall-wellner", "equal-precision"])("%s matches km.ci", (method) => {
    for (const {
      data,
      [method]: { time, lower, upper },
    } of R.classical) {
      const band = survivalBand(data, { method, startTime: time[0] });
      const rows = time.map((each) => band.time.findIndex((own) => Math.abs(own - each) < 1e-9));
      expectClose(
        rows.map((row) => band.lower[row]),
        lower,
        0,
        0.003,
      );
      expectClose(
        rows.map((row) => band.upper[row]),
        upper,
        0,
        0.003,
      );
    }
  });

  test("Hall and Wellner's critical values are the tabulated ones", () => {
    for (const { value, ...setting } of R.hallWellner) expectClose(critical("hall-wellner", setting), value, 0, 2e-4);
  });

  test("over the whole range they are Kolmogorov's and Smirnov's", () => {
    const whole = (options) => survivalBand(counting(1000), { method: "hall-wellner", ...options }).criticalValue;
    expectClose(whole(), 1.3580986393, 1e-9);
    for (const error of [0.5, 0.05, 2 ** -40])
      expectClose(whole({ alternative: "less", level: 1 - error }), Math.sqrt(-Math.log(error) / 2), 1e-8);
  });

  test("the equal-precision critical values are those of finite differences", () => {
    for (const { value, sides, ...setting } of R.equalPrecision) {
      const alternative = sides === 1 ? "greater" : "two-sided";
      expectClose(critical("equal-precision", { ...setting, alternative }), value, 0, 2e-4);
    }
  });

  test.each([
    ["hall-wellner", 0.5],
    ["equal-precision", 1],
  ])("%s shrinks to the pointwise interval with its range", (method, sd) => {
    const data = counting(100_000);
    const over = (endTime) => survivalBand(data, { method, startTime: 50_000, endTime }).criticalValue / sd;
    expectClose(over(50_000), Z, 1e-9);
    // Over a short time h, a Brownian motion's maximum has the mean √(2h/π).
    expectClose(over(50_001) - Z, Math.sqrt(2e-5 / Math.PI) / 0.5, 0.01);
  });

  test("outside its range a band keeps what a falling curve implies", () => {
    const { lower, upper, atRisk } = survivalBand(fifty, { method: "equal-precision", startTime: 20, endTime: 99 });
    expect([lower[0], upper[19]]).toEqual([lower[20], 1]);
    expect([lower[50], upper[50], atRisk.length]).toEqual([0, upper[49], 51]);
  });

  test("the equal-precision band starts at the first event, and warns until the tenth", () => {
    const from = (startTime, method = "equal-precision") => survivalBand(fifty, { method, startTime });
    expect(from(0)).toMatchObject({ startTime: 1, warnings: [expect.stringContaining("startTime")] });
    expect(from(9.5)).toMatchObject({ startTime: 9.5, warnings: [expect.any(String)] });
    for (const band of [from(10), from(0, "hall-wellner")]) expect(band).not.toHaveProperty("warnings");
  });

  test("a plot calls it a band", () => {
    const svg = survivalPlot(survivalBand(fifty, { method: "hall-wellner" }));
    expect(svg).toContain("Shading: 95% simultaneous confidence band, hall-wellner method.");
  });

  test.each([
    [{ time: [1, 2], status: [0, 0] }, {}, "survival below 1 and above 0"],
    [fifty, { startTime: 9, endTime: 8 }, "startTime is 9"],
    [fifty, { level: 0.4 }, "at least 0.5"],
    [fifty, { draws: 100 }, '"draws" is not an option'],
    [fifty, { method: "nair" }, '"equal-precision"'],
  ])("refusal %#", (data, options, message) => {
    expectRefusal(() => survivalBand(data, { method: "hall-wellner", ...options }), message);
  });
});
