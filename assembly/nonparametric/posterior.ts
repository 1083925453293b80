// The model of Tao (2013, eqs. 3.11-3.15). θ is gamma, and given θ the lifetimes' law is a Dirichlet process
// centred on the exponential of rate θ. Given θ and every lifetime X, S(t) is Beta(α, mass + n − α) with
// α = mass·exp(−θt) + #{X > t}.
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { MomentColumn } from "./moments";

/** With no events, θ can be so small that a lifetime would overflow. */
export const LEAST_RATE: f64 = 1e-300;

export class Prior {
  constructor(
    readonly shape: f64,
    readonly rate: f64,
    readonly mass: f64,
  ) {}
}

export function dirichletPrior(shape: f64, rate: f64, mass: f64): Prior {
  return new Prior(shape, rate, mass);
}

/** Draws θ and the lifetimes. Tied lifetimes form a cluster. */
export abstract class Posterior {
  rate: f64 = 1;
  clusters: i32 = 0;
  /** After each step, the clusters' values in ascending order, and their sizes. */
  readonly values: Numbers;
  readonly sizes: Indices;

  constructor(
    readonly prior: Prior,
    readonly subjects: i32,
    /** The distinct times of the data, from 0 up. */
    readonly dataTimes: Numbers,
    capacity: i32,
  ) {
    this.values = allocate(capacity);
    this.sizes = new StaticArray<i32>(capacity);
  }

  /** The sum of the beta's shapes. */
  total(): f64 {
    return this.prior.mass + this.subjects;
  }

  /** Begins a chain. */
  start(_random: Random): void {}

  abstract step(random: Random): void;

  /** Blends in the moments of α that this step implies, where `above` counts the lifetimes past each time. */
  tally(_times: Numbers, _above: Indices, _moments: MomentColumn, _share: f64): void {}

  /** Leaves the moments of S(t) in the column, after any tallies. */
  abstract finishMoments(times: Numbers, moments: MomentColumn): void;
}

/** start + Exponential(rate), cut at the end, and kept within (start, end] in spite of rounding. */
export function drawLifetime(random: Random, rate: f64, start: f64, end: f64): f64 {
  const value = start - Math.log1p(random.uniform() * Math.expm1(-rate * (end - start))) / rate;
  return min(max(value, reinterpret<f64>(reinterpret<i64>(start) + 1)), end);
}
