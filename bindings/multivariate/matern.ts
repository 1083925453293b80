import { InputError } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { numberOption, peekOption, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { type Range, REAL, requireSameLength } from "../input/values";
import { rowsOf, sumOf } from "../models/arrays";
import { type ChainedFit, chainedFit, requireDerivedFit } from "../models/derived";
import type { Declared } from "../models/parameters";
import type { ChainInterval } from "../models/types";
import type { ModelHandle } from "../wasm/model";
import { type MultivariateSession, runMultivariate } from "../wasm/multivariate";
import {
  GAUSSIAN_OPTIONS,
  type GaussianOptions,
  gaussianMethod,
  locateGaussian,
  logLikelihoodAt,
  MAX_DIMENSION,
  type Replicates,
  readReplicates,
  requireGaussianFit,
  sampleGaussian,
} from "./gaussian";

type Name = "variance" | "range" | "smoothness" | "mean";

export interface MaternOptions<Derived extends string = string> extends GaussianOptions<Name, Derived> {
  /** The field's constant mean, if it is known. */
  mean?: number;
  /** The smoothness ν, if it is known. 0.5 gives the exponential covariance. */
  smoothness?: number;
  /** The bound on an unknown smoothness, since the likelihood levels off as it grows. Default 10. */
  maxSmoothness?: number;
}

/** A smoothness or a mean that was given is not among the parameters. */
export interface MaternFit<Derived extends string = never> extends ChainedFit<"variance" | "range", Derived> {
  parameters: Record<"variance" | "range", ChainInterval> & Partial<Record<Name, ChainInterval>>;
  rawDraws?: Record<"variance" | "range" | Derived, Float64Array> & Partial<Record<Name, Float64Array>>;
}

const MIN_SMOOTHNESS = 0.05;
const SMOOTHNESS: Range = { min: MIN_SMOOTHNESS, max: 50, text: "from 0.05 to 50" };
const KNOWN = {
  ...GAUSSIAN_OPTIONS,
  mean: numberOption(REAL, undefined),
  smoothness: numberOption(SMOOTHNESS, undefined),
};
const UNKNOWN = { ...KNOWN, maxSmoothness: numberOption({ min: 1, max: 50, text: "from 1 to 50" }, 10) };
/** Of the greatest squared distance. */
const LEAST_SQUARE = 1e-24;
const NO_PEAK =
  "rows cannot determine the field: neighbouring sites may be all but unrelated, or all the sites all but equal. " +
  "Give the smoothness or the mean, or use more sites or replicates";

/** The model is fitted in these units, so that its search and its chains do not depend on the user's. */
interface Units {
  centre: number;
  spread: number;
  distance: number;
}

function standardise(data: Matrix, mean: number | undefined): { values: Float64Array; centre: number; spread: number } {
  const { length } = data.values;
  const centre = mean ?? sumOf(data.values) / length;
  const spread = Math.sqrt(sumOf(data.values.map((value) => (value - centre) * (value - centre))) / length);
  if (!(spread > 1e-12 * Math.abs(centre) && spread > 1e-120))
    throw new InputError("rows do not vary about their mean");
  return { values: data.values.map((value) => (value - centre) / spread), centre, spread };
}

/** The squared distances, in units of the median distance to a nearest neighbour. */
function measure(session: MultivariateSession, sites: Matrix): { squares: number[]; distance: number } {
  const squares = session.read(session.wasm.squaredDistances(session.write(sites.values), sites.rows));
  const least = Math.max(LEAST_SQUARE * squares.reduce((most, each) => Math.max(most, each)), 1e-240);
  const nearest = rowsOf(squares, sites.rows).map((row, i) => {
    const twin = row.findIndex((square, j) => j !== i && square <= least);
    if (twin >= 0)
      throw new InputError(`sites[${i}] and sites[${twin}] are the same place, so the covariance is singular`);
    return Math.min(...row.filter((_, j) => j !== i));
  });
  const unit = nearest.sort((a, b) => a - b)[sites.rows >> 1];
  return { squares: squares.map((square) => square / unit), distance: Math.sqrt(unit) };
}

/** In the order of assembly/multivariate/matern.ts. */
function declare({
  mean,
  smoothness,
  maxSmoothness,
}: {
  mean?: number;
  smoothness?: number;
  maxSmoothness: number;
}): Declared {
  const rows: [Name, number, number, number][] = [
    ["variance", 1, 0, Infinity],
    ["range", 1, 0, Infinity],
  ];
  if (smoothness === undefined) rows.push(["smoothness", 0.7, MIN_SMOOTHNESS, maxSmoothness]);
  if (mean === undefined) rows.push(["mean", 0, -Infinity, Infinity]);
  const column = (j: number): number[] => rows.map((row) => row[j] as number);
  return { names: rows.map(([name]) => name), start: column(1), lower: column(2), upper: column(3) };
}

/** The likelihood is flat at short ranges, so the search starts from the best of a scan. */
function scanRanges(session: MultivariateSession, model: ModelHandle, start: number[]): number[] {
  const starts = [1 / 16, 1 / 4, 1, 2, 4, 8, 16, 64].map((range) => [start[0], range, ...start.slice(2)]);
  const heights = starts.map((each) => logLikelihoodAt(session, model, each));
  const best = Math.max(...heights);
  if (best > -Infinity) return starts[heights.indexOf(best)];
  throw new InputError(
    "some sites are so close together that the covariance is singular: merge them, or lower the smoothness",
  );
}

function restoreUnits(columns: Float64Array, names: string[], { centre, spread, distance }: Units): Float64Array {
  const draws = columns.length / names.length;
  const factors: Record<string, number> = { variance: spread * spread, range: distance, smoothness: 1, mean: spread };
  return columns.map((value, at) => {
    const name = names[Math.floor(at / draws)];
    return value * factors[name] + (name === "mean" ? centre : 0);
  });
}

function boundWarnings(smoothness: Float64Array, bound: number): string[] {
  const share = smoothness.filter((value) => value > 0.75 * bound).length / smoothness.length;
  if (!(share > 0.025)) return [];
  return [
    `${Math.round(100 * share)}% of the draws of the smoothness are in the top quarter of its range, ` +
      `so the limits depend on maxSmoothness (${bound}).`,
  ];
}

/** Past the width of the sites, a longer range can be traded for a larger variance. */
function rangeWarnings(ranges: Float64Array, squares: number[]): string[] {
  const widest = squares.reduce((most, each) => Math.max(most, each));
  if (ranges.filter((range) => range * range > widest).length <= 0.025 * ranges.length) return [];
  return [
    "The range may be longer than the sites are wide, so its upper limit and the variance's are poorly determined.",
  ];
}

/**
 * Intervals for the variance, range, smoothness and mean of a Gaussian field with Matérn covariance (Flury, Hannig and
 * Smith 2026). `sites` has each site's coordinates, and each row one value for each site. Coverage is asymptotic in
 * the number of rows.
 *
 * @example
 * ```js
 * import { maternField } from "fiducial/multivariate";
 *
 * const kilometres = [0, 1, 2.5, 3, 5, 6];
 * const rows = [
 *   [3.1, 3.6, 4.9, 4.7, 3.0, 2.4], [5.2, 4.4, 4.0, 4.3, 5.5, 5.1], [2.2, 2.9, 2.6, 3.1, 4.4, 4.9],
 *   [4.6, 5.3, 5.8, 5.2, 4.1, 4.4], [3.9, 3.2, 2.1, 2.4, 3.3, 2.8],
 * ];
 * maternField(kilometres, rows, { smoothness: 1.5 }).parameters.range; // => { estimate: 2.4, lower: 1.5, upper: 4.1 }
 * ```
 */
export function maternField<Derived extends string = never>(
  sites: ArrayLike<number> | ArrayLike<ArrayLike<number>>,
  rows: Replicates,
  options?: MaternOptions<Derived>,
): MaternFit<Derived> {
  const places = readMatrix(sites, "sites", { minRows: 3, maxRows: MAX_DIMENSION, maxColumns: 100 });
  const data = readReplicates(rows, "rows", { maxColumns: MAX_DIMENSION });
  requireSameLength("a replicate in rows", data.columns, "sites", places.rows);
  if (peekOption(options, "smoothness", KNOWN.smoothness) !== undefined)
    readOptions(options, KNOWN, "with a known smoothness");
  const settings = readOptions(options, UNKNOWN);
  const declared = declare(settings);
  requireDerivedFit(declared.names, settings);
  requireGaussianFit(data, declared.names.length, settings);
  const { values, ...scales } = standardise(data, settings.mean);

  return runMultivariate((session) => {
    const { squares, distance } = measure(session, places);
    const [lower, upper, cells, distances] = [declared.lower, declared.upper, values, squares].map((each) =>
      session.write(each),
    );
    const isSymmetric = settings.root === "symmetric";
    const model = session.wasm.maternModel(
      lower,
      upper,
      cells,
      data.columns,
      isSymmetric,
      distances,
      settings.smoothness ?? 0,
    );
    const mode = locateGaussian(
      session,
      model,
      { ...declared, start: scanRanges(session, model, declared.start) },
      NO_PEAK,
    );
    const progress = new ProgressReport(settings.onProgress);
    const { columns, singularShare } = sampleGaussian(session, model, mode, settings, progress);
    const { draws, smoothness, maxSmoothness } = settings;
    const warnings = rangeWarnings(columns.subarray(draws, 2 * draws), squares);
    if (smoothness === undefined)
      warnings.push(...boundWarnings(columns.subarray(2 * draws, 3 * draws), maxSmoothness));
    if (singularShare > 0.1)
      warnings.push(
        `The covariance was singular to rounding at ${Math.round(100 * singularShare)}% of the points tried, ` +
          "so the upper limits of the range and the smoothness may be too low.",
      );
    const natural = restoreUnits(columns, declared.names, { ...scales, distance });
    const fit = chainedFit(session, declared, natural, settings, gaussianMethod(settings), warnings);
    progress.finish();
    return fit as MaternFit<Derived>;
  });
}
