import type { Sampled, SamplingOptions } from "../input/sampling";
import type { Comparison } from "../intervals/contrast";
import type { Alternative, Described, Interval, IntervalOptions, MidPOption } from "../intervals/interval";

/** Right-censored times, in any order. A status of 1 or true is an event; 0 or false is a censoring. */
export interface SurvivalData {
  time: ArrayLike<number>;
  status: ArrayLike<number | boolean>;
}

export type SurvivalMethod =
  | "beta-product"
  | "fiducial"
  | "fiducial-conservative"
  | "greenwood-log"
  | "greenwood-log-log"
  | "greenwood-plain"
  | "greenwood-arcsine"
  | "thomas-grunkemeier";

/** How the beta product's quantiles are found. */
export type Computation = "moments" | "exact" | "monte-carlo";

/** Options of the beta product procedure. The sampling options go with `"monte-carlo"`. */
export interface BetaProductOptions extends MidPOption, SamplingOptions {
  /** Default `"moments"`. */
  computation?: Computation;
  /** Default `"kaplan-meier"`. */
  estimator?: "kaplan-meier" | "median-unbiased";
  /** For grouped times: a time recorded as s lies in (s − resolution, s]. Default 0. */
  resolution?: number;
}

/** The fiducial methods take the sampling options, and the classical methods only `level` and `alternative`. */
export interface SurvivalOptions extends IntervalOptions, BetaProductOptions {
  /** Default `"beta-product"`. */
  method?: SurvivalMethod;
}

/** An interval that has the `Sampled` fields if its method simulates. */
export type SurvivalInterval = Interval & Partial<Sampled>;
export type SurvivalComparison = Comparison & Partial<Sampled>;

export interface RawDrawsOption {
  /** Adds `rawDraws` to a result that was drawn from the fiducial curve. */
  rawDraws?: boolean;
}

/** Equally long columns, with a first row at time 0. */
export interface Curve extends Described {
  time: number[];
  estimate: number[];
  lower: number[];
  upper: number[];
  /** `"linear"` where the curve slopes between rows. If absent, each row holds until the next. */
  interpolation?: "linear";
  /** Draw j of row i is at `i * draws + j`. */
  rawDraws?: Float64Array;
}

/** A survival curve, with a row for each distinct time. */
export interface SurvivalCurve extends Curve, Partial<Sampled> {
  /** The number whose time is at or after the row's. */
  atRisk: number[];
  events: number[];
  censored: number[];
}

export interface BandOptions extends IntervalOptions, SamplingOptions, RawDrawsOption {
  /** The band and its test cover the times from 0 to this. Default: the last time observed. */
  endTime?: number;
}

/** Limits that hold at all times together. */
export interface Band extends Curve, Sampled {
  /** The band is the estimate ± this, clipped to the possible values. */
  halfWidth: number;
  endTime: number;
}

export interface SurvivalBand extends Band, Pick<SurvivalCurve, "atRisk" | "events" | "censored"> {}

export interface ClassicalBandOptions extends IntervalOptions {
  method: "hall-wellner" | "equal-precision";
  /** Default 0. The equal-precision band starts no sooner than the first event. */
  startTime?: number;
  /** Default: the last time observed. */
  endTime?: number;
}

/** Limits that hold at all times together, from Greenwood's variance. */
export interface ClassicalBand extends SurvivalCurve {
  criticalValue: number;
  startTime: number;
  endTime: number;
}

/** A test of a whole curve. */
export interface CurveTest {
  /** The largest distance between the estimate and the null curve. */
  statistic: number;
  pValue: number;
}

/** The second group's survival minus the first's, with its band and test. */
export interface SurvivalDifference extends Band, CurveTest {
  /** Null where the null difference was given as a function of time. */
  nullValue: number | null;
}

export interface CurveComparisonOptions extends BandOptions {
  /** The difference to test, as a number or a function of time. Default 0. */
  nullValue?: number | ((time: number) => number);
}

export type LogRankWeights = "log-rank" | "gehan" | "tarone-ware" | "peto" | "fleming-harrington";

export interface LogRankOptions {
  /** `"greater"` tests for better survival in the second group. Default `"two-sided"`. */
  alternative?: Alternative;
  /** Default `"log-rank"`. */
  weights?: LogRankWeights;
  /** The Fleming-Harrington weight is S^rho·(1 − S)^gamma. Defaults 1 and 0. */
  rho?: number;
  gamma?: number;
}

export interface LogRankResult {
  /** The chi-square statistic, on one degree of freedom. */
  statistic: number;
  /** Its signed root, positive where the second group survives better. */
  z: number;
  pValue: number;
  /** Each group's events, and the number expected if the curves are equal. Neither is weighted. */
  observed: [number, number];
  expected: [number, number];
  alternative: Alternative;
  method: string;
  warnings?: string[];
}
