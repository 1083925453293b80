import { survivalAt, survivalCurve } from "fiducial";
import { turnbullCurve } from "fiducial/nonparametric";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { fc, property } from "../support/property";
import { limitColumns } from "../support/survival";
import { asInspections, inspectionData, scaled, VISITS } from "./support";

const R = readFixture("nonparametric");
const Z = 1.959963984540054;

/** The greatest log likelihood with mass on the points given, by plain EM, and with S(t) held at s if they are given. */
function slowMaximum({ left, right }, points, t, s) {
  const covers = left.map((start, i) =>
    points.flatMap((x, j) => (x <= right[i] && (x > start || x === right[i]) ? j : [])),
  );
  const isLate = points.map((x) => Number(x > t));
  let masses = points.map(() => 1);
  let chances = [];
  for (let step = 0; step < 3000; step++) {
    const totals = [0, 0];
    for (const [j, mass] of masses.entries()) totals[isLate[j]] += mass;
    const wanted = s === undefined ? [1] : [1 - s, s];
    masses = masses.map((mass, j) => (mass * wanted[isLate[j]]) / totals[isLate[j]]);
    chances = covers.map((cells) => cells.reduce((sum, j) => sum + masses[j], 0));
    const pulls = points.map(() => 1e-30);
    for (const [i, cells] of covers.entries()) for (const j of cells) pulls[j] += 1 / chances[i];
    masses = masses.map((mass, j) => mass * pulls[j] + 1e-200);
  }
  return chances.reduce((sum, chance) => sum + Math.log(chance), 0);
}

describe("the estimate", () => {
  test.each(R.turnbull)("is survfit's, once its EM is run until it settles (%#)", ({ data, at, survfit, settled }) => {
    const { estimate } = turnbullCurve(data, { at });
    expectClose(estimate, settled, 0, 1e-7);
    expectClose(estimate, survfit, 0, 0.01);
  });

  test("is Kaplan and Meier's under right censoring, and Wald's limits are Greenwood's", () => {
    for (const { data } of R.classical) {
      const { time, estimate, lower, upper } = survivalCurve(data, { method: "greenwood-plain" });
      const curve = turnbullCurve(asInspections(data), { method: "wald" });
      expectClose(curve, { time, estimate, lower, upper }, 0, 1e-8);
      expect(curve).not.toHaveProperty("interpolation");
    }
  });

  test("Wald's limits warn unless many subjects share each inspection", () => {
    const shared = { left: Array(10).fill(VISITS.left).flat(), right: Array(10).fill(VISITS.right).flat() };
    const [few, many] = [VISITS, shared].map((data) => turnbullCurve(data, { at: 4, method: "wald" }).warnings);
    expect([few, many]).toEqual([[expect.stringContaining("too narrow")], undefined]);
  });

  test("is the isotonic regression of current status data", () => {
    // Of four inspected at each of three times, 2, 1 and 3 had failed.
    const failed = [1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0];
    const time = failed.map((_, i) => 1 + (i >> 2));
    const data = {
      left: time.map((t, i) => (failed[i] ? 0 : t)),
      right: time.map((t, i) => (failed[i] ? t : Infinity)),
    };
    expectClose(turnbullCurve(data).estimate, [1, 5 / 8, 5 / 8, 1 / 4], 1e-8);
  });

  test("falls evenly where the data cannot place the mass", () => {
    const curve = turnbullCurve({ left: [1, 5], right: [3, Infinity] }, { at: [1, 1.5, 4, 9] });
    expectClose(curve.estimate, [1, 0.875, 0.5, 0.5], 1e-9);
    expect(curve.warnings).toEqual([expect.stringContaining("data end at time 5")]);
  });
});

