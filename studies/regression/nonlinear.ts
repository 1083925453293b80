import { type NonlinearModel, nonlinearRegression } from "fiducial/regression";
import { numericColumn, readDataSet } from "../harness/data";
import { averages, seededUniforms, standardNormal } from "../harness/simulate";
import { atLeast, atMost, near, type Table } from "../harness/study";
import { coverage } from "./measures";

const STARTS = [98, 0.0105, 103, 105, 20, 73, 150, 20];
/** Table S1 of Liang, Kim and Sun (2024), with more digits of the second from R's nls. */
const LEAST_SQUARES = [99.0183, 0.010995, 101.8802, 107.031, 23.5786, 72.0456, 153.2701, 19.526];
const LINEARISED_WIDTHS = [2.32, 0.00058, 2.556, 0.648, 0.98, 2.664, 0.84, 1.14];

const twoPeaks: NonlinearModel = {
  parameters: Object.fromEntries(STARTS.map((start, j) => [`b${j + 1}`, { start }])),
  mean(x, { b1, b2, b3, b4, b5, b6, b7, b8 }) {
    const [first, second] = [(x - b4) / b5, (x - b7) / b8];
    return b1 * Math.exp(-b2 * x) + b3 * Math.exp(-first * first) + b6 * Math.exp(-second * second);
  },
};

export function gauss2(): Table[] {
  const data = readDataSet("nist-gauss2.csv");
  const fit = nonlinearRegression(twoPeaks, numericColumn(data, "x"), numericColumn(data, "y"), {
    sigma: 2.5,
    draws: 40_000,
  });
  const rows = Object.entries(fit.parameters).map(([name, { estimate, lower, upper }], j) => {
    const width = LINEARISED_WIDTHS[j];
    const decimals = j === 1 ? 6 : 3;
    return [
      name,
      near(estimate ?? Number.NaN, LEAST_SQUARES[j], width / 40, decimals),
      near(upper - lower, width, 0.05 * width, decimals),
    ];
  });
  const size = fit.effectiveSampleSize;
  return [
    {
      caption:
        "NIST's Gauss2 (Rust 1996) with σ = 2.5 known, in 40,000 draws. A median must be within a tenth of a standard " +
        "error of least squares, and a 95% width within 5% of the linearised one.",
      columns: ["Parameter", "Median", "Width"],
      rows,
    },
    {
      caption: "The chains of that fit.",
      columns: ["Least effective sample size", "Greatest R-hat"],
      rows: [[atLeast(size, 10_000, size.toFixed(0)), atMost(fit.rHat, 1.01, fit.rHat.toFixed(4))]],
    },
  ];
}

export function nonlinear(): Table[] {
  const uniforms = seededUniforms(3);
  const x = [0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1];
  const model: NonlinearModel<"top" | "half"> = {
    parameters: { top: { start: 150 }, half: { start: 0.2, lower: 0 } },
    mean: (value, { top, half }) => (top * value) / (half + value),
  };
  const truth = { top: 200, half: 0.06 };
  const respond = (value: number): number => model.mean(value, truth) + 20 * standardNormal(uniforms);
  const covered = averages(1000, (seed) => {
    const fit = nonlinearRegression(model, x, x.map(respond), { at: [0.4], draws: 2000, burnIn: 100, seed });
    const intervals = [
      fit.parameters.top,
      fit.parameters.half,
      fit.sigma,
      ...(fit.fitted ?? []),
      ...(fit.predicted ?? []),
    ];
    const truths = [truth.top, truth.half, 20, model.mean(0.4, truth), respond(0.4)];
    return intervals.map((interval, i) => coverage([interval], [truths[i]])[0]);
  });
  return [
    {
      caption:
        "Coverage of 95% intervals for a Michaelis–Menten curve with 12 rows and σ unknown, a tenth of the top, in " +
        "1,000 data sets. It must be within three standard errors of the nominal level.",
      columns: ["Top", "Half-saturation", "σ", "Mean", "New response"],
      rows: [covered.map((each) => near(each, 95, 2.1, 1))],
    },
  ];
}
