import { deconvolve } from "fiducial/nonparametric";
import { betaCdf, betaQuantile } from "fiducial/special";
import { numericColumn, readDataSet } from "../harness/data";
import { averages, seededUniforms } from "../harness/simulate";
import { type Check, near, type Table } from "../harness/study";

const DATA_SETS = 200;
const DRAWS = 2000;
/** The rank of a 2.5% limit among the draws. */
const RANK = 50;

interface Scenario {
  name: string;
  /** The rates come from an equal mixture of Beta(a, b) and Beta(b, a). */
  shapes: [number, number];
  trials: number;
  units: number;
  lengthTolerance: number;
  /** The rate, the squared error, then the mixture's and the conservative interval's coverages and lengths. */
  printed: number[][];
}

const SCENARIOS: Scenario[] = [
  {
    name: "1",
    shapes: [5, 5],
    trials: 20,
    units: 50,
    lengthTolerance: 12,
    printed: [
      [0.25, 20, 99, 100, 220, 241],
      [0.5, 51, 100, 100, 426, 465],
    ],
  },
  { name: "2", shapes: [10, 30], trials: 20, units: 50, lengthTolerance: 12, printed: [[0.5, 49, 98, 98, 305, 330]] },
  { name: "4", shapes: [60, 10], trials: 100, units: 100, lengthTolerance: 4, printed: [[0.5, 25, 95, 96, 193, 202]] },
];

function scenarioRows({
  name,
  shapes: [a, b],
  trials,
  units,
  lengthTolerance,
  printed,
}: Scenario): (string | Check)[][] {
  const uniforms = seededUniforms(Number(name));
  const at = printed.map(([rate]) => rate);
  const count = (): number => {
    const rate = uniforms() < 0.5 ? betaQuantile(uniforms(), a, b) : betaQuantile(uniforms(), b, a);
    return Array.from({ length: trials }, uniforms).filter((u) => u < rate).length;
  };
  const figures = averages(DATA_SETS, (seed) => {
    const data = { events: Array.from({ length: units }, count), trials };
    const { estimate, lower, upper, rawDraws } = deconvolve(data, {
      at,
      draws: DRAWS,
      burnIn: 500,
      chains: 1,
      seed,
      rawDraws: true,
    });
    return at.flatMap((rate, row) => {
      const truth = (betaCdf(rate, a, b) + betaCdf(rate, b, a)) / 2;
      const ranked = (bound: Float64Array | undefined, index: number): number =>
        bound?.subarray(row * DRAWS, (row + 1) * DRAWS).sort()[index] ?? Number.NaN;
      const limits = [
        [lower[row], upper[row]],
        [ranked(rawDraws?.lower, RANK - 1), ranked(rawDraws?.upper, DRAWS - RANK)],
      ];
      return [
        1e4 * (estimate[row] - truth) ** 2,
        ...limits.map(([low, high]) => low <= truth && truth <= high),
        ...limits.map(([low, high]) => 1000 * (high - low)),
      ];
    });
  });
  return printed.map(([rate, ...theirs], row) => {
    const tolerances = [0.4 * theirs[0], 5, 5, lengthTolerance, lengthTolerance];
    return [name, `${rate}`, ...theirs.map((each, i) => near(figures[5 * row + i], each, tolerances[i], 0))];
  });
}

export function deconvolution(): Table[] {
  return [
    {
      caption:
        "Cui and Hannig (2024), Tables 1 to 3, from 200 data sets of 500 + 2,000 sweeps. The tolerances are three " +
        "standard errors: 40% of the squared error, 5 points of coverage, and 12 of length (4 in scenario 4).",
      columns: [
        "Scenario",
        "Rate",
        "MSE × 10⁴",
        "Mixture covers, %",
        "Conservative",
        "Mixture length × 10³",
        "Conservative",
      ],
      rows: SCENARIOS.flatMap(scenarioRows),
    },
  ];
}

export function readLymphNodes(): { events: number[]; trials: number[] } {
  const rows = readDataSet("gastric-lymph-nodes.csv");
  return { events: numericColumn(rows, "nodes_malignant"), trials: numericColumn(rows, "nodes_removed") };
}

export function lymphNodes(): Table[] {
  const reference = [
    [0.01, 0.245, 0.152, 0.32],
    [0.1, 0.48, 0.428, 0.533],
    [0.25, 0.623, 0.577, 0.671],
    [0.5, 0.811, 0.768, 0.851],
    [0.75, 0.928, 0.902, 0.95],
  ];
  const { estimate, lower, upper } = deconvolve(readLymphNodes(), { at: reference.map(([rate]) => rate) });
  return [
    {
      caption:
        "The 844 gastric cancer patients of Gholami et al. (2015), from R's deconvolveR, at the defaults. Cui and Hannig " +
        "(2024, §5) show only a plot, so the figures in brackets are from an independent implementation in C++. " +
        "The tolerance is 0.01, and 0.02 in the first row.",
      columns: ["Share of nodes malignant", "Share of patients at or below", "Lower", "Upper"],
      rows: reference.map(([rate, ...theirs], row) => [
        `${rate}`,
        ...[estimate, lower, upper].map((column, i) => near(column[row], theirs[i], row === 0 ? 0.02 : 0.01, 3)),
      ]),
    },
  ];
}