describe("likelihood-ratio limits", () => {
  test("are the binomial's for exact times", () => {
    const time = Array.from({ length: 20 }, (_, i) => i + 1);
    const { lower, upper } = turnbullCurve({ left: time, right: time }, { at: [0, 0.5, 7, 20] });
    const deviance = (s) => 2 * (13 * Math.log(0.65 / s) + 7 * Math.log(0.35 / (1 - s)));
    expectClose([lower[2], upper[2]].map(deviance), [Z * Z, Z * Z], 1e-7);
    const edge = Math.exp((-Z * Z) / 40);
    expectClose([lower[0], lower[1], upper[1], lower[3], upper[3]], [1, edge, 1, 0, 1 - edge], 1e-7);
  });

  test("are Thomas and Grunkemeier's at the events of right-censored data", () => {
    for (const {
      data,
      "thomas-grunkemeier": { time },
    } of R.classical) {
      const expected = limitColumns(survivalAt(data, time, { method: "thomas-grunkemeier" }));
      expectClose(turnbullCurve(asInspections(data), { at: time }), expected, 0, 1e-6);
    }
  });

  test("are where a plain EM finds the deviance to be the chi-square's quantile", () => {
    const points = Array.from({ length: 23 }, (_, i) => i / 2);
    property(
      [inspectionData(), fc.integer({ min: 1, max: 14 })],
      (data, halves) => {
        const t = halves / 2;
        const all = [...points, t + 0.25];
        const { lower, upper } = turnbullCurve(data, { at: t });
        for (const limit of [lower[0], upper[0]]) {
          const s = Math.min(Math.max(limit, 1e-9), 1 - 1e-9);
          const deviance = 2 * (slowMaximum(data, all) - slowMaximum(data, all, t, s));
          if (s === limit) expectClose(deviance, Z * Z, 1e-3);
          else expect(deviance).toBeLessThan(Z * Z);
        }
      },
      25,
    );
  });

  test("hold the estimate, nest, and take one side", () => {
    property([inspectionData(30)], (data) => {
      const [narrow, wide] = [0.9, 1 - 1e-8].map((level) => turnbullCurve(data, { level }));
      for (const [i, estimate] of narrow.estimate.entries()) {
        const chain = [wide.lower[i], narrow.lower[i], estimate, narrow.upper[i], wide.upper[i]];
        expectClose(
          chain,
          chain.toSorted((a, b) => a - b),
          0,
          1e-9,
        );
      }
      const oneSided = turnbullCurve(data, { alternative: "less" });
      expectClose(oneSided, { lower: narrow.time.map(() => 0), upper: narrow.upper }, 0, 1e-6);
    });
  });

  test("are free of the unit", () => {
    const { estimate, lower, upper } = turnbullCurve(VISITS);
    for (const unit of [1e-100, 1e99])
      expect(turnbullCurve(scaled(VISITS, unit))).toMatchObject({ estimate, lower, upper });
  });
});

describe("input", () => {
  const many = Array.from({ length: 30_000 }, (_, i) => i);

  test("ends that differ only by rounding are one exact time", () => {
    expect(turnbullCurve({ left: [0.1 + 0.2, 0.3], right: [0.3, 0.1 + 0.2] }).estimate).toEqual([1, 0]);
  });

  test("the default grid is thinned to 200 times", () => {
    const { time } = turnbullCurve({ left: many.slice(0, 500), right: many.slice(0, 500) });
    expect([time.length, time[0], time[199]]).toEqual([200, 0, 499]);
  });

  test.each([
    [{ left: [0, 1, 3], right: [1, 2, 2.5] }, {}, "right[2] is 2.5; it must be at least left[2] (3)"],
    [{ left: [-1], right: [1] }, {}, "left[0] is -1"],
    [{ left: [1, 2], right: [3] }, {}, "right has length 1"],
    [VISITS, { draws: 100 }, '"draws" is not an option'],
    [{ left: many, right: many }, {}, "give at most 133 times"],
    [{ left: many, right: many }, { method: "wald" }, "takes at most 2000"],
  ])("refusal %#", (data, options, message) => expectRefusal(() => turnbullCurve(data, options), message));
});
