import { linearRegression, mismatchedRegression, type Regression } from "fiducial/regression";
import { mean } from "../harness/lists";
import { averages, seededUniforms, standardNormal, type Uniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { coverage, sampleRows } from "./measures";

const COLUMNS = 40;
const DATA_SETS = 500;
const ONES: number[] = Array(COLUMNS).fill(1);
const OPTIONS = { intercept: false, at: ONES.map((_, i) => ONES.map((_, j) => Number(i === j))) };

/** Rows, mismatched rows, and the printed coverage and length of coefficients and predictions, and error. */
const CELLS = [
  [200, 10, 92.2, 0.306, 94.0, 3.821, 7.469],
  [200, 4, 93.0, 0.305, 94.0, 3.816, 6.984],
  [200, 16, 90.6, 0.305, 93.7, 3.786, 8.083],
  [100, 10, 87.9, 0.517, 93.5, 3.898, 26.988],
  [300, 10, 93.0, 0.24, 94.2, 3.823, 4.376],
];

function simulate(rows: number, moved: number, uniforms: Uniforms): { x: number[][]; y: number[]; paired: number[] } {
  const x = sampleRows(standardNormal, rows, COLUMNS, uniforms);
  const paired = x.map((row) => COLUMNS * mean(row) + standardNormal(uniforms));
  return { x, paired, y: paired.map((value, i) => (i < moved ? paired[(i + 1) % moved] : value)) };
}

function figures({ coefficients, predicted }: Regression, uniforms: Uniforms): number[] {
  const error = 1000 * mean(coefficients.map(({ estimate }) => ((estimate ?? Number.NaN) - 1) ** 2));
  const responses = ONES.map((one) => one + standardNormal(uniforms));
  return [...coverage(coefficients, ONES), ...coverage(predicted, responses), error];
}

export function mismatched(): Table[] {
  const uniforms = seededUniforms(4);
  const rows = CELLS.flatMap(([n, moved, ...printed], cell) => {
    const [points, length, error] = n === 100 ? [2, 0.05, 0.1] : [1.5, 0.03, 0.06];
    const tolerances = [points, length * printed[1], points, length * printed[3], error * printed[4]];
    const methods = cell === 0 ? (["fiducial", "fiducial-moments"] as const) : (["fiducial"] as const);
    return methods.map((method) => {
      const ours = averages(DATA_SETS, () => {
        const { x, y } = simulate(n, moved, uniforms);
        return figures(mismatchedRegression(x, y, { ...OPTIONS, method }), uniforms);
      });
      return [
        `${n}, ${moved}`,
        method,
        ...ours.map((each, i) => near(each, printed[i], tolerances[i], [1, 3, 1, 3, 2][i])),
      ];
    });
  });
  const plain = averages(DATA_SETS, () => {
    const { x, y, paired } = simulate(200, 10, uniforms);
    return [y, paired].flatMap((each) => figures(linearRegression(x, each, OPTIONS), uniforms));
  });
  return [
    {
      caption:
        "The manuscript on mismatched records, tables 4 to 8: 40 coefficients and 95% intervals, in 500 data sets. " +
        "Coverage must be within 1.5 points, lengths within 3% and the error within 6% (2 points, 5% and 10% at 100 rows).",
      columns: ["Rows, mismatched", "Method", "Coefficients", "Length", "Predictions", "Length", "1000 × MSE"],
      rows,
    },
    {
      caption:
        "Ordinary regression in the first setting, with the same tolerances. The first row is noisier: its printed error " +
        "has a standard error of 2.4%, so three of a difference are 10% for the error and 5% for the length.",
      columns: ["Pairing", "Coefficients", "Length", "1000 × MSE"],
      rows: [
        ["As given", near(plain[0], 94, 1.5, 1), near(plain[1], 0.666, 0.033, 3), near(plain[4], 33.469, 3.3, 2)],
        ["True", near(plain[5], 94.7, 1.5, 1), near(plain[6], 0.308, 0.009, 3), near(plain[9], 6.296, 0.38, 2)],
      ],
    },
  ];
}
