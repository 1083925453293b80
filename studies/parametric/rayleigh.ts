import { generalizedRayleigh } from "fiducial/parametric";
import { numericColumn, readDataSet } from "../harness/data";
import { averages, covers, sample, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { intervalNear } from "./support";

export function rayleighData(): Table[] {
  const analyse = (file: string, column: string) => generalizedRayleigh(numericColumn(readDataSet(file), column));
  const bearings = analyse("ball-bearings.csv", "million_revolutions").parameters;
  const mortality = analyse("covid-france-mortality.csv", "mortality_rate").parameters;
  const cases = [
    ["Bearings, shape", bearings.shape, [1.160055, 0.615934, 1.937942], "1.160 (0.623, 1.876)"],
    ["Bearings, rate", bearings.rate, [0.012656, 0.009199, 0.016079], "0.013 (0.009, 0.016)"],
    ["Mortality, shape", mortality.shape, [1.092951, 0.731721, 1.549659], "1.093 (0.750, 1.534)"],
    ["Mortality, rate", mortality.rate, [6.919195, 5.661507, 8.171832], "6.919 (5.718, 8.075)"],
  ] as const;
  return [
    {
      caption:
        "Zhu, Tian and Tian (2023), Tables 8 to 11. The printed figures carry their chain's noise, so ours are held " +
        "to an independent grid of 40,001 points (in brackets), within 1e-4 of their size.",
      columns: ["95% interval", "Mean", "Lower", "Upper", "Printed"],
      rows: cases.map(([label, ours, expected, printed]) => {
        const tolerances = expected.map((value) => 1e-4 * value);
        return [label, ...intervalNear(ours, [...expected], tolerances, 6), printed];
      }),
    },
  ];
}

/** The true rate is 1. The figures are the coverage and the length for the shape, and then for the rate. */
const SETTINGS = [
  { shape: 0.5, size: 10, printed: [0.947, 1.012, 0.949, 1.102], tolerances: [0.025, 0.1, 0.025, 0.035] },
  { shape: 1, size: 20, printed: [0.952, 1.364, 0.942, 0.584], tolerances: [0.025, 0.075, 0.025, 0.02] },
  { shape: 0.5, size: 50, printed: [0.953, 0.341, 0.948, 0.454], tolerances: [0.025, 0.01, 0.025, 0.01] },
];

export function rayleighCoverage(): Table[] {
  const uniforms = seededUniforms(1);
  const rows = SETTINGS.map(({ shape, size, printed, tolerances }) => {
    const ours = averages(2000, () => {
      const values = sample((next) => Math.sqrt(-Math.log1p(-(next() ** (1 / shape)))), size, uniforms);
      const fit = generalizedRayleigh(values).parameters;
      return [fit.shape, fit.rate].flatMap((each, i) => [covers(each, [shape, 1][i]), each.upper - each.lower]);
    });
    return [`${shape}`, `${size}`, ...ours.map((figure, i) => near(figure, printed[i], tolerances[i], 3))];
  });
  return [
    {
      caption:
        "Zhu, Tian and Tian (2023), Tables 2 and 5: 95% intervals on 2,000 data sets with rate 1. Coverage must be " +
        "within 0.025 of print, and mean length within 2% to 10%.",
      columns: ["Shape", "n", "Shape covered", "Length", "Rate covered", "Length"],
      rows,
    },
  ];
}
