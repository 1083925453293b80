import type { Described } from "../../intervals/interval";
import type { Chained, ChainInterval, ChainOptions } from "../../models/types";
import type { Pattern } from "../pattern";

/** A row for each person and a column for each item. Categories count from 0, and null is a missing response. */
export type Responses = ArrayLike<ArrayLike<number | null>>;

export interface GradedOptions extends ChainOptions {
  /** The number of traits to explore, from 1 (the default) to 5. More than one adds `rotated`. */
  traits?: number;
  /** In place of `traits`: a row for each item, which says which of the independent traits it measures. */
  pattern?: Pattern;
  /** No slope or intercept is further than this from 0. Default 20 for one trait, and otherwise 50. */
  bound?: number;
  /** The cycles from one draw to the next. */
  thinning?: number;
  /** Adds `scores`, for the people in the sample. */
  scores?: boolean;
  /** The responses of other people. Adds `respondents`, their scores. */
  respondents?: Responses;
  /** Adds `checks` of fit, corrected in this way. `"centred"` is better calibrated, and `"partial"` quicker. */
  checks?: "centred" | "partial";
  /** How many data sets the checks simulate. Default 500. */
  replicates?: number;
  /** Values of a trait. Adds `curves` through them. */
  at?: ArrayLike<number>;
}

/** A response is above k with the probability logistic(intercepts[k] + slopes·traits). */
export interface GradedItem {
  intercepts: ChainInterval[];
  /** One for each trait, and null where it is fixed at 0. */
  slopes: (ChainInterval | null)[];
  /** −intercept/c and slope/c, where c² is 1.7² plus the squares of the slopes. */
  thresholds: ChainInterval[];
  loadings: (ChainInterval | null)[];
  /** −intercept/slope, or over the slopes' length if there are several traits. Empty if the item has no slope. */
  difficulties: ChainInterval[];
  /** The share of the draws in which `bound` had a part. */
  boundShare: number;
}

export interface FitCheck {
  /** How many people gave the responses that the statistic needs. */
  people: number;
  observed: number;
  /** Under the maximum likelihood fit. */
  expected: number;
  /** Twice the smaller tail. */
  pValue: number;
  /** Whether the observed value lies above or below most of the simulated ones. */
  direction: "above" | "below";
  /** Below `replicates` for a partial check, which weights them. */
  effectiveSampleSize: number;
}

export interface FitChecks {
  /** The share of complete respondents whose sum score is from `from` to `to`, in up to ten groups. */
  scoreGroups: (FitCheck & { from: number; to: number })[];
  /** The mean product of the responses to two items. */
  pairs: (FitCheck & { items: [number, number] })[];
}

/** Pointwise limits, as columns. */
export interface TraitCurve {
  at: number[];
  estimate: number[];
  lower: number[];
  upper: number[];
}

export interface GradedCurves {
  /** By item and then by trait, and null where the slope is 0. Each `band` holds the whole curve at once. */
  expectedResponse: ((TraitCurve & { band: { lower: number[]; upper: number[] } }) | null)[][];
  /** For each trait, the standard error with which the items measure it. */
  standardError: TraitCurve[];
}

export interface RotatedLoadings {
  /** By item and then by trait. */
  loadings: ChainInterval[][];
  correlations: ChainInterval[][];
}

export interface GradedFit extends Described, Chained {
  items: GradedItem[];
  /** By person and then by trait. */
  scores?: ChainInterval[][];
  respondents?: ChainInterval[][];
  rotated?: RotatedLoadings;
  checks?: FitChecks;
  curves?: GradedCurves;
  /** Laid out like `items` and `scores`. */
  rawDraws?: { items: { intercepts: Float64Array[]; slopes: (Float64Array | null)[] }[]; scores?: Float64Array[][] };
}
