import { regressionPlot } from "fiducial/plot";
import { additiveRegression, linearRegression, waveletRegression } from "fiducial/regression";
import { describe, expect, test } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { ofClass, texts, traces } from "./svg";

const curve = { at: [4, -2, 0], estimate: [1, 0, 3], lower: [0, -1, 1], upper: [3, 2, 4], level: 0.9 };
const drawn = (svg, name) => traces(svg, name).map((points) => points.flat());

describe("regressionPlot", () => {
  test("draws the curve and its band in ascending order of at", () => {
    const svg = regressionPlot(curve);
    expectClose(drawn(svg, "estimate"), [[-2, 0, 0, 3, 4, 1]], 0, 0.01);
    expectClose(drawn(svg, "limits"), [[-2, 2, 0, 4, 4, 3, 4, 0, 0, 1, -2, -1]], 0, 0.01);
    expect(texts(svg)).toContain("Shading: 90% pointwise confidence intervals.");
  });

  test("draws a regression's two bands", () => {
    // With σ = 1 known and rows at 0 and 2, the mean at either has variance 1, and a new response 2.
    const at = [0, 2];
    const svg = regressionPlot({ ...linearRegression(at, [1, 5], { sigma: 1, at }), at });
    const outline = (reach) => [0, 1 + reach, 2, 5 + reach, 2, 5 - reach, 0, 1 - reach];
    expectClose(drawn(svg, "limits"), [outline(1.96 * Math.SQRT2), outline(1.96)], 0, 0.01);
    expect(texts(svg, "desc")[0]).toContain("Lighter shading: 95% prediction intervals");
  });

  test("takes a wavelet fit and an additive component as they are", () => {
    const y = Array.from({ length: 40 }, (_, i) => i + ((i * i * 31) % 17) / 17);
    for (const fit of [waveletRegression(y, { draws: 100 }), additiveRegression([...y.keys()], y).components[0]]) {
      const [line] = traces(regressionPlot(fit), "estimate");
      expectClose([...line[0], ...line.at(-1)], [0, fit.estimate[0], 39, fit.estimate.at(-1)], 0, 0.05);
    }
  });

  test("runs an open limit to the edge, also after JSON", () => {
    const open = { ...curve, lower: Array(3).fill(-Infinity), alternative: "less" };
    const svg = regressionPlot(open);
    expectClose(drawn(svg, "limits")[0].slice(6), [4, 0, -2, 0], 0, 0.01);
    expect(regressionPlot(JSON.parse(JSON.stringify(open)))).toBe(svg);
    expect(svg).toContain("one-sided 90%");
  });

  test("widens the axes to hold the points, and draws those that coincide once", () => {
    const svg = regressionPlot(curve, { points: { x: [8, 1, 8], y: [-6, 2, -6] } });
    expectClose(drawn(svg, "points"), [[8, -6, 1, 2]], 0, 0.01);
    expectClose(drawn(regressionPlot(curve, { points: { y: [2, 3] } }), "points"), [[0, 2, 1, 3]], 0, 0.01);
    expect(ofClass(regressionPlot(curve), "points")).toEqual([]);
  });

  test("labels the axes of a lone point", () => {
    const svg = regressionPlot({ at: [5], estimate: [0], lower: [0], upper: [0], level: 0.95 });
    expectClose(drawn(svg, "estimate"), [[5, 0]], 0, 0.01);
  });

  test.each([
    [[linearRegression([1, 2, 3], [1, 3, 2], { at: [1] })], "pass { ...fit, at }"],
    [[{ ...curve, upper: [1] }], "fit.upper has length 1; it must have the length of fit.at (3)"],
    [[{ ...curve, lower: [0, Infinity, 0] }], "fit.lower[1] is Infinity"],
    [[{ at: [1], fitted: [{ lower: 0, upper: 1 }], level: 0.9 }], "fit.fitted[0].estimate is"],
    [[curve, { points: { x: [1], y: [1, 2] } }], "points.y has length 2"],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => regressionPlot(...args), message));
});
