import { InputError, refuse } from "../input/input-error";
import { MIN_MAGNITUDE } from "../input/limits";
import { numberOption, readOptions } from "../input/options";
import {
  fieldName,
  isArrayLike,
  NON_NEGATIVE,
  POSITIVE,
  REAL,
  readFields,
  readNumber,
  readNumbers,
  SIZE,
} from "../input/values";
import { runCore } from "../wasm/core";
import { ANY_DIFFERENCE, type Comparison, type ComparisonOptions, comparison, comparisonReader } from "./contrast";
import { CONFIDENCE_OPTIONS, type Interval, interval, summarise, type TestOptions, withWarnings } from "./interval";

export interface MeanSummary {
  mean: number;
  /** The sample standard deviation. It is not needed with `knownSd`. */
  sd?: number;
  n: number;
}

export interface MeanOptions extends TestOptions {
  /** The population's standard deviation, which gives the z interval. */
  knownSd?: number;
}

export interface CompareMeansOptions extends ComparisonOptions<"difference"> {
  /** The populations' standard deviation, or one for each, which gives the z interval. */
  knownSd?: number | readonly [number, number];
}

interface Mean {
  mean: number;
  error: number;
  degrees: number;
}

function readMean(data: unknown, name: string, knownSd: number | undefined): Mean {
  const fewest = knownSd === undefined ? 2 : 1;
  let mean: number;
  let sd: number;
  let n: number;
  if (isArrayLike(data)) {
    const values = readNumbers(data, name === "data" ? "values" : name, REAL, fewest);
    [mean, sd] = runCore((session) => session.read(session.wasm.meanAndDeviation(session.write(values))));
    n = values.length;
  } else {
    const fields = readFields(data, name, "{ mean, sd, n }, or an array of numbers");
    mean = readNumber(fields.mean, fieldName(name, "mean"), REAL);
    sd = knownSd ?? readNumber(fields.sd, fieldName(name, "sd"), NON_NEGATIVE);
    n = readNumber(fields.n, fieldName(name, "n"), SIZE);
    if (n < fewest) refuse(fieldName(name, "n"), n, "at least 2, unless knownSd is given");
  }
  if (knownSd !== undefined) return { mean, error: knownSd / Math.sqrt(n), degrees: Infinity };
  return { mean, error: sd < MIN_MAGNITUDE ? 0 : sd / Math.sqrt(n), degrees: n - 1 };
}

const MEAN_OPTIONS = {
  ...CONFIDENCE_OPTIONS,
  nullValue: numberOption(ANY_DIFFERENCE, undefined),
  knownSd: numberOption(POSITIVE, undefined),
};

/**
 * Student's interval for the mean of normal data, and its test if `nullValue` is given.
 *
 * @example
 * ```js
 * import { meanInterval } from "fiducial";
 *
 * meanInterval([4.1, 5.3, 4.8, 6.0]); // => { estimate: 5.05, lower: 3.774, upper: 6.326 }
 * meanInterval({ mean: 5, n: 16 }, { knownSd: 2 }); // => { lower: 4.020, upper: 5.980 }
 * ```
 */
export function meanInterval(data: ArrayLike<number> | MeanSummary, options?: MeanOptions): Interval {
  const settings = readOptions(options, MEAN_OPTIONS);
  const { mean, error, degrees } = readMean(data, "data", settings.knownSd);
  if (error === 0) throw new InputError("sd is 0 (or under 1e-100); the values must vary, unless knownSd is given");
  const summary = runCore((session) => summarise(session, session.wasm.meanProcedure(mean, error, degrees), settings));
  return interval(mean, summary, settings, degrees < Infinity ? "t" : "z");
}

function knownSdPair(value: unknown, name: string): ArrayLike<number | undefined> {
  if (isArrayLike(value)) return readNumbers(value, name, POSITIVE, 2, 2);
  const shared = MEAN_OPTIONS.knownSd(value, name);
  return [shared, shared];
}

const readComparison = comparisonReader(["difference"], ANY_DIFFERENCE, { knownSd: knownSdPair });

/**
 * The Behrens-Fisher interval for the second normal mean minus the first. The variances may differ.
 *
 * @example
 * ```js
 * import { compareMeans } from "fiducial";
 *
 * compareMeans({ mean: 9.09, sd: 3.72, n: 80 }, { mean: 10.46, sd: 1.8, n: 80 });
 * // => { estimate: 1.37, lower: 0.4511, upper: 2.289, pValue: 0.003825 }
 * ```
 */
export function compareMeans(
  first: ArrayLike<number> | MeanSummary,
  second: ArrayLike<number> | MeanSummary,
  options?: CompareMeansOptions,
): Comparison {
  const settings = readComparison(options);
  const one = readMean(first, "first", settings.knownSd[0]);
  const two = readMean(second, "second", settings.knownSd[1]);
  if (one.error === 0 && two.error === 0)
    throw new InputError(
      "sd is 0 (or under 1e-100) in first and second; the values must vary, unless knownSd is given",
    );
  const difference = two.mean - one.mean;
  const summary = runCore((session) =>
    summarise(session, session.wasm.meldMeans(difference, one.error, one.degrees, two.error, two.degrees), settings),
  );
  const constant = one.error === 0 ? "first" : two.error === 0 && "second";
  return withWarnings(
    comparison(difference, summary, settings, one.degrees < Infinity ? "behrens-fisher" : "z"),
    constant ? [`The ${constant} sample does not vary, so its mean is taken as known.`] : [],
  );
}
