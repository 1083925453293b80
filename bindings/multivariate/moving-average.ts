import { InputError, refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { numberOption } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { REAL } from "../input/values";
import { type Interval, methodName, withWarnings } from "../intervals/interval";
import { sumOf } from "../models/arrays";
import { described, distributionInterval, HALF_LINE, named } from "../models/intervals";
import { countOption, readQuadratureOptions } from "../models/options";
import { splitDraws } from "../models/run";
import type { DrawOptions, Model } from "../models/types";
import { runMultivariate } from "../wasm/multivariate";
import { type Replicates, readReplicates } from "./gaussian";

const NAMES = ["coefficient", "variance"] as const;
type Name = (typeof NAMES)[number];

export interface MovingAverageOptions extends DrawOptions {
  /** The series' known mean. Default 0. */
  mean?: number;
  /** Cuts each series into windows of this length, which are taken to be independent. By default it is not cut. */
  window?: number;
  /** The distance between the windows' starts. Default `window`. A shorter one is good only for the estimates. */
  stride?: number;
}

/** Beside each estimate, which is the median, stands the fiducial mean that the paper reports. */
export interface MovingAverageFit extends Model<Name, Interval & { mean: number }> {
  /** How many windows, or whole series, were used. */
  windows: number;
  rawDraws?: Record<Name, Float64Array>;
}

/** Windows × their length², which is the work of the sine transform. */
const MAX_PRODUCTS = 1e10;
/** In standard errors. */
const FAR_FROM_MEAN = 4;

function windowStarts({ rows, columns }: Matrix, window: number, stride: number): Float64Array {
  const each = Math.floor((columns - window) / stride) + 1;
  if (rows * each * window < 3) refuse("the number of values used", rows * each * window, "at least 3");
  if (rows * each * window * window > MAX_PRODUCTS)
    refuse("windows × their length²", rows * each * window * window, "at most 1e10: give a shorter window");
  return Float64Array.from({ length: rows * each }, (_, i) => Math.floor(i / each) * columns + (i % each) * stride);
}

/** The variance of an MA(1) series' mean is at most twice that of independent values. */
function meanWarnings(values: Float64Array, mean: number): string[] {
  const gap = sumOf(values) / values.length;
  const variance = sumOf(values.map((value) => (value - gap) * (value - gap))) / (values.length - 1);
  if (gap * gap * values.length <= 2 * FAR_FROM_MEAN ** 2 * variance) return [];
  return [`The series' average is far from ${mean}, which the model takes for its mean. Give the option mean.`];
}

/**
 * Intervals for the moving average y[t] = mean + e[t] + coefficient·e[t − 1], where each e is normal with the same
 * variance (Flury, Hannig and Smith 2026). `series` is one series, or rows of independent ones. The intervals come from
 * quadrature, and their coverage is asymptotic.
 *
 * @example
 * ```js
 * import { movingAverage } from "fiducial/multivariate";
 *
 * const { parameters } = movingAverage([[1, -2, 0.5, 3], [-1, 0, 2, 1.5], [2.5, 1, -1, 0.5]]);
 * parameters.coefficient; // => { estimate: 0.171, lower: -0.705, upper: 0.840 }
 * parameters.variance; // => { estimate: 2.423, lower: 1.115, upper: 6.370 }
 * ```
 */
export function movingAverage(series: Replicates, options?: MovingAverageOptions): MovingAverageFit {
  const data = readReplicates(series, "series", { minColumns: 2 });
  const settings = readQuadratureOptions(options, {
    mean: numberOption(REAL, 0),
    window: countOption(2, data.columns, data.columns),
    stride: countOption(1, data.columns, undefined),
  });
  const { mean, window, stride = window, draws } = settings;
  const starts = windowStarts(data, window, stride);
  const count = starts.length * window;
  const values = data.values.map((value) => value - mean);
  const overlaps = stride < window && starts.length > data.rows;
  const method = methodName("fiducial", window < data.columns && (overlaps ? "overlapping windows" : "windows"));
  const warnings = meanWarnings(values, mean);
  if (overlaps)
    warnings.push(
      "Overlapping windows count each value many times, so the intervals are far too short. Use only the estimates.",
    );

  return runMultivariate((session) => {
    const { wasm } = session;
    const powers = wasm.sinePowers(session.write(values), session.write(starts), window);
    const spectrum = session.read(powers);
    const total = sumOf(spectrum);
    if (!(total > 1e-240)) throw new InputError(`series does not vary about its mean, ${mean}`);
    if (spectrum.some((power) => power > (1 - 1e-12) * total))
      throw new InputError("series is a single sine wave, which cannot tell the coefficient from the variance");
    const grid = wasm.fitMovingAverage(powers, starts.length);
    const means = session.read(wasm.movingAverageMeans(grid, count));
    const parameters = [
      distributionInterval(session, wasm.movingAverageCoefficient(grid), settings, method, [-1, 1]),
      distributionInterval(session, wasm.movingAverageVariance(grid, count), settings, method, HALF_LINE),
    ].map((each, i) => ({ ...each, mean: means[i] }));
    const result: MovingAverageFit = {
      parameters: named(NAMES, parameters),
      windows: starts.length,
      ...described(settings, method),
    };
    if (settings.rawDraws) {
      const progress = new ProgressReport(settings.onProgress);
      const columns = wasm.movingAverageDraws(grid, count, draws, settings.seed, session.lend(progress.stage()));
      result.rawDraws = named(NAMES, splitDraws(session.readDraws(columns), draws));
      progress.finish();
    }
    return withWarnings(result, warnings);
  });
}
