import { refuse } from "../input/input-error";
import type { Matrix, Rows } from "../input/matrix";
import { numberOption, readOptions } from "../input/options";
import { SAMPLING_OPTIONS, type Sampling, type SamplingOptions } from "../input/sampling";
import type { Confidence, IntervalOptions } from "../intervals/interval";
import { countOption, MODEL_OPTIONS } from "../models/options";
import { type AtOption, atOption } from "../models/regression";
import { MAX_COEFFICIENTS, modelsOption } from "./additive-models";
import { requireSearchOptionsAbsent, type WeightMethod, weightMethodOption } from "./candidates";

export interface AdditiveOptions extends IntervalOptions, AtOption, Omit<SamplingOptions, "draws"> {
  /** `"fiducial-raw-units"` weighs models in the units of y, as the paper does. */
  method?: WeightMethod;
  /** Of the splines: 1, 2 or 3, which is the default. */
  degree?: number;
  /** The interior knots of each function. Default: the least whole number above log n, or fewer if the rows are few. */
  knots?: number;
  /** The factor q that each function costs. Default 0.2 over the number of columns. */
  penalty?: number;
  /** How many resamples are searched, as well as the data. Default 10. */
  bootstraps?: number;
  /** The search stops at this many functions, or sooner, at n/2 or 600 coefficients. */
  maxTerms?: number;
  /** Your own models, each an array of column indices, in place of the search. */
  candidates?: Rows;
  /** How many evenly spaced points each component has. Default 101. */
  gridSize?: number;
}

export interface AdditiveSettings extends Confidence, Omit<Sampling, "draws"> {
  at: Matrix | undefined;
  method: WeightMethod;
  degree: number;
  knots: number;
  penalty: number;
  bootstraps: number;
  maxTerms: number;
  candidates: number[][] | undefined;
  gridSize: number;
}

const MAX_NEW_ROWS = 20_000;
const MAX_CELLS = 5_000_000;
const MAX_SEARCHED_CELLS = 1e8;
/** Each column keeps a triangular factor of its splines. */
const MAX_FACTOR_CELLS = 2e7;
/** ⌈eᵏ⌉, so that the default owes nothing to a runtime's logarithm. */
const POWERS_OF_E = [1, 3, 8, 21, 55, 149, 404, 1097, 2981, 8104];
/** The default knots leave room for this many functions in n/2 coefficients. */
const ROOM_FOR_TERMS = 7;

function defaultKnots({ rows, columns }: Matrix, degree: number): number {
  const aboveLog = POWERS_OF_E.filter((power) => power <= rows).length;
  return Math.max(Math.min(aboveLog, Math.floor(rows / (2 * Math.min(columns, ROOM_FOR_TERMS))) - degree), 0);
}

export function readAdditiveOptions(options: unknown, x: Matrix): AdditiveSettings {
  const read = readOptions(options, {
    ...MODEL_OPTIONS,
    at: atOption(x, MAX_NEW_ROWS),
    method: weightMethodOption,
    degree: countOption(1, 3, 3),
    knots: countOption(0, 50, undefined),
    penalty: numberOption({ min: 1e-100, max: 1, text: "a number from 1e-100 to 1" }, 0.2 / x.columns),
    bootstraps: countOption(0, 100, 10),
    maxTerms: countOption(1, MAX_COEFFICIENTS, MAX_COEFFICIENTS),
    candidates: modelsOption(x.columns),
    gridSize: countOption(2, 2001, 101),
    seed: SAMPLING_OPTIONS.seed,
    onProgress: SAMPLING_OPTIONS.onProgress,
  });
  const { degree, knots = defaultKnots(x, degree), bootstraps } = read;
  const cells = x.values.length;
  const size = degree + knots;
  if (cells > MAX_CELLS) refuse("the size of x", cells, `at most ${MAX_CELLS} cells`);
  if (read.candidates) requireSearchOptionsAbsent(options, ["bootstraps", "maxTerms", "seed"]);
  else {
    const mostSplines = Math.floor(Math.min(x.rows / 2, Math.sqrt(MAX_FACTOR_CELLS / x.columns)));
    if (size > mostSplines) refuse("knots", knots, `at most ${mostSplines - degree} for an x of this shape`);
    const most = Math.floor(MAX_SEARCHED_CELLS / cells) - 1;
    if (bootstraps > most) refuse("bootstraps", bootstraps, `at most ${most} for an x of this size`);
  }
  return { ...read, knots };
}
