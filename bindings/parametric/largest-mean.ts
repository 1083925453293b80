import { InputError, refuse } from "../input/input-error";
import { type Matrix, type Rows, readMatrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { errorAbove, errorBelow, type Interval } from "../intervals/interval";
import { extentOf, sumOf } from "../models/arrays";
import { boundedInterval, UNBOUNDED, weightedIntervals } from "../models/intervals";
import { countOption, drawOptions } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawOptions } from "../models/types";
import { runParametric } from "../wasm/parametric";
import { requireRange, runOf, weightWarnings } from "./samples";

export interface LargestMean extends Interval, Sampled {
  /** Each set of columns that may tie for the largest mean, likeliest first. */
  ties: { columns: number[]; probability: number; monteCarloError: number }[];
  /** The largest of the columns' t limits, whose coverage is proved. */
  conservative: Interval;
  effectiveSampleSize: number;
  rawDraws?: Float64Array;
  /** The draws' importance weights, which add up to 1. */
  rawWeights?: Float64Array;
}

const METHOD = "fiducial";
const OPTIONS = { ...drawOptions(20_000), draws: countOption(100, 2_000_000, 20_000) };
/** Each column doubles the models. With more, the draws' weights are too uneven for their error to be judged. */
const MAX_COLUMNS = 8;
const OPPOSED = -0.5;
/** As in assembly/parametric/batches.ts. */
const BATCHES = 10;

function readColumns(rows: unknown): Matrix {
  const matrix = readMatrix(rows, "rows", { minRows: 3, maxRows: 1_000_000, maxColumns: MAX_COLUMNS });
  const { columns, values } = matrix;
  if (matrix.rows < columns + 2) refuse("rows.length", matrix.rows, `at least ${columns + 2}, for ${columns} columns`);
  const [least, greatest] = extentOf(values);
  for (let j = 0; j < columns; j++) {
    const [low, high] = extentOf(values, j, columns);
    requireRange(`column ${j}`, high - low, 1e-9 * (greatest - least), "1e-9 of the range of all the values");
  }
  return matrix;
}

/** A probability is a ratio of sums over the independent batches, whose spread gives its error. */
function tiesOf(masks: Float64Array, weights: Float64Array, columns: number): LargestMean["ties"] {
  const byMask = Array.from({ length: 1 << columns }, () => new Array<number>(BATCHES).fill(0));
  const totals = new Array<number>(BATCHES).fill(0);
  for (let batch = 0, i = 0; batch < BATCHES; batch++)
    for (const end = Math.floor(((batch + 1) * masks.length) / BATCHES); i < end; i++) {
      byMask[masks[i]][batch] += weights[i];
      totals[batch] += weights[i];
    }
  const all = Array.from({ length: columns }, (_, j) => j);
  return byMask
    .map((parts, mask) => {
      const probability = Math.min(sumOf(parts), 1);
      const misses = parts.map((part, batch) => part - probability * totals[batch]);
      const monteCarloError = Math.sqrt((sumOf(misses.map((miss) => miss * miss)) * BATCHES) / (BATCHES - 1));
      return { columns: all.filter((j) => (mask >> j) & 1), probability, monteCarloError };
    })
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => b.probability - a.probability);
}

function correlationWarnings(correlations: number[], columns: number): string[] {
  const at = correlations.findIndex((correlation) => correlation < OPPOSED);
  if (at < 0) return [];
  return [
    `Columns ${Math.floor(at / columns)} and ${at % columns} have correlation ${correlations[at].toFixed(2)}. ` +
      "Close means with strong negative correlation can be covered poorly; prefer `conservative`.",
  ];
}

/**
 * The largest mean of up to 8 correlated normal measurements, a row for each subject, and which of them tie
 * for it (Wandler 2010). Coverage is asymptotic and can be poor, so `conservative` gives a proved interval too.
 *
 * @example
 * ```js
 * import { largestMean } from "fiducial/parametric";
 *
 * const rows = [[4, 7, 6], [2, 5, 6], [5, 9, 7], [3, 6, 8], [6, 8, 9], [1, 5, 4], [4, 8, 6], [3, 4, 5]];
 * const worst = largestMean(rows, { alternative: "less" });
 * worst.upper; // => 7.7
 * worst.conservative.upper; // => 7.69
 * ```
 */
export function largestMean(rows: Rows, options?: DrawOptions): LargestMean {
  const matrix = readColumns(rows);
  const settings = readOptions(options, OPTIONS);
  const errors = [errorBelow(settings), errorAbove(settings)] as const;
  const progress = new ProgressReport(settings.onProgress);

  return runParametric((session) => {
    const { wasm } = session;
    const columns = wasm.standardColumns(session.write(matrix.values), matrix.rows);
    const dependent = wasm.dependentColumn(columns);
    if (dependent >= 0) throw new InputError(`column ${dependent} is a linear function of the others; leave it out`);
    const drawn = session.readDraws(wasm.largestMeanDraws(columns, ...runOf(session, settings, progress)));
    const [rawDraws, rawWeights, masks] = splitDraws(drawn, settings.draws);
    if (Number.isNaN(rawWeights[0]))
      throw new InputError("rows repeat too many values to be taken as normal: almost every few of them are collinear");

    const [values, weights] = [session.write(rawDraws), session.write(rawWeights)];
    const [limits] = weightedIntervals(session, values, weights, settings, METHOD);
    limits.monteCarloError = wasm.weightedBatchError(values, weights, ...errors);
    const student = session.read(wasm.largestStudentLimits(columns, ...errors));
    const warnings = [
      ...correlationWarnings(session.read(wasm.columnCorrelations(columns)), matrix.columns),
      ...weightWarnings(limits.effectiveSampleSize),
    ];
    progress.finish();
    return {
      ...limits,
      ties: tiesOf(masks, rawWeights, matrix.columns),
      conservative: boundedInterval(student, settings, "largest t limit", UNBOUNDED),
      ...sampledRun(settings, METHOD, [limits], warnings),
      ...(settings.rawDraws && { rawDraws, rawWeights }),
    };
  });
}
