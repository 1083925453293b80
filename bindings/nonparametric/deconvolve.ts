import { describe, InputError, refuse } from "../input/input-error";
import { choiceOption, readOptions } from "../input/options";
import { drawWarnings, ProgressReport } from "../input/sampling";
import {
  isArrayLike,
  NON_NEGATIVE,
  POSITIVE,
  PROBABILITY,
  type Range,
  readFields,
  readNumber,
  readNumbers,
  requireSameLength,
} from "../input/values";
import { type Described, errorAbove, errorBelow } from "../intervals/interval";
import { chainIntervals, drawnIntervals, UNIT } from "../models/intervals";
import { type ChainSettings, chainOptions, requireDrawsFit } from "../models/options";
import { chainedRun } from "../models/run";
import type { Chained, ChainInterval, ChainOptions } from "../models/types";
import type { Pointer } from "../wasm/bridge";
import { type NonparametricSession, runNonparametric } from "../wasm/nonparametric";
import { evenGrid, gridOption } from "./grid";
import { requireWorkFits } from "./work";

/** One count for each unit: binomial if it has `trials`, and otherwise Poisson. */
export interface CountData {
  events: ArrayLike<number>;
  /** For each unit, or one number for all. */
  trials?: number | ArrayLike<number>;
  /** A Poisson count's mean is its rate times this. For each unit, or one number for all. Default 1. */
  exposure?: number | ArrayLike<number>;
}

export interface DeconvolutionOptions extends ChainOptions {
  /** Default `"mixture"`. */
  method?: "mixture" | "conservative";
  /** Ascending rates. Default: 0.01 to 0.99 for binomial counts, and 100 rates from 0 up for Poisson ones. */
  at?: number | ArrayLike<number>;
}

/** The share of units whose rate is at most each value of `at`. */
export interface Deconvolution extends Described, Chained {
  at: number[];
  estimate: number[];
  lower: number[];
  upper: number[];
  interpolation: "linear";
  /** The two bounds that each draw puts on the share. Draw j of row i is at `i * draws + j`. */
  rawDraws?: { lower: Float64Array; upper: Float64Array };
}

interface Counts {
  events: Float64Array;
  sizes: Float64Array;
  isBinomial: boolean;
}

const MAX_UNITS = 50_000;
/** A bracket is about 1/count wide, and must stay far wider than rounding. */
const EVENTS: Range = { min: 0, max: 1e9, whole: true, text: "a whole number from 0 to 1e9" };
const TRIALS: Range = { ...EVENTS, min: 1, text: "a whole number from 1 to 1e9" };
const BINOMIAL_GRID = Array.from({ length: 99 }, (_, i) => (i + 1) / 100);
const POISSON_POINTS = 100;
const OPTIONS = { ...chainOptions(10_000, 250), method: choiceOption(["mixture", "conservative"]) };

function readSizes(value: unknown, name: string, range: Range, units: number): Float64Array {
  if (!isArrayLike(value)) return new Float64Array(units).fill(readNumber(value, name, range));
  requireSameLength(name, value.length, "events", units);
  return readNumbers(value, name, range);
}

function readCounts(data: unknown): Counts {
  const fields = readFields(data, "data", "{ events, trials } or { events, exposure }");
  const events = readNumbers(fields.events, "events", EVENTS, 1, MAX_UNITS);
  const { trials, exposure } = fields;
  if (trials === undefined) {
    // A misspelt or missing `trials` must not turn binomial counts into Poisson ones.
    const stray =
      exposure === undefined && Object.keys(fields).find((name) => name !== "events" && name !== "exposure");
    if (stray === "trials") refuse(stray, trials, "given for binomial counts, or left out for Poisson ones");
    if (stray)
      throw new InputError(
        `data has ${describe(stray)} but neither trials nor exposure; give one of those, or events alone`,
      );
    const sizes = readSizes(exposure === undefined ? 1 : exposure, "exposure", POSITIVE, events.length);
    return { events, sizes, isBinomial: false };
  }
  if (exposure !== undefined) throw new InputError("data has both trials and exposure; counts are binomial or Poisson");
  const sizes = readSizes(trials, "trials", TRIALS, events.length);
  const excess = events.findIndex((count, i) => count > sizes[i]);
  if (excess >= 0)
    refuse(
      `events[${excess}]`,
      events[excess],
      `at most trials${isArrayLike(trials) ? `[${excess}]` : ""} (${sizes[excess]})`,
    );
  return { events, sizes, isBinomial: true };
}

