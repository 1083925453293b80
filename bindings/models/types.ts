// The shapes that every family's options and results share.
import type { Sampled, SamplingOptions } from "../input/sampling";
import type { Described, Interval, IntervalOptions } from "../intervals/interval";

export interface DrawOptions extends IntervalOptions, SamplingOptions {
  /** Adds the draws themselves to the result, as `rawDraws`. */
  rawDraws?: boolean;
}

export interface ChainOptions extends DrawOptions {
  /** How many chains share the draws. Default 4. */
  chains?: number;
  /** The steps that each chain takes before its first draw. */
  burnIn?: number;
}

/** An interval from draws. Its estimate is their median, unless its method says otherwise. */
export interface DrawnInterval extends Interval {
  /** The standard error from simulation of the less certain limit. */
  monteCarloError: number;
}

export interface Mixing {
  /** How many independent draws would do as well. Of a whole result, the least of any quantity. */
  effectiveSampleSize: number;
  /** Split R-hat of the ranks, which is near 1 where the chains agree. Of a whole result, the greatest. */
  rHat: number;
}

export interface ChainInterval extends DrawnInterval, Mixing {}

/** A fitted model: an interval for each of its parameters. */
export interface Model<Name extends string = string, Each extends Interval = Interval> extends Described {
  parameters: Record<Name, Each>;
}

/** What a result from chains says of its run. */
export interface Chained extends Sampled, Mixing {
  chains: number;
  burnIn: number;
}
