import type { ChainedFit, DerivedOption } from "../models/derived";
import type { ChainInterval, ChainOptions } from "../models/types";
import type { Executor } from "./messages";

/** A shard that a worker loads: a file in its directory, with the `site` of the workers that hold it if they differ. */
export type NamedShard = string | { file: string; site?: string };

/** A file in the workers' directory whose default export is a `FiducialModel`. */
export interface ModelModule {
  module: string;
}

export interface MethodGOptions<Name extends string = string, Derived extends string = string>
  extends ChainOptions,
    DerivedOption<Name, Derived> {
  /** Where the steps run. By default in this process, on shards given as arrays. */
  executor?: Executor;
  /** `"tree"` (the default) merges the shards in pairs; `"direct"` weights each by all the others at once. */
  method?: "tree" | "direct";
  /** Whether the tree draws fresh particles after each merge. Default true; false gives the paper's algorithm. */
  refresh?: boolean;
  /** Uses the Jacobian of all the rows, at the cost of a matrix for each particle. */
  exactJacobian?: boolean;
  /** The columns to read from shards that are tables, with a regression's response last. By default all. */
  columns?: string[];
  signal?: AbortSignal;
}

export interface ParetoOptions<Derived extends string = string> extends MethodGOptions<"shape" | "scale", Derived> {
  /** The tail is the values above this. */
  threshold: number;
  /** Adds `quantile`: the value below which this share of all the data lies. */
  p?: number;
}

export interface ParticleHealth {
  /** Of the importance weights, with the copies of a particle counted as one. */
  effectiveSampleSize: number;
  /** After resampling. */
  distinctParticles: number;
}

export interface Merge extends ParticleHealth {
  /** The indices of the shards that it joins. */
  shards: number[];
  /** The fresh particles that replaced the merge's, and how many tries they took. */
  refreshed?: ParticleHealth & { passes: number };
}

export interface MethodGFit<Name extends string = string, Derived extends string = never>
  extends ChainedFit<Name, Derived> {
  /** The last is that of all the shards. */
  merges: Merge[];
  /** Each shard's number of rows. */
  rows: number[];
  /** The size of the particles and log-likelihoods that went to the shards and came back. */
  bytes: { sent: number; received: number };
}

export type CauchyName = "intercept" | `slope${number}` | "sigma";

export interface CauchyFit<Derived extends string = never> extends MethodGFit<CauchyName, Derived> {
  /** The intercept and then the slopes, as in `parameters`. */
  coefficients: ChainInterval[];
  sigma: ChainInterval;
}

export interface ParetoFit<Derived extends string = never> extends MethodGFit<"shape" | "scale", Derived> {
  quantile?: ChainInterval;
}