/** In nanoseconds. Binomial counts of up to 200 trials are tabulated, and a change of rank copies part of the order. */
function sweepCost({ sizes, isBinomial }: Counts): number {
  return sizes.reduce((cost, size) => cost + (isBinomial && size <= 200 ? 1000 : 8000) + sizes.length / 3, 0);
}

/** Each rate's two columns of draws lie together, so they can be read apart or as one pool. */
function intervalsOf(
  session: NonparametricSession,
  columns: Pointer,
  settings: ChainSettings,
  method: string,
): ChainInterval[] {
  const bounds = chainIntervals(session, columns, settings, method, UNIT);
  const pools = drawnIntervals(session, columns, { ...settings, draws: 2 * settings.draws }, method, UNIT);
  // The pool is no more draws than either bound, so it leaves open what they do.
  const isOpen = drawWarnings(settings.draws, Math.max(errorBelow(settings), errorAbove(settings))).length > 0;
  return pools.map((pool, row) => {
    const [low, high] = bounds.slice(2 * row, 2 * row + 2);
    const shared = {
      ...pool,
      // A limit of the pool lies mostly in one bound's tail, and is about as certain as that bound's own.
      monteCarloError: Math.max(low.monteCarloError, high.monteCarloError),
      effectiveSampleSize: Math.min(low.effectiveSampleSize, high.effectiveSampleSize),
      rHat: Math.max(low.rHat, high.rHat),
    };
    return method === "conservative" || isOpen ? { ...shared, lower: low.lower, upper: high.upper } : shared;
  });
}

function rawBounds(columns: Float64Array, draws: number): Deconvolution["rawDraws"] {
  const [lower, upper] = [0, 1].map((side) => {
    const bound = new Float64Array(columns.length / 2);
    for (let start = 0; start < bound.length; start += draws)
      bound.set(columns.subarray(2 * start + side * draws, 2 * start + (side + 1) * draws), start);
    return bound;
  });
  return { lower, upper };
}

/**
 * The distribution of the hidden rates behind binomial or Poisson counts, with pointwise fiducial intervals and no
 * prior (Cui and Hannig 2024). Their coverage is asymptotic, and in simulations it is above the level.
 *
 * @example
 * ```js
 * import { deconvolve } from "fiducial/nonparametric";
 *
 * // What share of hospitals has a complication rate of at most 10%?
 * const hospitals = { events: [1, 0, 7, 3, 12, 2, 9, 4, 0, 15], trials: [40, 25, 60, 80, 55, 70, 45, 90, 30, 50] };
 * deconvolve(hospitals, { at: 0.1 }); // => { estimate: [0.6], lower: [0.3], upper: [0.9] }
 * ```
 */
export function deconvolve(data: CountData, options?: DeconvolutionOptions): Deconvolution {
  const counts = readCounts(data);
  const { events, sizes, isBinomial } = counts;
  const settings = readOptions(options, { ...OPTIONS, at: gridOption(isBinomial ? PROBABILITY : NON_NEGATIVE) });
  const { draws, chains, burnIn, seed, method } = settings;
  requireDrawsFit(2 * (settings.at?.length ?? POISSON_POINTS), settings);
  requireWorkFits(sweepCost(counts), settings);
  const progress = new ProgressReport(settings.onProgress);

  const result = runNonparametric((session) => {
    const { wasm } = session;
    const written = [session.write(events), session.write(sizes)] as const;
    const at =
      settings.at ??
      (isBinomial ? [...BINOMIAL_GRID] : evenGrid(0, wasm.greatestPlausibleRate(...written), POISSON_POINTS));
    const report = session.lend(progress.stage());
    const columns = wasm.deconvolutionDraws(
      ...written,
      isBinomial,
      session.write(at),
      draws,
      chains,
      burnIn,
      seed,
      report,
    );
    const intervals = intervalsOf(session, columns, settings, method);
    const curve: Deconvolution = {
      at,
      estimate: intervals.map(({ estimate }) => estimate as number),
      lower: intervals.map(({ lower }) => lower),
      upper: intervals.map(({ upper }) => upper),
      interpolation: "linear",
      ...chainedRun(settings, method, intervals),
    };
    if (settings.rawDraws) curve.rawDraws = rawBounds(session.readDraws(columns), draws);
    return curve;
  });
  progress.finish();
  return result;
}
