import { type AdditiveFit, type AdditiveOptions, additiveRegression } from "fiducial/regression";
import { readDataSet } from "../harness/data";
import { mean } from "../harness/lists";
import { averages, seededUniforms } from "../harness/simulate";
import { near, roundsTo, type Table } from "../harness/study";
import { additiveData, fourthFunction } from "./additive-data";
import { coverage, squared } from "./measures";

export function riboflavin(): Table[] {
  const data = readDataSet("riboflavin-top100.csv");
  const genes = Object.keys(data[0]).slice(1);
  const x = data.map((row) => genes.map((gene) => Number(row[gene])));
  const y = data.map((row) => Number(row.y));
  const pairs = ["YBFG_at", "XHLA_at"].map((gene) => [genes.indexOf("YXLD_at"), genes.indexOf(gene)]);
  const fitOf = (options: AdditiveOptions): AdditiveFit => additiveRegression(x, y, { knots: 2, ...options });
  const candidates = [[], ...genes.map((_, j) => [j]), ...pairs];
  const [raw, unitFree] = (["fiducial-raw-units", "fiducial"] as const).map(
    (method) => fitOf({ candidates, method }).candidates,
  );
  const [first, second] = pairs.map((pair) => fitOf({ candidates: [pair] }).sigma);

  const [covered] = averages(y.length, (left) => {
    const others = (_: unknown, i: number): boolean => i !== left;
    const fit = additiveRegression(x.filter(others), y.filter(others), { knots: 2, at: [x[left]] });
    return coverage(fit.predicted, [y[left]]);
  });
  const searched = fitOf({});
  const [top] = searched.candidates;
  return [
    {
      caption:
        "Gao, Lai, Lee and Li (2019), section 5.3: riboflavin (Bühlmann, Kalisch and Meier 2014), with the empty model, " +
        "each gene and the paper's two pairs as candidates. In brackets is an independent computation. Every digit must agree.",
      columns: ["", "YXLD and YBFG", "YXLD and XHLA"],
      rows: [
        [
          "Residual sum of squares",
          roundsTo(raw[0].residualSquares, 15.510284, 6),
          roundsTo(raw[1].residualSquares, 15.92919, 6),
        ],
        [
          "Odds against the second (printed: 2.225)",
          roundsTo(raw[0].probability / raw[1].probability, 2.22442, 5),
          "1",
        ],
        ["Probability, in raw units", roundsTo(raw[0].probability, 0.6889, 4), roundsTo(raw[1].probability, 0.3097, 4)],
        [
          "Probability, by default",
          roundsTo(unitFree[0].probability, 0.7176, 4),
          roundsTo(unitFree[1].probability, 0.2824, 4),
        ],
        ["Lower limit of σ", roundsTo(first.lower, 0.43151, 5), roundsTo(second.lower, 0.4373, 5)],
        ["Upper limit of σ", roundsTo(first.upper, 0.61899, 5), roundsTo(second.upper, 0.62729, 5)],
      ],
      note:
        `The default search favours ${top.variables.map((j) => genes[j].replace(/_.*/, "")).join(" and ")}, with probability ` +
        `${top.probability.toFixed(2)}, and puts σ between ${searched.sigma.lower.toFixed(2)} and ${searched.sigma.upper.toFixed(2)} ` +
        `(printed: 0.43 and 0.62). Its leave-one-out 95% intervals cover ${Math.round((covered * y.length) / 100)} of 71 (printed: 68).`,
    },
  ];
}

/** Knots, and the printed coverage and width for σ² and for the mean. */
const CELLS = [
  [6, 94.4, 0.286, 93.63, 1.328],
  [8, 93.0, 0.295, 94.38, 1.467],
];

const isTrueModel = ({ candidates }: AdditiveFit): boolean => `${candidates[0].variables}` === "0,1,2,3";

/** The share of the first 100 rows at which the fourth function's band holds it. */
function bandCoverage({ components }: AdditiveFit, x: number[][]): number {
  const band = components.find(({ variable }) => variable === 3);
  if (!band) return 0;
  const { at, lower, upper } = band;
  const centre = mean(x.map((row) => fourthFunction(row[3])));
  const nearest = x.slice(0, 100).map((row) => Math.round((row[3] - at[0]) / (at[1] - at[0])));
  const limits = nearest.map((i) => ({ lower: lower[i], upper: upper[i] }));
  return coverage(
    limits,
    nearest.map((i) => fourthFunction(at[i]) - centre),
  )[0];
}

export function additive(): Table[] {
  const uniforms = seededUniforms(6);
  const rows = CELLS.map(([knots, ...printed]) => {
    const [found, ...ours] = averages(200, (seed) => {
      const { x, y, means } = additiveData(200, 1000, 0.8, uniforms);
      const fit = additiveRegression(x, y, { knots, seed, at: x });
      return [isTrueModel(fit), ...coverage([squared(fit.sigma)], [0.64]), ...coverage(fit.fitted, means)];
    });
    const tolerances = [5.5, 0.05 * printed[1], 1.5, 0.05 * printed[3]];
    return [
      `${knots}`,
      found.toFixed(1),
      ...ours.map((each, i) => near(each, printed[i], tolerances[i], i % 2 ? 3 : 1)),
    ];
  });
  const [found, band] = averages(100, (seed) => {
    const { x, y } = additiveData(400, 600, 1.5, uniforms);
    const fit = additiveRegression(x, y, { knots: 8, seed, gridSize: 2001 });
    return [isTrueModel(fit), bandCoverage(fit, x)];
  });
  return [
    {
      caption:
        "Gao, Lai, Lee and Li (2019), tables 1 and 2, through the whole default search: 200 rows, 1,000 columns and " +
        "σ = 0.8, in 200 data sets. 95% coverage must be within 5.5 points for σ² and 1.5 for the mean, and widths within 5%.",
      columns: ["Knots", "True model first, %", "σ²", "Width", "Mean", "Width"],
      rows,
    },
    {
      caption:
        "Table 3: 400 rows, 600 columns, σ = 1.5 and 8 knots, in 100 data sets. Coverage must be within 2.5 points.",
      columns: ["True model first, %", "Band for the fourth function"],
      rows: [[found.toFixed(1), near(band, 94.9, 2.5, 1)]],
    },
  ];
}
