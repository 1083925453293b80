import { InputError, refuse } from "../input/input-error";
import { ProgressReport } from "../input/sampling";
import { type Interval, withWarnings } from "../intervals/interval";
import { extentOf } from "../models/arrays";
import {
  type Bounds,
  boundedInterval,
  described,
  distributionInterval,
  HALF_LINE,
  UNBOUNDED,
} from "../models/intervals";
import { splitDraws } from "../models/run";
import { runParametric } from "../wasm/parametric";
import type { Distribution } from "../wasm/summary";
import type { TailFit, TailSettings } from "./pareto-types";
import { requireRange, runOf } from "./samples";

/** The smallest size in the thesis's simulations. */
const FEWEST_TESTED = 20;
/** Excesses closer than this share of the largest count as one value. */
const APART = 1e-4;

function readExcesses(values: Float64Array, threshold: number): Float64Array {
  const excesses = values.filter((value) => value > threshold).map((value) => value - threshold);
  if (excesses.length < 3) refuse("threshold", threshold, `below at least 3 values, and is below ${excesses.length}`);
  const [least, greatest] = extentOf(excesses);
  requireRange("the values above the threshold", greatest - least, APART * greatest, "1e-4 of their distance from it");
  // Rounding would decide the Jacobian.
  const top = excesses.filter((excess) => excess > (1 - APART) * greatest).length;
  if (top > 1 && top === excesses.filter((excess) => excess > APART * greatest).length)
    throw new InputError(
      "the values above the threshold are all within 1e-4 of it or of the largest, as a share of the distance " +
        "between those two; the tail must be continuous",
    );
  return excesses;
}

export function tailOverThreshold(values: Float64Array, threshold: number, settings: TailSettings): TailFit {
  const excesses = readExcesses(values, threshold);
  const exceedances = excesses.length;
  const rarities = settings.shares.map((p) => {
    const rarity = exceedances / (values.length * (1 - p));
    const below = 1 - exceedances / values.length;
    return rarity > 1 + 1e-12 ? rarity : refuse("p", p, `above ${below}, the share of values up to the threshold`);
  });
  const { method } = settings;

  return runParametric((session) => {
    const { wasm } = session;
    const fit = wasm.fitPareto(session.write(excesses));
    if (fit === 0)
      throw new InputError(
        "the largest value is tied, and the other values above the threshold are too few or too close to it to rule " +
          "out a law that piles up there; the tail must be continuous, so give values that are not capped or rounded",
      );
    const limits = (law: Distribution, bounds: Bounds): Interval =>
      settings.shortest
        ? boundedInterval(session.read(wasm.summariseShortest(law, 1 - settings.level)), settings, method, bounds)
        : distributionInterval(session, law, settings, method, bounds);
    const quantiles = rarities.map((rarity) => {
      const { estimate, lower, upper } = limits(wasm.paretoExcess(fit, rarity), HALF_LINE);
      const shifted = [estimate as number, lower, upper].map((excess) => threshold + excess);
      return boundedInterval(shifted, settings, method, UNBOUNDED);
    });
    const intervals = [
      limits(wasm.paretoShape(fit), UNBOUNDED),
      limits(wasm.paretoScale(fit), HALF_LINE),
      ...quantiles,
    ];
    const result: TailFit = { intervals, exceedances, ...described(settings, method) };
    if (settings.rawDraws) {
      const progress = new ProgressReport(settings.onProgress);
      const columns = wasm.paretoDraws(fit, threshold, session.write(rarities), ...runOf(session, settings, progress));
      result.columns = splitDraws(session.readDraws(columns), settings.draws);
      progress.finish();
    }
    const few = `Only ${exceedances} values are above the threshold; coverage is untested below ${FEWEST_TESTED}.`;
    return withWarnings(result, exceedances < FEWEST_TESTED ? [few] : []);
  });
}
