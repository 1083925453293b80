import type { Mapped, Values } from "../input/mapped";
import type { Sampled } from "../input/sampling";
import type { Chained, ChainOptions, DrawnInterval, Mixing } from "../models/types";
import type { RiskColumns } from "../survival/data";
import type { Curve } from "../survival/types";

/** The lifetimes' law is a Dirichlet process, centred on an exponential whose rate is Gamma(shape, rate). */
export interface DirichletPrior {
  shape: number;
  /** In the units of time. */
  rate: number;
  /** The weight of the exponential, in subjects. */
  mass: number;
}

/** `chains` and `burnIn` go with `{ left, right }` data. Draws for `{ time, status }` are independent. */
export interface DirichletOptions<Shares extends Values = Values> extends ChainOptions {
  /** Default `"dirichlet"`: pointwise quantiles of the posterior. */
  method?: "dirichlet" | "edgeworth" | "credible-band";
  /** Ascending times. Default: 0 and the data's own, thinned to 200; for the band, 100 across the middle of the curve. */
  at?: number | ArrayLike<number>;
  /** Adds `quantile`: the time by which this share has failed. */
  p?: Shares;
  /** Each part is 0.1 by default. */
  prior?: Partial<DirichletPrior>;
  /** Takes the prior's rate in units of the mean observed time, so that the result does not depend on the unit. */
  rescale?: boolean;
}

/**
 * The estimate is the posterior mean. The fields of a chain are there for `{ left, right }` data, and the numbers at
 * risk for `{ time, status }` data whose every time has a row.
 */
export interface DirichletCurve<Shares extends Values = number>
  extends Curve,
    Sampled,
    Partial<Omit<RiskColumns, "time">>,
    Partial<Omit<Chained, keyof Sampled>> {
  /** The posterior standard deviation. */
  sd: number[];
  /** As it was used, after any rescaling. */
  prior: DirichletPrior;
  /** Its estimate is the posterior median. */
  quantile?: Mapped<Shares, DrawnInterval & Partial<Mixing>>;
  /** With `"edgeworth"`: true where the expansion was unfit, and the limits are those of `"dirichlet"`. */
  fallback?: boolean[];
  /** With `"credible-band"`: the band is the estimate ± this many `sd`. */
  criticalValue?: number;
}
