import { completeMatrix, networkRegression, sparseRegression, tensorRegression } from "fiducial/automatic";
import { dot, listOf, mean } from "../harness/lists";
import { averages, normal, sample, seededUniforms } from "../harness/simulate";
import { atLeast, near, type Table } from "../harness/study";
import { correlatedRows, IMAGE, imageData, matrixData, sparseData } from "./data";
import { score, within, withMisses } from "./figures";

const FEW_SIGNALS = { design: [300, 400, 5, 0.3], printed: [0.0228, 0.951, 0.114], tolerances: [0.1, 0.025, 0.04] };
const MORE_ROWS = { ...FEW_SIGNALS, design: [500, 400, 5, 0.3], printed: [0.0174, 0.953, 0.088] };
const MANY_SIGNALS = { design: [300, 1000, 15, 0.5], printed: [0.0262, 0.924, 0.117], tolerances: [0.2, 0.03, 0.04] };
const SELECTOR_CELLS = [
  { ...FEW_SIGNALS, penaltyMultiplier: 1, runs: 200, misses: [0] },
  { ...FEW_SIGNALS, penaltyMultiplier: 1.4, runs: 200, misses: [] },
  { ...MORE_ROWS, penaltyMultiplier: 1, runs: 80, misses: [] },
  { ...MANY_SIGNALS, penaltyMultiplier: 1, runs: 40, misses: [0, 1, 2] },
  { ...MANY_SIGNALS, penaltyMultiplier: 1.4, runs: 40, misses: [] },
];

export function selector(): Table[] {
  const rows = SELECTOR_CELLS.map(({ design, penaltyMultiplier, runs, printed, tolerances, misses }) => {
    const uniforms = seededUniforms(1);
    const [error, , coverage, width, selected] = averages(runs, (seed) => {
      const { x, y, signals } = sparseData(design, uniforms);
      const [, ...slopes] = sparseRegression(x, y, { penaltyMultiplier, draws: 399, seed }).coefficients;
      const figures = score(
        [...signals.keys()].map((j) => slopes[j]),
        [...signals.values()],
      );
      return [...figures, slopes.filter((each) => each.selected).length];
    });
    const checks = [
      within(error, printed[0], tolerances[0], 4),
      near(coverage, printed[1], tolerances[1], 3),
      within(width, printed[2], tolerances[2], 3),
    ];
    return [design.join(", "), `${penaltyMultiplier}`, `${runs}`, ...withMisses(checks, misses), selected.toFixed(1)];
  });
  return [
    {
      caption:
        "Du (2024), Tables 4.1 to 4.8: `sparseRegression`'s 95% intervals for the signals, with 399 draws. The error " +
        "must be within 10% of print, coverage within 0.025 and width within 4%; with 15 signals, 20% and 0.03.",
      columns: [
        "n, p, signals, correlation",
        "Multiplier",
        "Data sets",
        "Mean absolute error",
        "Coverage",
        "Width",
        "Selected",
      ],
      rows,
      note:
        "The thesis does not give its rule for the penalty. Its error on the other columns rounds to 0, so it selects " +
        "fewer of them than our default does. Each column selected by chance costs the signals accuracy and width.",
    },
  ];
}

const NETWORK_CELLS = [
  { between: 0, spread: 0, runs: 150, printed: [0.0292, 0.948, 0.118] },
  { between: 0.02, spread: 0.1, runs: 150, printed: [0.0318, 0.9578, 0.1377] },
];

