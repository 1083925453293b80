import { refuse } from "../input/input-error";
import { choiceOption, flagOption, numberOption, peekOption, readOptions } from "../input/options";
import { COUNT, fieldName, PROBABILITY, readFields, readNumber, SIZE } from "../input/values";
import { runCore } from "../wasm/core";
import {
  CONTRASTS,
  type Comparison,
  type ComparisonOptions,
  comparison,
  comparisonReader,
  contrastOf,
  UNIT_DIFFERENCE,
} from "./contrast";
import {
  CONFIDENCE_OPTIONS,
  type Interval,
  interval,
  type MidPOption,
  methodName,
  summarise,
  type TestOptions,
} from "./interval";

export interface Counts {
  events: number;
  trials: number;
}

export interface PairedCounts {
  /** The pairs with an event under the first condition alone. */
  firstOnly: number;
  secondOnly: number;
  /** All the pairs, with those that agree. */
  pairs: number;
}

export interface ProportionOptions extends TestOptions, MidPOption {
  /** Default `"clopper-pearson"`, which alone guarantees coverage and takes `midP`. */
  method?: "clopper-pearson" | "jeffreys" | "power-mean";
}

function readCounts(data: unknown, name: string): Counts {
  const fields = readFields(data, name, "{ events, trials }");
  const events = readNumber(fields.events, fieldName(name, "events"), COUNT);
  const trials = readNumber(fields.trials, fieldName(name, "trials"), SIZE);
  if (events > trials) refuse(fieldName(name, "events"), events, `at most ${fieldName(name, "trials")} (${trials})`);
  return { events, trials };
}

const APPROXIMATE_OPTIONS = {
  ...CONFIDENCE_OPTIONS,
  nullValue: numberOption(PROBABILITY, undefined),
  method: choiceOption(["clopper-pearson", "jeffreys", "power-mean"]),
};
const EXACT_OPTIONS = { ...APPROXIMATE_OPTIONS, midP: flagOption };

/**
 * An interval for a binomial proportion, and its test if `nullValue` is given.
 *
 * @example
 * ```js
 * import { proportionInterval } from "fiducial";
 *
 * // No failures in 18 trials still leaves room for a rate of 18.5%.
 * proportionInterval({ events: 0, trials: 18 }); // => { estimate: 0, lower: 0, upper: 0.1853 }
 * proportionInterval({ events: 3, trials: 10 }, { nullValue: 0.7 }).pValue; // => 0.02118
 * ```
 */
export function proportionInterval(data: Counts, options?: ProportionOptions): Interval {
  const { events, trials } = readCounts(data, "data");
  const method = peekOption(options, "method", EXACT_OPTIONS.method);
  if (method !== "clopper-pearson") readOptions(options, APPROXIMATE_OPTIONS, `with method "${method}"`);
  const settings = readOptions(options, EXACT_OPTIONS);
  const summary = runCore((session) => {
    const { wasm } = session;
    const variables =
      method === "clopper-pearson"
        ? wasm.binomialVariables(events, trials, settings.midP)
        : (method === "jeffreys" ? wasm.jeffreysVariables : wasm.powerMeanVariables)(events, trials);
    return summarise(session, wasm.proportionProcedure(variables), settings);
  });
  return interval(events / trials, summary, settings, methodName(method, settings.midP && "mid-p"));
}

const readComparison = comparisonReader(CONTRASTS, UNIT_DIFFERENCE, { midP: flagOption });

/** From the counts, since proportions near 1 would lose the digits of their odds. */
function estimateOf(contrast: Comparison["contrast"], first: Counts, second: Counts): number {
  if (contrast !== "odds-ratio")
    return contrastOf(contrast, first.events / first.trials, second.events / second.trials);
  return (second.events * (first.trials - first.events)) / (first.events * (second.trials - second.events));
}

/**
 * The melded interval for the second proportion against the first. Its p-value at equality is the
 * central one of Fisher's exact test.
 *
 * @example
 * ```js
 * import { compareProportions } from "fiducial";
 *
 * compareProportions({ events: 4, trials: 11 }, { events: 13, trials: 24 });
 * // => { estimate: 0.1780, lower: -0.2321, upper: 0.5262, pValue: 0.5411 }
 *
 * const placebo = { events: 162, trials: 18325 };
 * const vaccine = { events: 8, trials: 18198 };
 * compareProportions(placebo, vaccine, { contrast: "efficacy" }); // => { estimate: 0.9503, lower: 0.8997 }
 * ```
 */
export function compareProportions(
  first: Counts,
  second: Counts,
  options?: ComparisonOptions & MidPOption,
): Comparison {
  const one = readCounts(first, "first");
  const two = readCounts(second, "second");
  const settings = readComparison(options);
  const { contrast, midP } = settings;
  const summary = runCore((session) => {
    const code = CONTRASTS.indexOf(contrast);
    return summarise(
      session,
      session.wasm.meldCounts(one.events, one.trials, two.events, two.trials, code, midP),
      settings,
    );
  });
  return comparison(estimateOf(contrast, one, two), summary, settings, methodName("melded", midP && "mid-p"));
}

const readPaired = comparisonReader(["difference"], UNIT_DIFFERENCE, { midP: flagOption });

/**
 * The melded interval for the difference of two proportions measured on the same pairs. Its p-value
 * at 0 is that of the exact McNemar test.
 *
 * @example
 * ```js
 * import { comparePairedProportions } from "fiducial";
 *
 * comparePairedProportions({ firstOnly: 2, secondOnly: 9, pairs: 40 }); // => { estimate: 0.175, pValue: 0.06543 }
 * ```
 */
export function comparePairedProportions(
  data: PairedCounts,
  options?: ComparisonOptions<"difference"> & MidPOption,
): Comparison {
  const fields = readFields(data, "data", "{ firstOnly, secondOnly, pairs }");
  const firstOnly = readNumber(fields.firstOnly, "firstOnly", COUNT);
  const secondOnly = readNumber(fields.secondOnly, "secondOnly", COUNT);
  const pairs = readNumber(fields.pairs, "pairs", SIZE);
  if (firstOnly + secondOnly > pairs)
    refuse("pairs", pairs, `at least firstOnly + secondOnly (${firstOnly + secondOnly})`);
  const settings = readPaired(options);
  const summary = runCore((session) =>
    summarise(session, session.wasm.meldPairs(firstOnly, secondOnly, pairs, settings.midP), settings),
  );
  return comparison(
    (secondOnly - firstOnly) / pairs,
    summary,
    settings,
    methodName("melded", settings.midP && "mid-p"),
  );
}
