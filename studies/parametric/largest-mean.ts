import { largestMean } from "fiducial/parametric";
import { cholesky } from "../harness/algebra";
import { dot } from "../harness/lists";
import { averages, normal, sample, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";

function transform(scores: number[][], means: number[], covariance: number[][]): number[][] {
  const lower = cholesky(covariance);
  return scores.map((row) => means.map((mean, j) => mean + dot(lower[j], row)));
}

/** Normal rows whose sample means are 0, and whose sample covariance is the identity. */
function whiteRows(size: number, count: number, seed: number): number[][] {
  const uniforms = seededUniforms(seed);
  const basis: number[][] = [new Array(size).fill(1 / Math.sqrt(size))];
  while (basis.length <= count) {
    let column = sample(normal(0, 1), size, uniforms);
    for (const earlier of basis) {
      const along = dot(column, earlier);
      column = column.map((value, i) => value - along * earlier[i]);
    }
    const length = Math.sqrt(dot(column, column));
    basis.push(column.map((value) => value / length));
  }
  return basis[0].map((_, i) => basis.slice(1).map((column) => column[i] * Math.sqrt(size - 1)));
}

function airQuality(): Table {
  const covariance = [
    [0.251, 0.123, 0.161, 0.194],
    [0.123, 0.161, 0.132, 0.137],
    [0.161, 0.132, 0.193, 0.172],
    [0.194, 0.137, 0.172, 0.23],
  ];
  const rows = [1, 2, 3, 4].map((seed) => {
    const logs = transform(whiteRows(130, 4, seed), [3.959, 3.845, 3.928, 3.963], covariance);
    const { upper, conservative, ties } = largestMean(logs, { level: 0.99, alternative: "less" });
    const chance = (set: string): number => ties.find(({ columns }) => `${columns}` === set)?.probability ?? 0;
    return [
      `${seed}`,
      near(Math.exp(upper), 56.8, 0.4, 1),
      near(Math.exp(conservative.upper), 58.1, 0.05, 1),
      near(chance("0,2,3"), 0.595, 0.1, 3),
      near(chance("0,3"), 0.271, 0.1, 3),
    ];
  });
  return {
    caption:
      "Wandler (2010), section 3.5: air quality in four cities. Only the moments are printed, so these are normal " +
      "samples of 130 forced to them. The 99% limit must be within 0.4, and the probabilities within 0.1.",
    columns: ["Sample", "Upper limit", "Its t rival", "Cities 1, 3 and 4 tie", "Cities 1 and 4 tie"],
    rows,
  };
}

function coverage(): Table {
  const uniforms = seededUniforms(4);
  const simulate = (size: number, means: number[], covariance: number[][]): number[] =>
    averages(1000, (seed) => {
      const scores = Array.from({ length: size }, () => sample(normal(0, 1), means.length, uniforms));
      const result = largestMean(transform(scores, means, covariance), { level: 0.9, draws: 2000, seed });
      return [result.upper >= 5, result.lower <= 5, result.conservative.upper >= 5].map(Number);
    });
  const identity = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
  const opposed = [0, 1].map((i) => [0, 1].map((j) => (i === j ? 25 : -22.5)));
  const [equal, close] = [simulate(30, [5, 5, 5], identity), simulate(100, [4, 5], opposed)];
  return {
    caption: "Section 3.3.3: one-sided 95% limits on 1,000 data sets. The tolerances are 0.015, 0.045 and 0.065.",
    columns: ["Setting", "Limit", "Covers", "`conservative` covers"],
    rows: [
      ["n = 30, means 5, 5, 5, independent", "upper", near(equal[0], 0.987, 0.015, 3), equal[2].toFixed(3)],
      ["The same", "lower", near(equal[1], 0.871, 0.045, 3), ""],
      ["n = 100, means 4, 5, correlation −0.9", "upper", near(close[0], 0.6, 0.065, 3), close[2].toFixed(3)],
    ],
  };
}

export function largestMeanStudy(): Table[] {
  return [airQuality(), coverage()];
}
