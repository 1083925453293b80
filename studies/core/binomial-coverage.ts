import { type Contrast, compareProportions, type Interval } from "fiducial";
import { atLeast, type Check, type Table } from "../harness/study";
import { binomialMasses } from "./binomial";

const MAX_TRIALS = 30;
const PERCENTS = Array.from({ length: 101 }, (_, i) => i);
/** The sums and the limits are rounded, and coverage can be exactly nominal. */
const ROUNDING = 1e-9;

/** From the two true percentages. NaN where the contrast does not exist, which then counts as covered. */
type Truth = (first: number, second: number) => number;

const CONTRASTS: [Contrast, Truth][] = [
  ["difference", (first, second) => (second - first) / 100],
  ["ratio", (first, second) => second / first],
  ["odds-ratio", (first, second) => (second * (100 - first)) / (first * (100 - second))],
];

/** For each number of trials and each true percentage, the chances of the outcomes. */
const MASSES = Array.from({ length: MAX_TRIALS + 1 }, (_, trials) =>
  PERCENTS.map((percent) => binomialMasses(trials, percent / 100)),
);

/** The largest chances, over the grid, that the truth is below the interval and that it is above. */
function worstErrors(n1: number, n2: number, intervals: Interval[], truthOf: Truth): [number, number] {
  const lowers = Float64Array.from(intervals, ({ lower }) => lower);
  const uppers = Float64Array.from(intervals, ({ upper }) => upper);
  let [worstBelow, worstAbove] = [0, 0];
  for (const first of PERCENTS)
    for (const second of PERCENTS) {
      const truth = truthOf(first, second);
      const [firstMasses, secondMasses] = [MASSES[n1][first], MASSES[n2][second]];
      let below = 0;
      let above = 0;
      for (let x1 = 0, outcome = 0; x1 <= n1; x1++)
        for (let x2 = 0; x2 <= n2; x2++, outcome++) {
          if (truth < lowers[outcome]) below += firstMasses[x1] * secondMasses[x2];
          if (truth > uppers[outcome]) above += firstMasses[x1] * secondMasses[x2];
        }
      worstBelow = Math.max(worstBelow, below);
      worstAbove = Math.max(worstAbove, above);
    }
  return [worstBelow, worstAbove];
}

/** The least coverage of the lower limit and of the upper, each at this one-sided percentage. */
function leastCoverage(contrast: Contrast, truthOf: Truth, nominal: number): Check[] {
  const options = { contrast, level: (2 * nominal - 100) / 100 };
  let worst = [0, 0];
  for (let n1 = 1; n1 <= MAX_TRIALS; n1++)
    for (let n2 = 1; n2 <= MAX_TRIALS; n2++) {
      const intervals: Interval[] = [];
      for (let x1 = 0; x1 <= n1; x1++)
        for (let x2 = 0; x2 <= n2; x2++)
          intervals.push(compareProportions({ events: x1, trials: n1 }, { events: x2, trials: n2 }, options));
      worst = worstErrors(n1, n2, intervals, truthOf).map((error, side) => Math.max(error, worst[side]));
    }
  const coverages = worst.map((error) => 100 * (1 - error));
  return coverages.map((coverage) => atLeast(coverage + ROUNDING, nominal, coverage.toFixed(4)));
}

export function binomialCoverage(): Table[] {
  return [
    {
      caption:
        "Fay, Proschan and Brittain (2015), section 6: the least coverage of each melded limit, in percent, summed " +
        `over every outcome, for all group sizes up to ${MAX_TRIALS} and all true proportions 0, 0.01, …, 1. ` +
        "It must never be below nominal, as the paper found for 95%. The 97.5% limits are the ends of a 95% interval.",
      columns: ["Contrast", "Nominal", "Lower limit", "Upper limit"],
      rows: CONTRASTS.flatMap(([contrast, truthOf]) =>
        [95, 97.5].map((nominal) => [contrast, `${nominal}`, ...leastCoverage(contrast, truthOf, nominal)]),
      ),
    },
  ];
}
