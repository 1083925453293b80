import type { SurvivalOptions } from "fiducial";
import { withCommas } from "../harness/markdown";
import { near, percentError, type Table } from "../harness/study";
import { misses, SETTING, simulateIntervals, TIMES } from "./heavy-censoring";
import { powerAtTimeOne, rejectsWith } from "./two-deaths";

const DATA_SETS = 100_000;
const DRAWS = 10_000;
const FALSE_MEANS = [2.5, 100];
const POWER_TOLERANCE = 0.7;

/** The published percentages, two for each time. */
interface Published {
  errors: number[];
  errorTolerance: number;
  power?: number[];
}

const MOMENTS: Published = {
  errors: [0.0, 1.3, 0.3, 1.4, 0.1, 1.3, 0.0, 1.1],
  errorTolerance: 0.2,
  power: [76.3, 50.9, 92.5, 83.8, 90.4, 87.0, 65.9, 90.3],
};
const MONTE_CARLO: Published = {
  errors: [0.0, 1.3, 0.3, 1.4, 0.1, 1.5, 0.0, 1.3],
  errorTolerance: 0.2,
  power: [76.1, 51.6, 92.2, 83.7, 89.2, 88.0, 60.6, 90.9],
};
const PUBLISHED_DRAWS = 100_000;
/** Time 1 against a mean of 100, where noise in a limit changes the power. */
const SENSITIVE_CELL = 1;
const GREENWOOD: Published = { errors: [6.7, 0.2, 10.0, 0.3, 9.3, 0.2, 11.2, 0.1], errorTolerance: 0.5 };

const METHODS: [string, SurvivalOptions, Published][] = [
  ["Moments", {}, MOMENTS],
  ["Exact", { computation: "exact" }, MONTE_CARLO],
  ["Monte Carlo", { computation: "monte-carlo", draws: DRAWS }, MONTE_CARLO],
  ["Greenwood (log)", { method: "greenwood-log" }, GREENWOOD],
];

function sensitiveCellNote(truth: number): string {
  const [ours, theirs] = [DRAWS, PUBLISHED_DRAWS].map((draws) => powerAtTimeOne(rejectsWith(draws)).toFixed(1));
  const shifted = powerAtTimeOne((pValue) => Number(pValue < 0.0255)).toFixed(1);
  return (
    `The exact cell at time 1 and mean 100 is held, within three standard errors, to its true value of ${truth.toFixed(2)}, ` +
    `and not to the paper's Monte Carlo figure of ${MONTE_CARLO.power?.[SENSITIVE_CELL]}. The true value is an integral over the data sets with ` +
    "two deaths, the only ones in doubt. Many of them have a one-sided p-value just over 2.5%, so noise in the limit " +
    `raises the power: to ${ours} with ${withCommas(DRAWS)} fresh draws for each data set, and to ${theirs} with ` +
    `${withCommas(PUBLISHED_DRAWS)}. That explains only part of the paper's figure, unless its data sets shared their draws: a ` +
    `common error of one standard error in ${withCommas(PUBLISHED_DRAWS)} draws (2.55% for 2.5%) gives ${shifted}.`
  );
}

export function betaProduct(): Table[] {
  const truth = powerAtTimeOne((pValue) => Number(pValue < 0.025));
  const results = METHODS.map(([name, options, published]) => {
    const byTime = simulateIntervals(DATA_SETS, options, (interval, time) => [
      ...misses(interval, time),
      ...FALSE_MEANS.map((mean) => Math.exp(-time / mean)).map((s0) => s0 < interval.lower || s0 > interval.upper),
    ]);
    const errors = byTime.flatMap((rates) => rates.slice(0, 2));
    const power = byTime.flatMap((rates) => rates.slice(2));
    return {
      name,
      errors: published.errors.map((rate, i) => near(errors[i], rate, published.errorTolerance, 1)),
      power: published.power?.map((rate, i) => {
        if (options.computation !== "exact" || i !== SENSITIVE_CELL) return near(power[i], rate, POWER_TOLERANCE, 1);
        const check = near(power[i], truth, 3 * percentError(truth, DATA_SETS), 1);
        return { ...check, text: `${check.text}, see below` };
      }),
    };
  });
  const labels = (pair: string[]): string[][] => TIMES.flatMap((time) => pair.map((label) => [`${time}`, label]));
  const withPower = results.flatMap(({ name, power }) => (power ? [{ name, power }] : []));
  return [
    {
      caption:
        `Fay, Brittain and Proschan (2013), Table 1: ${SETTING}. The percentage of ${withCommas(DATA_SETS)} data sets ` +
        "in which the truth lies beyond each limit of the 95% interval; 2.5 is nominal. " +
        `The tolerance is ${MOMENTS.errorTolerance}, or ${GREENWOOD.errorTolerance} for Greenwood.`,
      columns: ["Time", "Limit", ...results.map(({ name }) => name)],
      rows: labels(["lower", "upper"]).map((label, i) => [...label, ...results.map(({ errors }) => errors[i])]),
      note:
        "The paper has no exact computation, so ours is held to its Monte Carlo figures, which estimate the same " +
        `limits from ${withCommas(PUBLISHED_DRAWS)} draws. Our Monte Carlo column uses ${withCommas(DRAWS)}.`,
    },
    {
      caption:
        "Table 2: the percentage of the same data sets that reject an exponential curve of the wrong mean. " +
        `The tolerance is ${POWER_TOLERANCE}.`,
      columns: ["Time", "False mean", ...withPower.map(({ name }) => name)],
      rows: labels(FALSE_MEANS.map(String)).map((label, i) => [...label, ...withPower.map(({ power }) => power[i])]),
      note: sensitiveCellNote(truth),
    },
  ];
}
