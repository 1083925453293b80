import { refuse } from "../input/input-error";
import type { Mapped, Values } from "../input/mapped";
import { flagOption, numberOption, peekOption, readOptions } from "../input/options";
import type { Sampled } from "../input/sampling";
import { REAL, readNumbers, SHARE } from "../input/values";
import { type Described, type Interval, methodName } from "../intervals/interval";
import { drawOptions, readQuadratureOptions, requireDrawsFit, valuesOption } from "../models/options";
import type { DrawOptions } from "../models/types";
import { tailOverThreshold } from "./pareto-known";
import { tailOverUnknownThreshold } from "./pareto-unknown";

export interface ParetoOptions<Shares extends Values = Values> extends DrawOptions {
  /** The tail is the values above this. Without it the threshold is inferred too, with 40,000 draws. */
  threshold?: number;
  /** Adds the parameter `quantile`: the level that this share of all values stays below, such as 0.99. */
  p?: Shares;
  /** The shortest two-sided intervals, instead of equal tails. */
  shortest?: boolean;
}

interface TailParameters<Each, Shares extends Values> {
  shape: Each;
  scale: Each;
  /** Present if it was not given. */
  threshold?: Each;
  /** Present if `p` was given. */
  quantile?: Mapped<Shares, Each>;
}

/** The fields of a simulation are present if the threshold was inferred. */
export interface ParetoTail<Shares extends Values = number> extends Described, Partial<Sampled> {
  parameters: TailParameters<Interval & { monteCarloError?: number }, Shares>;
  /** How many values lie above the threshold, or above its estimate. */
  exceedances: number;
  rawDraws?: TailParameters<Float64Array, Shares>;
}

const OPTIONS = { threshold: numberOption(REAL, undefined), p: valuesOption(SHARE, 100), shortest: flagOption };

/**
 * The generalized Pareto law of the values above a threshold, and high quantiles of the whole distribution
 * (Wandler 2010). Coverage is asymptotic with a known threshold, and experimental with an unknown one.
 *
 * @example
 * ```js
 * import { paretoTail } from "fiducial/parametric";
 *
 * // Exponential quantiles: the shape is 0, and the 0.999-quantile 6.91.
 * const values = Array.from({ length: 500 }, (_, i) => -Math.log((i + 0.5) / 500));
 * const { parameters } = paretoTail(values, { threshold: 2, p: 0.999 });
 * parameters.shape; // => { estimate: 0.020, lower: -0.188, upper: 0.358 }
 * parameters.quantile; // => { estimate: 7.02, lower: 5.67, upper: 12.69 }
 * ```
 */
export function paretoTail<Shares extends Values = number>(
  values: ArrayLike<number>,
  options?: ParetoOptions<Shares>,
): ParetoTail<Shares> {
  const threshold = peekOption(options, "threshold", OPTIONS.threshold);
  const isKnown = threshold !== undefined;
  const sample = readNumbers(values, "values", REAL, 3, isKnown ? 1_000_000 : 50_000);
  const settings = isKnown
    ? readQuadratureOptions(options, OPTIONS)
    : readOptions(options, { ...drawOptions(40_000), ...OPTIONS });
  if (settings.shortest && settings.alternative !== "two-sided")
    refuse("alternative", settings.alternative, '"two-sided" for the shortest interval');
  const shares = [settings.p ?? []].flat();
  requireDrawsFit(3 + shares.length, settings);

  const tail = { ...settings, shares, method: methodName("fiducial", settings.shortest && "shortest") };
  const { intervals, columns, ...rest } = isKnown
    ? tailOverThreshold(sample, threshold, tail)
    : tailOverUnknownThreshold(sample, tail);
  const byName = <Each>([shape, scale, ...others]: Each[]): TailParameters<Each, Shares> => {
    const inferred = isKnown ? {} : { threshold: others.shift() };
    const quantile = (typeof settings.p === "number" ? others[0] : others) as Mapped<Shares, Each>;
    return { shape, scale, ...inferred, ...(settings.p !== undefined && { quantile }) };
  };
  return { parameters: byName(intervals), ...rest, ...(columns && { rawDraws: byName(columns) }) };
}
