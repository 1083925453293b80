import { numberOption, readOptions } from "../input/options";
import { NON_NEGATIVE, type Range, REAL, readNumber, readNumbers, SHARE } from "../input/values";
import { type CoreSession, type Procedure, runCore } from "../wasm/core";
import {
  ANY_DIFFERENCE,
  CONTRASTS,
  type Comparison,
  type ComparisonOptions,
  comparison,
  comparisonReader,
  contrastOf,
} from "./contrast";
import { CONFIDENCE_OPTIONS, type Interval, interval, summarise, type TestOptions, withWarnings } from "./interval";

export type QuantileComparisonOptions = ComparisonOptions<"difference" | "ratio">;

const RATIO_VALUE: Range = { ...NON_NEGATIVE, text: `${NON_NEGATIVE.text}, for contrast "ratio"` };

function sampleOf(session: CoreSession, values: Float64Array, p: number, least: number): [number, Procedure] {
  const { wasm } = session;
  const ascending = wasm.sorted(session.write(values));
  return [wasm.sampleQuantile(ascending, p), wasm.quantileProcedure(ascending, p, least)];
}

function warnIfOpen<Result extends Interval>(result: Result): Result {
  const { lower, upper, alternative } = result;
  const isOpen = (lower === -Infinity && alternative !== "less") || (upper === Infinity && alternative !== "greater");
  return withWarnings(result, isOpen ? ["A limit is infinite: the data are too few to bound it at this level."] : []);
}

const QUANTILE_OPTIONS = { ...CONFIDENCE_OPTIONS, nullValue: numberOption(ANY_DIFFERENCE, undefined) };

/**
 * The distribution-free interval for the p quantile, and the sign test if `nullValue` is given. Ties are allowed.
 *
 * @example
 * ```js
 * import { quantileInterval } from "fiducial";
 *
 * const latencies = Array.from({ length: 100 }, (_, i) => i + 1);
 * quantileInterval(latencies, 0.9); // => { estimate: 90.1, lower: 84, upper: 96 }
 * ```
 */
export function quantileInterval(values: ArrayLike<number>, p: number, options?: TestOptions): Interval {
  const share = readNumber(p, "p", SHARE);
  const settings = readOptions(options, QUANTILE_OPTIONS);
  const sample = readNumbers(values, "values", REAL);
  return runCore((session) => {
    const [estimate, procedure] = sampleOf(session, sample, share, -Infinity);
    return warnIfOpen(interval(estimate, summarise(session, procedure, settings), settings, "order-statistic"));
  });
}

/**
 * The distribution-free interval for a median. At 95% it is finite from 6 values.
 *
 * @example
 * ```js
 * import { medianInterval } from "fiducial";
 *
 * medianInterval([12, 7, 3, 9, 15, 8, 10, 21, 6]); // => { estimate: 9, lower: 6, upper: 15 }
 * ```
 */
export function medianInterval(values: ArrayLike<number>, options?: TestOptions): Interval {
  return quantileInterval(values, 0.5, options);
}

const readComparison = comparisonReader(["difference", "ratio"], ANY_DIFFERENCE, {});

/**
 * The melded interval for the second sample's p quantile against the first's. The two distributions
 * need not have the same shape.
 *
 * @example
 * ```js
 * import { compareQuantiles } from "fiducial";
 *
 * const before = Array.from({ length: 100 }, (_, i) => i + 1);
 * const after = before.map((latency) => latency / 2);
 * compareQuantiles(before, after, 0.9, { contrast: "ratio" }); // => { estimate: 0.5 }
 * ```
 */
export function compareQuantiles(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  p: number,
  options?: QuantileComparisonOptions,
): Comparison {
  const share = readNumber(p, "p", SHARE);
  const settings = readComparison(options);
  const { contrast } = settings;
  const [range, least] = contrast === "ratio" ? [RATIO_VALUE, 0] : [REAL, -Infinity];
  const one = readNumbers(first, "first", range);
  const two = readNumbers(second, "second", range);
  return runCore((session) => {
    const [firstEstimate, firstProcedure] = sampleOf(session, one, share, least);
    const [secondEstimate, secondProcedure] = sampleOf(session, two, share, least);
    const melded = session.wasm.meldLadders(firstProcedure, secondProcedure, CONTRASTS.indexOf(contrast));
    const estimate = contrastOf(contrast, firstEstimate, secondEstimate);
    return warnIfOpen(comparison(estimate, summarise(session, melded, settings), settings, "melded"));
  });
}

/**
 * The melded interval for the second median against the first. At 95% it is finite from 7 values a group.
 *
 * @example
 * ```js
 * import { compareMedians } from "fiducial";
 *
 * compareMedians([3, 5, 6, 7, 8, 9, 12, 14], [9, 11, 14, 15, 17, 18, 22, 30]); // => { estimate: 8.5 }
 * ```
 */
export function compareMedians(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  options?: QuantileComparisonOptions,
): Comparison {
  return compareQuantiles(first, second, 0.5, options);
}
