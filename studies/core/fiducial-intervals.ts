import { survivalAt } from "fiducial";
import { withCommas } from "../harness/markdown";
import { averages, censoredSample, exponential, seededUniforms, uniform } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { misses, SETTING, simulateIntervals, TIMES } from "./heavy-censoring";

const DATA_SETS = 20_000;
const PUBLISHED_DATA_SETS = 100_000;

/** For each time: the errors of the lower and upper limits, and the mean width. */
const TABLE_1 = {
  fiducial: [
    [1.9, 2.7, 0.21],
    [1.5, 2.8, 0.29],
    [1.4, 3.0, 0.37],
    [1.8, 3.1, 0.45],
  ],
  "fiducial-conservative": [
    [0.0, 1.4, 0.26],
    [0.3, 1.6, 0.36],
    [0.1, 1.5, 0.46],
    [0.0, 1.4, 0.63],
  ],
};

const TABLE_3 = [
  { truth: 0.9, published: [3.11, 3.61] },
  { truth: 0.5, published: [10.08, 10.94] },
  { truth: 0.25, published: [8.24, 9.33] },
];

function errorRates(): Table {
  const rows = (["fiducial", "fiducial-conservative"] as const).flatMap((method) =>
    simulateIntervals(DATA_SETS, { method, draws: 1000 }, (interval, time) => [
      ...misses(interval, time),
      interval.upper - interval.lower,
    ]).map(([low, high, width], i) => {
      const published = TABLE_1[method][i];
      const errors = [low, high].map((rate, side) => near(rate, published[side], 0.5, 1));
      return [method, `${TIMES[i]}`, ...errors, near(width, published[2], 0.01, 2)];
    }),
  );
  return {
    caption:
      `Cui and Hannig (2019), Table 1: ${SETTING}, 1,000 draws. The percentage of ${withCommas(DATA_SETS)} data sets ` +
      "in which the truth lies beyond each limit of the 95% interval (tolerance 0.5), and the mean width (0.01).",
    columns: ["Method", "Time", "Lower limit", "Upper limit", "Width"],
    rows,
  };
}

function squaredErrors(): Table {
  const uniforms = seededUniforms(2019);
  const arm = { failure: exponential(1), censoring: uniform(0, 5) };
  const times = TABLE_3.map(({ truth }) => -Math.log(truth));
  const moments = averages(DATA_SETS, (seed) => {
    const data = censoredSample(arm, 25, uniforms);
    const estimates = [survivalAt(data, times, { method: "fiducial", draws: 10_000, seed }), survivalAt(data, times)];
    const squares = TABLE_3.flatMap(({ truth }, i) =>
      estimates.map((intervals) => 1000 * ((intervals[i].estimate ?? Number.NaN) - truth) ** 2),
    );
    return squares.flatMap((square) => [square, square * square]);
  });
  const rows = TABLE_3.map(({ truth, published }, i) => [
    `${truth}`,
    ...published.map((figure, estimator) => {
      const [mean, meanSquare] = moments.slice(4 * i + 2 * estimator);
      const error = Math.sqrt((meanSquare - mean * mean) * (1 / DATA_SETS + 1 / PUBLISHED_DATA_SETS));
      return near(mean, figure, 3 * error, 2);
    }),
  ]);
  return {
    caption:
      "Table 3: 25 subjects, exponential lifetimes of mean 1, censoring uniform on 0 to 5, 10,000 draws. The mean " +
      `squared error × 1,000 of the estimate, over ${withCommas(DATA_SETS)} data sets. ` +
      "The tolerance is three standard errors of the difference between the two runs.",
    columns: ["True survival", "Fiducial", "Kaplan–Meier"],
    rows,
    note: "Our Kaplan–Meier curve keeps its last value after the last time, so it is held to the paper's row KMH.",
  };
}

export function fiducialIntervals(): Table[] {
  return [errorRates(), squaredErrors()];
}
