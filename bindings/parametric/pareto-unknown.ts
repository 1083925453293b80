import { InputError, refuse } from "../input/input-error";
import { MIN_MAGNITUDE } from "../input/limits";
import { ProgressReport } from "../input/sampling";
import { drawnIntervals, HALF_LINE, UNBOUNDED } from "../models/intervals";
import { sampledRun, splitDraws } from "../models/run";
import { runParametric } from "../wasm/parametric";
import type { TailFit, TailSettings } from "./pareto-types";
import { percent, runOf } from "./samples";

const FEWEST_EXCEEDANCES = 10;
/** Excesses closer than this share of their size count as one value. */
const APART = 1e-3;
/** The greatest probability that the threshold may have of lying above a quantile. */
const MOST_ABOVE = 0.01;
/** A tail that is too light is fitted on about the fewest values allowed, which leave the median shape near −0.39. */
const LIGHT_SHAPE = -0.35;

function countAbove(ascending: Float64Array, bound: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return ascending.length - low;
}

/** The Jacobian needs an excess clear of both the least and the greatest. Two tight clusters leave it to rounding. */
function canBeThreshold(ascending: Float64Array, index: number): boolean {
  const { length } = ascending;
  const value = ascending[index];
  const count = countAbove(ascending, value);
  if (count < FEWEST_EXCEEDANCES) return false;
  const [least, second, greatest] = [length - count, length - 2, length - 1].map((i) => ascending[i]);
  const clear = Math.max(APART * (greatest - value), Math.abs(greatest) * Number.EPSILON);
  const middle = ascending[length - 1 - countAbove(ascending, greatest - clear)];
  return middle - least >= Math.max(APART * (second - value), MIN_MAGNITUDE);
}

/** The first and last index of the thresholds. The least value is not one, since the body needs a width. */
function candidates(ascending: Float64Array): [number, number] {
  const first = ascending.length - countAbove(ascending, ascending[0]);
  let end = first;
  while (end < ascending.length && canBeThreshold(ascending, end)) end++;
  if (end > first) return [first, end - 1];
  throw new InputError(
    `values has no possible threshold: at least ${FEWEST_EXCEEDANCES} values, of which 3 are clearly distinct, ` +
      "must lie above the second smallest",
  );
}

function modelWarnings(ascending: Float64Array, shape: number): string[] {
  const warnings: string[] = [];
  const upperQuartile = ascending[Math.floor(0.75 * ascending.length)];
  if (ascending[1] - ascending[0] > upperQuartile - ascending[1])
    warnings.push("The smallest value lies far below the rest, which distorts the fit. Drop it, or give a threshold.");
  if (shape < LIGHT_SHAPE)
    warnings.push("The shape is near its bound of -0.5; the tail may be lighter than the model allows.");
  return warnings;
}

export function tailOverUnknownThreshold(values: Float64Array, settings: TailSettings): TailFit {
  const [first, last] = candidates(values.sort());
  const { draws, shares, method } = settings;
  const progress = new ProgressReport(settings.onProgress);

  return runParametric((session) => {
    const { wasm } = session;
    const scan = wasm.scanThresholds(session.write(values), first, last, session.lend(progress.stage(0, 2)));
    for (const p of shares) {
      const above = wasm.thresholdsAbove(scan, p);
      if (above > MOST_ABOVE)
        refuse("p", p, `in the tail, but the threshold lies above its quantile with probability ${percent(above)}`);
    }
    const columns = wasm.thresholdDraws(scan, session.write(shares), ...runOf(session, settings, progress, 1, 2));
    const equalTailed = drawnIntervals(session, columns, settings, method, (i) => (i === 1 ? HALF_LINE : UNBOUNDED));
    const intervals = equalTailed.map((each, i) => {
      if (!settings.shortest) return each;
      const [lower, upper, monteCarloError] = session.read(wasm.shortestOfDraws(columns, i, draws, 1 - settings.level));
      return { ...each, lower: i === 1 ? Math.max(lower, 0) : lower, upper, monteCarloError };
    });
    progress.finish();
    const warnings = modelWarnings(values, intervals[0].estimate as number);
    return {
      intervals,
      exceedances: countAbove(values, intervals[2].estimate as number),
      ...sampledRun(settings, method, intervals, warnings),
      ...(settings.rawDraws && { columns: splitDraws(session.readDraws(columns), draws) }),
    };
  });
}
