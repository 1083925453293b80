import { deconvolve, dirichletSurvival, turnbullCurve } from "fiducial/nonparametric";
import { distributionPlot, survivalPlot } from "fiducial/plot";
import { expect, test } from "vitest";
import { expectRefusal } from "../support/close";
import { NINE, VISITS } from "./support";

test.each([
  ["pointwise credible intervals, dirichlet method", () => dirichletSurvival(VISITS, { draws: 400 })],
  ["simultaneous credible band", () => dirichletSurvival(NINE, { method: "credible-band", draws: 400 })],
  ["pointwise confidence intervals, likelihood-ratio method", () => turnbullCurve(VISITS)],
])("a survival plot names its %s", (name, curve) => {
  expect(survivalPlot(curve())).toContain(`Shading: 95% ${name}.`);
});

test("a distribution plot draws each curve rising, under its escaped label", () => {
  const curves = [
    [1, 2, 9],
    [12, 15, 19],
  ].map((events) => deconvolve({ events, trials: 20 }, { draws: 400 }));
  const svg = distributionPlot([{ ...curves[0], label: "<low>" }, curves[1]]);
  const lines = [...svg.matchAll(/class="estimate" d="M[\d.]+,([\d.]+)[^"]*,([\d.]+)"/g)];
  expect(lines.map(([, start, end]) => Number(start) - Number(end) > 150)).toEqual([true, true]);
  for (const text of ["&lt;low&gt;", "Group 2", "95% pointwise confidence intervals, mixture"])
    expect(svg).toContain(text);
  expect(distributionPlot(curves, { limits: false })).not.toContain('class="limits"');
  expectRefusal(() => distributionPlot(turnbullCurve(VISITS)), "curve.at is missing");
});