export function network(): Table[] {
  const uniforms = seededUniforms(1);
  const size = 300;
  const rows = NETWORK_CELLS.map(({ between, spread, runs, printed }) => {
    const [, square, coverage, width] = averages(runs, (seed) => {
      const below = listOf(size, (i) => listOf(i, (j) => Number(uniforms() < (i % 3 === j % 3 ? 0.2 : between))));
      const adjacency = listOf(size, (i) => listOf(size, (j) => below[i][j] ?? below[j][i] ?? 0));
      const x = correlatedRows(size, 10, 0, uniforms);
      const slopes = sample(normal(1, 1), 10, uniforms);
      const means = x.map((row, i) => normal((i % 3) - 1, spread)(uniforms) + dot(row, slopes));
      const y = means.map((value) => normal(value, 0.5)(uniforms));
      return score(networkRegression({ x, y, adjacency }, { seed }).coefficients.slice(1), slopes);
    });
    return [
      `${between}, ${spread}`,
      `${runs}`,
      within(Math.sqrt(square), printed[0], 0.08, 4),
      near(coverage, printed[1], 0.015, 3),
      within(width, printed[2], 0.08, 3),
    ];
  });
  return [
    {
      caption:
        "Du (2024), Table 3.5: `networkRegression`'s 95% intervals for ten slopes, on three blocks of 100 nodes. " +
        "The thesis keeps one graph and design, and we draw them afresh for each data set. Coverage must be within " +
        "0.015 of print, and the rest within 8%.",
      columns: ["Links between blocks, spread within", "Data sets", "Root mean square error", "Coverage", "Width"],
      rows,
    },
  ];
}

const MATRIX_CELLS = [
  { share: 0.2, runs: 10, printed: [0.1035, 0.943, 0.0007] },
  { share: 0.4, runs: 3, printed: [0.0724, 0.9446, 0.0005] },
];

export function matrix(): Table[] {
  const uniforms = seededUniforms(1);
  const rows = MATRIX_CELLS.map(({ share, runs, printed }) => {
    const [error, coverage, width] = averages(runs, (seed) => {
      const { cells, truth } = matrixData(share, uniforms);
      const { estimate, lower, upper } = completeMatrix(cells, { rank: 2, draws: 199, seed });
      const intervals = truth.map((_, k) => ({ estimate: estimate[k], lower: lower[k], upper: upper[k] }));
      const [, square, ...rest] = score(intervals, truth);
      return [Math.sqrt(square * truth.length), ...rest];
    });
    return [
      `${share}`,
      `${runs}`,
      within(error, printed[0], 0.06, 4),
      near(coverage, printed[1], 0.015, 3),
      near(width, printed[2], 0.0001, 5),
    ];
  });
  return [
    {
      caption:
        "Du (2024), Tables 3.3 and 3.4: `completeMatrix` at 500 by 500 and rank 2, with 199 draws, over every cell. The " +
        "error must be within 6% of print, coverage within 0.015 and width within 0.0001.",
      columns: ["Share seen", "Matrices", "Frobenius error", "Coverage", "Width"],
      rows,
    },
  ];
}

export function tensor(): Table[] {
  const uniforms = seededUniforms(1);
  const figures = averages(20, (seed) => {
    const { x, y } = imageData(uniforms);
    const { coefficients } = tensorRegression(x, y, { intercept: false, draws: 399, seed });
    const scoreWhere = (value: number): number[] => {
      const intervals = coefficients.filter((_, k) => IMAGE[k] === value);
      return score(
        intervals,
        intervals.map(() => value),
      ).slice(2);
    };
    const square = mean(coefficients.map((each, k) => ((each.estimate ?? 0) - IMAGE[k]) ** 2));
    return [Math.sqrt(square), ...scoreWhere(1), ...scoreWhere(0)];
  });
  const [error, coverage, width, zeroCoverage, zeroWidth] = figures;
  return [
    {
      caption:
        "Du (2024), Tables 3.1 and 3.2, image R3-ex: `tensorRegression` on 20 data sets of 400 images of 32 by 32, with " +
        "399 draws. The error must be within 25% of print and, on the pixels that are 1, coverage within 0.04 and " +
        "width within 15%. Those that are 0 must be covered 99% of the time.",
      columns: ["Root mean square error", "Coverage of 1", "Width", "Coverage of 0", "Width"],
      rows: [
        [
          within(error, 0.0079, 0.25, 4),
          near(coverage, 0.9387, 0.04, 3),
          within(width, 0.0869, 0.15, 4),
          atLeast(zeroCoverage, 0.99, `${zeroCoverage.toFixed(4)} (0.9999)`),
          `${zeroWidth.toFixed(4)} (0.0046)`,
        ],
      ],
    },
  ];
}
