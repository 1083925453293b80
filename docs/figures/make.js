// Redraws the figures in this folder: npm run build && node docs/figures/make.js
import { writeFileSync } from "node:fs";
import { compareProportions, compareSurvivalAt, compareSurvivalCurves, survivalCurve } from "fiducial";
import { differencePlot, forestPlot, pValuePlot, survivalPlot } from "fiducial/plot";

// Weeks in remission from acute leukaemia (Freireich et al. 1963), as in the gehan data of R's MASS.
const control = {
  time: [1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23],
  status: Array(21).fill(1),
};
const treated = {
  time: [6, 6, 6, 6, 7, 9, 10, 10, 11, 13, 16, 17, 19, 20, 22, 23, 25, 32, 32, 34, 35],
  status: [1, 1, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0],
};

const figures = {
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
