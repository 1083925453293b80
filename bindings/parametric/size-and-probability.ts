import { InputError, refuse } from "../input/input-error";
import { ProgressReport, type Sampled } from "../input/sampling";
import type { Interval } from "../intervals/interval";
import { extentOf, meanOf } from "../models/arrays";
import { type Bounds, HALF_LINE, named, weightedIntervals } from "../models/intervals";
import type { DrawSettings } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval } from "../models/types";
import { runParametric } from "../wasm/parametric";
import { runOf, weightWarnings } from "./samples";

/** A box for the number of trials and the mean count together. */
export type SizeBox = Record<"size" | "mean", { lower: number; upper: number }>;

const ENDS = ["leastSize", "greatestSize", "leastMean", "greatestMean"] as const;

/** The number of trials, where their probability is unknown too. */
export interface SizeAndProbability extends Interval, Sampled {
  /** The mean count, which is the size times the probability. */
  mean: DrawnInterval;
  /** The probability that a set reaches the Poisson limit, and so puts no upper bound on the size. */
  unbounded: number;
  /** Contains `level` of the sets. */
  belief: SizeBox;
  /** Meets `level` of the sets. */
  plausibility: SizeBox;
  effectiveSampleSize: number;
  /** The extent of each set. */
  rawDraws?: Record<(typeof ENDS)[number], Float64Array>;
  /** The draws' importance weights, which add up to 1. */
  rawWeights?: Float64Array;
}

/** For (distinct counts + 10) × draws. */
const MAX_WORK = 1.5e7;

/** Binomial counts vary less than Poisson ones, whose dispersion is about 1 ± √(2/(m − 1)). */
export function dispersionWarnings(counts: Float64Array): string[] {
  const mean = meanOf(counts);
  const dispersion =
    counts.reduce((sum, count) => sum + (count - mean) * (count - mean), 0) / (counts.length - 1) / mean;
  if (!(dispersion > 1 + 3 * Math.sqrt(2 / (counts.length - 1)))) return [];
  return [`The counts' variance is ${dispersion.toFixed(1)} times their mean, which no binomial law explains.`];
}

export function sizeAndProbability(
  counts: Float64Array,
  settings: DrawSettings & { method: string },
): SizeAndProbability {
  const { draws, method } = settings;
  const [, largest] = extentOf(counts);
  if (largest === 0) throw new InputError("counts are all 0, which says nothing of the size unless p is given");
  const distinct = new Set(counts).size;
  const most = Math.floor(MAX_WORK / (distinct + 10));
  if (draws > most) refuse("draws", draws, `at most ${most} for ${distinct} distinct counts`);
  const progress = new ProgressReport(settings.onProgress);

  return runParametric((session) => {
    const { wasm } = session;
    const drawn = wasm.sizeSetDraws(wasm.tallyCounts(session.write(counts)), ...runOf(session, settings, progress));
    const columns = splitDraws(session.readDraws(drawn), draws);
    if (columns.length === 0)
      throw new InputError(
        "counts cannot be binomial: one lies so far from the rest that its probability is under 1e-260",
      );
    const rawWeights = columns[6];
    const weights = session.write(rawWeights);
    const summary = (column: number, bounds: Bounds) =>
      weightedIntervals(session, session.write(columns[column]), weights, settings, method, bounds)[0];
    const [size, mean] = [[largest, Infinity] as const, HALF_LINE].map((bounds, k) => {
      const either = summary(4 + k, bounds);
      if (method === "fiducial") return either;
      const [least, greatest] = [summary(2 * k, bounds), summary(2 * k + 1, bounds)];
      const monteCarloError = Math.max(least.monteCarloError, greatest.monteCarloError);
      return { ...either, lower: least.lower, upper: greatest.upper, monteCarloError };
    });
    const box = (contains: boolean): SizeBox => {
      const [lower, upper, leastMean, greatestMean] = session.read(wasm.sizeBox(drawn, settings.level, contains));
      return { size: { lower, upper }, mean: { lower: leastMean, upper: greatestMean } };
    };
    const unbounded = rawWeights.reduce((sum, weight, i) => (columns[1][i] === Infinity ? sum + weight : sum), 0);
    const warnings = [...dispersionWarnings(counts), ...weightWarnings(size.effectiveSampleSize)];
    progress.finish();
    return {
      ...size,
      mean,
      unbounded: Math.min(unbounded, 1),
      belief: box(true),
      plausibility: box(false),
      ...sampledRun(settings, method, [size, mean], warnings),
      ...(settings.rawDraws && { rawDraws: named(ENDS, columns), rawWeights }),
    };
  });
}
