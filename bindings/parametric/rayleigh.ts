import { InputError } from "../input/input-error";
import type { Mapped, Values } from "../input/mapped";
import { ProgressReport } from "../input/sampling";
import { POSITIVE, readNumbers, SHARE } from "../input/values";
import { type Interval, withWarnings } from "../intervals/interval";
import { meanOf } from "../models/arrays";
import { type Bounds, described, distributionInterval, HALF_LINE, named, UNIT } from "../models/intervals";
import { mapValues, readQuadratureOptions, valuesOption } from "../models/options";
import { splitDraws } from "../models/run";
import type { DrawOptions, Model } from "../models/types";
import { runParametric } from "../wasm/parametric";
import type { Distribution } from "../wasm/summary";

const NAMES = ["shape", "rate"] as const;
type Name = (typeof NAMES)[number];

export interface RayleighOptions<Shares extends Values = Values, Times extends Values = Values> extends DrawOptions {
  /** Adds `quantile`: the time by which this share has failed. */
  p?: Shares;
  /** Adds `survival` and `hazard` at this time. */
  at?: Times;
}

/** A parameter's estimate is its fiducial mean, as in the paper, and is null where that is infinite. */
export interface RayleighFit<Shares extends Values = number, Times extends Values = number>
  extends Model<Name, Interval & { median: number }> {
  quantile?: Mapped<Shares, Interval>;
  survival?: Mapped<Times, Interval>;
  hazard?: Mapped<Times, Interval>;
  rawDraws?: Record<Name, Float64Array>;
}

const METHOD = "fiducial";
const MAX_VALUES = 1_000_000;
const OPTIONS = { p: valuesOption(SHARE, 1000), at: valuesOption(POSITIVE, 1000) };
/** The log of the shape is about the mean over the standard deviation, and must not overflow. */
const LEAST_VARIATION = 0.004;

function requireVariation(values: Float64Array): void {
  const mean = meanOf(values);
  const variation = Math.sqrt(values.reduce((sum, value) => sum + (value / mean - 1) ** 2, 0) / values.length);
  if (variation >= LEAST_VARIATION) return;
  throw new InputError(
    `values hardly vary: their standard deviation must be at least ${LEAST_VARIATION} of their mean, ` +
      "or the shape is too large for a number",
  );
}

/**
 * Intervals for lifetimes with F(x) = (1 − exp(−(rate·x)²))^shape, the generalized Rayleigh or Burr X law
 * (Zhu, Tian and Tian 2023). They come from quadrature, and their coverage is asymptotic.
 *
 * @example
 * ```js
 * import { generalizedRayleigh } from "fiducial/parametric";
 *
 * const hours = [18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173];
 * const fit = generalizedRayleigh(hours, { p: 0.1, at: 50 });
 * fit.parameters.shape; // => { estimate: 0.790, lower: 0.331, upper: 1.512 }
 * fit.quantile; // => { estimate: 20.58, lower: 3.97, upper: 39.79 }
 * fit.survival; // => { estimate: 0.651, lower: 0.428, upper: 0.832 }
 * ```
 */
export function generalizedRayleigh<Shares extends Values = number, Times extends Values = number>(
  values: ArrayLike<number>,
  options?: RayleighOptions<Shares, Times>,
): RayleighFit<Shares, Times> {
  const lifetimes = readNumbers(values, "values", POSITIVE, 2, MAX_VALUES);
  requireVariation(lifetimes);
  const settings = readQuadratureOptions(options, OPTIONS);
  const { p, at, draws } = settings;

  return runParametric((session) => {
    const { wasm } = session;
    const limits = (law: Distribution, bounds: Bounds = HALF_LINE): Interval =>
      distributionInterval(session, law, settings, METHOD, bounds);
    const fit = wasm.fitRayleigh(session.write(lifetimes));
    const means = session.read(wasm.rayleighMeans(fit));
    const parameters = [limits(wasm.rayleighShape(fit)), limits(wasm.rayleighRate(fit))].map((each, i) => ({
      ...each,
      estimate: means[i] < Infinity ? means[i] : null,
      median: each.estimate as number,
    }));

    const result: RayleighFit<Values, Values> = {
      parameters: named(NAMES, parameters),
      ...described(settings, METHOD),
    };
    if (p !== undefined) result.quantile = mapValues(p, (share) => limits(wasm.rayleighQuantile(fit, share)));
    if (at !== undefined) {
      result.survival = mapValues(at, (time) => limits(wasm.rayleighSurvival(fit, time), UNIT));
      result.hazard = mapValues(at, (time) => limits(wasm.rayleighHazard(fit, time)));
    }
    if (settings.rawDraws) {
      const progress = new ProgressReport(settings.onProgress);
      const columns = wasm.rayleighDraws(fit, draws, settings.seed, session.lend(progress.stage()));
      result.rawDraws = named(NAMES, splitDraws(session.readDraws(columns), draws));
      progress.finish();
    }
    const warnings = means[0] < Infinity ? [] : ["The shape has no finite mean in so tight a sample; use its median."];
    return withWarnings(result, warnings) as RayleighFit<Shares, Times>;
  });
}
