// Redraws the figures in this folder: npm run build && node docs/figures/make.js
import { writeFileSync } from "node:fs";
import { compareProportions, compareSurvivalAt, compareSurvivalCurves, survivalCurve } from "fiducial";
import { differencePlot, forestPlot, pValuePlot, regressionPlot, survivalPlot } from "fiducial/plot";
import { nonlinearRegression } from "fiducial/regression";

// Weeks in remission from acute leukaemia (Freireich et al. 1963), as in the gehan data of R's MASS.
const control = {
  time: [1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23],
  status: Array(21).fill(1),
};
const treated = {
  time: [6, 6, 6, 6, 7, 9, 10, 10, 11, 13, 16, 17, 19, 20, 22, 23, 25, 32, 32, 34, 35],
  status: [1, 1, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0],
};

// An enzyme's reaction after puromycin (Treloar 1974), as in R's Puromycin data.
const enzyme = {
  x: [0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1],
  y: [76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200],
};
const michaelisMenten = {
  parameters: { top: { start: 200 }, half: { start: 0.1, lower: 0 } },
  mean: (x, { top, half }) => (top * x) / (half + x),
};
const at = Array.from({ length: 61 }, (_, i) => 1.2 * (i / 60) ** 2);

const figures = {
  regression: regressionPlot(
    { ...nonlinearRegression(michaelisMenten, enzyme.x, enzyme.y, { at, draws: 100_000 }), at },
    { points: enzyme, xLabel: "Substrate concentration (ppm)", yLabel: "Rate (counts/min²)" },
  ),
  leukaemia: survivalPlot(
    [
      { ...survivalCurve(treated), label: "6-MP" },
      { ...survivalCurve(control), label: "Control" },
    ],
    { title: "Remission in acute leukaemia", xLabel: "Weeks", yLabel: "Share in remission" },
  ),
  difference: differencePlot(compareSurvivalCurves(control, treated, { endTime: 23 }), {
    xLabel: "Weeks",
    yLabel: "Share in remission, 6-MP − control",
  }),
  forest: forestPlot(
    [4, 8, 12, 16, 20, 23].map((week) => ({
      ...compareSurvivalAt(control, treated, week, { contrast: "ratio" }),
      label: `Week ${week}`,
    })),
    { xLabel: "Share in remission, 6-MP ÷ control (log scale)" },
  ),
  "p-value": pValuePlot(
    (nullValue) => compareProportions({ events: 4, trials: 11 }, { events: 13, trials: 24 }, { nullValue }),
    { range: [-0.5, 0.8], xLabel: "Difference in proportions, 13/24 − 4/11" },
  ),
};

for (const [name, svg] of Object.entries(figures)) writeFileSync(new URL(`${name}.svg`, import.meta.url), svg);
