import { compareSurvivalCurves, logRankTest, survivalBand } from "fiducial";
import { numericColumn, readDataSet } from "../harness/data";
import { withCommas } from "../harness/markdown";
import {
  type Arm,
  averages,
  censoredSample,
  exponential,
  halfNormal,
  seededUniforms,
  uniform,
  weibull,
} from "../harness/simulate";
import { near, percentError, type Table } from "../harness/study";

const DATA_SETS = 2000;
const PUBLISHED_DATA_SETS = 500;
const DRAWS = 1000;

/** `published` is the percentage rejected by the fiducial test and by the log-rank test. */
const SCENARIOS: { name: string; arms: Arm[]; published: number[] }[] = [
  {
    name: "1, equal curves",
    arms: [
      { failure: weibull(2, 1), censoring: halfNormal },
      { failure: weibull(2, 1), censoring: exponential(1) },
    ],
    published: [5.0, 5.0],
  },
  {
    name: "3, two Weibulls",
    arms: [
      { failure: weibull(30, 20), censoring: uniform(0, 80) },
      { failure: weibull(20, 20), censoring: uniform(0, 80) },
    ],
    published: [54.2, 21.4],
  },
  {
    name: "4, exponential and half-normal",
    arms: [
      { failure: exponential(1), censoring: halfNormal },
      { failure: halfNormal, censoring: weibull(2, 1) },
    ],
    published: [19.0, 7.8],
  },
];

export function fiducialTest(): Table[] {
  const rows = SCENARIOS.map(({ name, arms, published }, scenario) => {
    const uniforms = seededUniforms(scenario);
    const rates = averages(DATA_SETS, (seed) => {
      const [first, second] = arms.map((arm) => censoredSample(arm, 200, uniforms));
      const tests = [compareSurvivalCurves(first, second, { draws: DRAWS, seed }), logRankTest(first, second)];
      return tests.map(({ pValue }) => pValue < 0.05);
    });
    return [name, ...published.map((rate, i) => near(rates[i], rate, 3 * percentError(rate, PUBLISHED_DATA_SETS), 1))];
  });
  return [
    {
      caption:
        `Cui and Hannig (2019), Tables 4, 6 and 7: the percentage of ${withCommas(DATA_SETS)} trials, with 200 a group ` +
        `and ${withCommas(DRAWS)} draws, in which p is under 0.05. ` +
        `The tolerance is three standard errors of the paper's run of ${PUBLISHED_DATA_SETS}.`,
      columns: ["Scenario", "Fiducial test", "Log-rank test"],
      rows,
    },
  ];
}

export function fiducialBand(): Table[] {
  const sizes = [30, 100, 300];
  const rows = [5, 20, 100].map((longest) => {
    const arm = { failure: exponential(10), censoring: uniform(0, longest) };
    const coverages = sizes.map((size) => {
      const uniforms = seededUniforms(longest * size);
      return averages(DATA_SETS, (seed) => {
        const { time, lower, upper } = survivalBand(censoredSample(arm, size, uniforms), { draws: DRAWS, seed });
        return [time.map((t) => Math.exp(-t / 10)).every((truth, i) => lower[i] <= truth && truth <= upper[i])];
      })[0];
    });
    const censored = (1000 / longest) * -Math.expm1(-longest / 10);
    return [`0 to ${longest}`, `${censored.toFixed(0)}%`, ...coverages.map((coverage) => coverage.toFixed(1))];
  });
  return [
    {
      caption:
        `The percentage of ${withCommas(DATA_SETS)} data sets whose 95% band, from ${withCommas(DRAWS)} draws, holds the ` +
        "true curve at every observed time. Lifetimes are exponential with mean 10, and censoring is uniform. " +
        `The standard error is about ${percentError(95, DATA_SETS).toFixed(1)}. The band's guarantee is asymptotic ` +
        "and Cui and Hannig (2019) print no figure for it, so these have no tolerance.",
      columns: ["Censoring", "Censored", ...sizes.map((size) => `${size} subjects`)],
      rows,
    },
  ];
}

export function gastric(): Table[] {
  const rows = readDataSet("gastric-trial.csv");
  const [first, second] = [true, false]
    .map((isFirst) => rows.filter(({ treatment }) => (treatment === "chemotherapy") === isFirst))
    .map((arm) => ({ time: numericColumn(arm, "days"), status: numericColumn(arm, "died") }));
  const { pValue } = compareSurvivalCurves(first, second, { draws: 100_000 });
  return [
    {
      caption:
        "Cui and Hannig (2019), Table 8: p-values in percent for the crossing curves of the Gastrointestinal Tumor " +
        "Study Group (1982). Ours is from 100,000 draws, and its tolerance is three standard errors of the paper's " +
        "1,000. The tolerance for the log-rank test is 1.",
      columns: ["Fiducial test", "Log-rank test"],
      rows: [
        [
          near(100 * pValue, 0.2, 3 * percentError(0.2, 1000), 2),
          near(100 * logRankTest(first, second).pValue, 63.5, 1, 1),
        ],
      ],
      note: "On our copy of the data, R's `survdiff` also gives 63.0.",
    },
  ];
}
